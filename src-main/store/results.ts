import { z } from "zod";
import { contestTotals } from "../import/contest.ts";
import type { Contest, PrecinctName } from "../import/types.ts";
import { precinctKey } from "../geography/links.ts";
import { all, json, one, run, toJson, type Db } from "./sql.ts";

const votes = json(z.array(z.number()));
export const precinctNameSchema = z.object({ name: z.string(), county: z.string().nullable() });
const tallyRow = precinctNameSchema.extend({ votes, mail: votes.nullable(), early: votes.nullable() });

const contestRow = z.object({
  name: z.string(),
  candidates: json(z.array(z.object({ name: z.string(), party: z.string().nullable() }))),
  unfit: z.string().nullable(),
});

const summaryRow = contestRow.extend({ id: z.int(), importId: z.int(), totals: votes, precincts: z.int() });
export type StoredContest = Readonly<z.infer<typeof summaryRow>>;

export function insertContests(db: Db, importId: number, contests: readonly Contest[]): void {
  const addPrecinct = db.prepare("INSERT INTO precincts (import_id, county, name) VALUES (?, ?, ?)");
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
      const id = precinctIds.get(key) ?? addPrecinct.run(importId, tally.county, tally.name).lastInsertRowid;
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
      `SELECT name, county, votes, mail, early FROM tallies JOIN precincts ON id = precinct_id
       WHERE contest_id = ? ORDER BY tallies.rowid`,
      id,
    ),
  };
}

export function readPrecincts(db: Db, importId: number): PrecinctName[] {
  return all(
    db,
    precinctNameSchema,
    "SELECT name, county FROM precincts WHERE import_id = ? ORDER BY id",
    importId,
  );
}
