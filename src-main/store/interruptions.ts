// Closures of places and absences of teams. Each has a range of days, and belongs to no draw.
import { z } from "zod";
import { rangeWithout, type DayRange } from "../days.ts";
import { all, run, type Db } from "./sql.ts";

const interruptionRow = z.object({
  id: z.int(),
  firstDay: z.string(),
  lastDay: z.string(),
  reason: z.string(),
  at: z.string(),
  operator: z.string(),
});
export type Interruption = Readonly<z.infer<typeof interruptionRow>>;

const closureRow = interruptionRow.extend({ placeId: z.string() });
export type Closure = Readonly<z.infer<typeof closureRow>>;

/** Of a named team, or of one that only the budget gives, such as "Observer 3". */
const absenceRow = interruptionRow.extend({
  teamId: z.int().nullable(),
  numberedTeam: z.string().nullable(),
});
export type Absence = Readonly<z.infer<typeof absenceRow>>;

const SHARED_COLUMNS = "id, first_day AS firstDay, last_day AS lastDay, reason, at, operator";

export function listClosures(db: Db): Closure[] {
  return all(db, closureRow, `SELECT ${SHARED_COLUMNS}, place_id AS placeId FROM closures ORDER BY id`);
}

export function listAbsences(db: Db): Absence[] {
  const subject = "team_id AS teamId, numbered_team AS numberedTeam";
  return all(db, absenceRow, `SELECT ${SHARED_COLUMNS}, ${subject} FROM absences ORDER BY id`);
}

export function insertClosure(db: Db, closure: Omit<Closure, "id">): void {
  run(
    db,
    `INSERT INTO closures (place_id, first_day, last_day, reason, at, operator)
     VALUES (:placeId, :firstDay, :lastDay, :reason, :at, :operator)`,
    closure,
  );
}

export function insertAbsence(db: Db, absence: Omit<Absence, "id">): void {
  run(
    db,
    `INSERT INTO absences (team_id, numbered_team, first_day, last_day, reason, at, operator)
     VALUES (:teamId, :numberedTeam, :firstDay, :lastDay, :reason, :at, :operator)`,
    absence,
  );
}

/** Takes some days out of a closure or an absence, which may leave two parts or none. */
export function takeBackDays(db: Db, interruption: Closure | Absence, days: DayRange): void {
  run(db, `DELETE FROM ${"placeId" in interruption ? "closures" : "absences"} WHERE id = ?`, interruption.id);
  for (const { firstDay, lastDay } of rangeWithout(interruption, days)) {
    if ("placeId" in interruption) insertClosure(db, { ...interruption, firstDay, lastDay });
    else insertAbsence(db, { ...interruption, firstDay, lastDay });
  }
}

export function renameNumberedTeam(db: Db, name: string, renamed: string): void {
  run(db, "UPDATE absences SET numbered_team = ? WHERE numbered_team = ?", renamed, name);
}

/** A numbered team that the office names keeps its absences. */
export function nameNumberedTeam(db: Db, name: string, teamId: number): void {
  run(db, "UPDATE absences SET team_id = ?, numbered_team = NULL WHERE numbered_team = ?", teamId, name);
}
