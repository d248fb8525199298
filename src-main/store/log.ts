import { z } from "zod";
import { hashFields } from "../hash.ts";
import { all, run, toJson, type Db } from "./sql.ts";

const entryRow = z.object({
  number: z.int(),
  at: z.string(),
  operator: z.string(),
  event: z.string(),
  detail: z.string(),
  hash: z.string(),
});
export type LogEntry = Readonly<z.infer<typeof entryRow>>;

const COLUMNS = "number, at, operator, event, detail, hash";

function chainHash(previous: LogEntry | undefined, entry: Omit<LogEntry, "hash">): string {
  const { number, at, operator, event, detail } = entry;
  return hashFields(["pollwarden-log/1", previous?.hash ?? "", number, at, operator, event, detail]);
}

export function appendToLog(db: Db, fields: Omit<LogEntry, "number" | "hash">): void {
  const [last] = all(db, entryRow, `SELECT ${COLUMNS} FROM log ORDER BY number DESC LIMIT 1`);
  // SQLite would store half of a character differently from how it is hashed.
  const [operator, detail] = [fields.operator, fields.detail].map((text) => Buffer.from(text).toString()) as [
    string,
    string,
  ];
  const entry = { ...fields, operator, detail, number: (last?.number ?? 0) + 1 };
  run(db, "INSERT INTO log VALUES (:number, :at, :operator, :event, :detail, :hash)", {
    ...entry,
    hash: chainHash(last, entry),
  });
}

/** All of it, or only some events. */
export function readLog(db: Db, events?: readonly string[]): LogEntry[] {
  const sql = `SELECT ${COLUMNS} FROM log
    WHERE :events IS NULL OR event IN (SELECT value FROM json_each(:events)) ORDER BY number`;
  return all(db, entryRow, sql, { events: toJson(events ?? null) });
}

/** The number of the first entry that is altered or missing; null where the chain is whole. */
export function firstBrokenEntry(entries: readonly LogEntry[]): number | null {
  const broken = entries.findIndex(
    (entry, i) => entry.number !== i + 1 || entry.hash !== chainHash(entries[i - 1], entry),
  );
  return broken < 0 ? null : broken + 1;
}
