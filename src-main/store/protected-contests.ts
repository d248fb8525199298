import { z } from "zod";
import { all, json, run, toJson, type Db } from "./sql.ts";

const protectedRow = z.object({
  contestId: z.int(),
  weight: z.number(),
  margin: z.number().nullable(),
  uncertainty: z.number().nullable(),
  outsideVotes: json(z.record(z.string(), z.number())),
  /** Which contest stands for this one in each older election; null leaves that election out. */
  history: json(
    z.array(
      z.object({
        importId: z.int(),
        contestId: z.int().nullable(),
        lineUp: z.record(z.string(), z.string().nullable()),
      }),
    ),
  ),
});
export type ProtectedContest = z.infer<typeof protectedRow>;

export function readProtectedContests(db: Db): ProtectedContest[] {
  return all(
    db,
    protectedRow,
    `SELECT contest_id AS contestId, weight, margin, uncertainty, outside_votes AS outsideVotes, history
     FROM protected_contests ORDER BY position`,
  );
}

export function replaceProtectedContests(db: Db, contests: readonly ProtectedContest[]): void {
  run(db, "DELETE FROM protected_contests");
  contests.forEach((contest, position) => {
    run(
      db,
      `INSERT INTO protected_contests
       VALUES (:contestId, :position, :weight, :margin, :uncertainty, :outsideVotes, :history)`,
      { ...contest, position, outsideVotes: toJson(contest.outsideVotes), history: toJson(contest.history) },
    );
  });
}
