import { z } from "zod";
import { DAY_KINDS, type VotingDay } from "../schedule/calendar.ts";
import { OBJECTIVES } from "../schedule/types.ts";
import { all, flag, json, one, run, toJson, type Db } from "./sql.ts";

const electionRow = z.object({
  name: z.string(),
  jurisdiction: z.string(),
  demo: flag,
  lastBackupAt: z.string().nullable(),
  mailShare: z.number().nullable(),
  lossShare: z.number(),
  objective: z.enum(OBJECTIVES),
  minimumCoverage: z.number(),
  timeLimit: z.number(),
});
export type Election = Readonly<z.infer<typeof electionRow>>;

const dayRow = z.object({
  date: z.string(),
  kind: z.enum(DAY_KINDS),
  share: z.number().nullable(),
  places: json(z.array(z.string())).nullable(),
});

export function readElection(db: Db): Election {
  return one(
    db,
    electionRow,
    `SELECT name, jurisdiction, demo, last_backup_at AS lastBackupAt, mail_share AS mailShare,
       loss_share AS lossShare, objective, minimum_coverage AS minimumCoverage, time_limit AS timeLimit
     FROM election`,
  );
}

export function updateElection(db: Db, changes: Partial<Election>): void {
  const election = { ...readElection(db), ...changes };
  run(
    db,
    `UPDATE election SET name = :name, jurisdiction = :jurisdiction, demo = :demo, last_backup_at = :lastBackupAt,
       mail_share = :mailShare, loss_share = :lossShare, objective = :objective,
       minimum_coverage = :minimumCoverage, time_limit = :timeLimit`,
    { ...election, demo: Number(election.demo) },
  );
}

export function readCalendar(db: Db): VotingDay[] {
  return all(db, dayRow, "SELECT date, kind, share, places FROM days ORDER BY date");
}

export function replaceCalendar(db: Db, calendar: readonly VotingDay[]): void {
  run(db, "DELETE FROM days");
  for (const { date, kind, share, places } of calendar) {
    run(db, "INSERT INTO days VALUES (?, ?, ?, ?)", date, kind, share, toJson(places));
  }
}
