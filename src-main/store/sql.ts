import type Database from "better-sqlite3";
import { z } from "zod";
import { parseOrRefuse } from "../parse.ts";

export type Db = Database.Database;

const DAMAGED = "This workspace holds damaged data. Restore a backup. The fault";

/** A column of JSON text. */
export function json<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z
    .string()
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        context.addIssue({ code: "custom", message: "not JSON" });
        return z.NEVER;
      }
    })
    .pipe(schema);
}

export const flag = z.int().transform((value) => value !== 0);

export function toJson(value: unknown): string | null {
  return value === null ? null : JSON.stringify(value);
}

export function parseStored<T>(schema: z.ZodType<T>, value: unknown): T {
  return parseOrRefuse(schema, value, DAMAGED);
}

export function all<T>(db: Db, row: z.ZodType<T>, sql: string, ...parameters: unknown[]): T[] {
  return db
    .prepare(sql)
    .all(...parameters)
    .map((found) => parseStored(row, found));
}

/** For a query that always gives one row. */
export function one<T>(db: Db, row: z.ZodType<T>, sql: string, ...parameters: unknown[]): T {
  return parseStored(row, db.prepare(sql).get(...parameters));
}

/** Gives the id of the row, where the statement inserts one. */
export function run(db: Db, sql: string, ...parameters: unknown[]): number {
  return Number(db.prepare(sql).run(...parameters).lastInsertRowid);
}

/** All of `work`, or none of it. */
export function atomically<T>(db: Db, work: () => T): T {
  return db.transaction(work)();
}

/** Differs after any write. A rollback leaves it as it is. */
export function stateOf(db: Db): string {
  return String(db.prepare("SELECT total_changes()").pluck().get());
}
