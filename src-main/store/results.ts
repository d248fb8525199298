import { z } from "zod";
import { groupBy } from "../import/collections.ts";
import { contestTotals } from "../import/contest.ts";
import type { Contest, PrecinctName } from "../import/types.ts";
import { precinctKey } from "../geography/links.ts";
import { all, json, one, run, toJson, type Db } from "./sql.ts";

const votes = json(z.array(z.number()));
export const precinctNameSchema = z.object({
  name: z.string(),
  county: z.string().nullable(),
  code: z.string().optional(),
});
const precinctRow = precinctNameSchema.extend({ code: z.string().nullable() });
const tallyRow = precinctRow.extend({ votes, mail: votes.nullable(), early: votes.nullable() });

function withOptionalCode<Row extends { code: string | null }>({
  code,
  ...rest
}: Row): Omit<Row, "code"> & { code?: string } {
  return code === null ? rest : { ...rest, code };
}

const contestRow = z.object({
  name: z.string(),
  candidates: json(z.array(z.object({ name: z.string(), party: z.string().nullable() }))),
  unfit: z.string().nullable(),
});

const summaryRow = contestRow.extend({ id: z.int(), importId: z.int(), totals: votes, precincts: z.int() });
export type StoredContest = Readonly<z.infer<typeof summaryRow>>;

export function insertContests(db: Db, importId: number, contests: readonly Contest[]): void {
  const addPrecinct = db.prepare("INSERT INTO precincts (import_id, county, name, code) VALUES (?, ?, ?, ?)");
  const addTally = db.prepare("INSERT INTO tallies VALUES (?, ?, ?, ?, ?)");
  const precinctIds = new Map<string, number | bigint>();
  for (const contest of contests) {
    const contestId = run(
      db,
      "INSERT INTO contests (import_id, name, candidates, totals, unplaced, unfit) VALUES (?, ?, ?, ?, ?, ?)",
      importId,
      contest.name,
      ...[contest.candidates, contestTotals(contest), contest.unplaced].map(toJson),
      contest.unfit,
    );
    for (const tally of contest.precincts) {
      const key = precinctKey(tally);
      const id =
        precinctIds.get(key) ??
        addPrecinct.run(importId, tally.county, tally.name, tally.code ?? null).lastInsertRowid;
      precinctIds.set(key, id);
      addTally.run(contestId, id, toJson(tally.votes), toJson(tally.mail), toJson(tally.early));
    }
  }
}

export function listContests(db: Db): StoredContest[] {
  return all(
    db,
    summaryRow,
    `SELECT id, import_id AS importId, name, candidates, totals, unfit,
       (SELECT count(*) FROM tallies WHERE contest_id = contests.id) AS precincts
     FROM contests ORDER BY id`,
  );
}

export function readContest(db: Db, id: number): Contest {
  const row = contestRow.extend({ unplaced: votes });
  return {
    ...one(db, row, "SELECT name, candidates, unplaced, unfit FROM contests WHERE id = ?", id),
    precincts: all(
      db,
      tallyRow,
      `SELECT name, county, code, votes, mail, early FROM tallies JOIN precincts ON id = precinct_id
       WHERE contest_id = ? ORDER BY tallies.rowid`,
      id,
    ).map(withOptionalCode),
  };
}

export function readPrecincts(db: Db, importId: number): PrecinctName[] {
  const sql = "SELECT name, county, code FROM precincts WHERE import_id = ? ORDER BY id";
  return all(db, precinctRow, sql, importId).map(withOptionalCode);
}

/** Before an import is undone: the user's choices may go on naming its precincts. */
export function rememberPrecincts(db: Db, importId: number): void {
  run(
    db,
    `INSERT INTO former_precincts
     SELECT election_date, county, name, code FROM precincts JOIN imports ON imports.id = import_id WHERE import_id = ?`,
    importId,
  );
}

/** By their election's date. A precinct may come more than once. */
export function readFormerPrecincts(db: Db): Map<string, PrecinctName[]> {
  const sql = "SELECT election_date AS date, name, county, code FROM former_precincts ORDER BY rowid";
  const rows = all(db, precinctRow.extend({ date: z.string() }), sql);
  return new Map(
    [...groupBy(rows, ({ date }) => date)].map(([date, ofDate]) => [
      date,
      ofDate.map(({ name, county, code }) => withOptionalCode({ name, county, code })),
    ]),
  );
}
