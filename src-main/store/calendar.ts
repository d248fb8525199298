import { z } from "zod";
import type { DayExceptions } from "../geography/choices.ts";
import { groupBy } from "../import/collections.ts";
import { DAY_KINDS, type CalendarDay } from "../schedule/calendar.ts";
import { all, flag, run, type Db } from "./sql.ts";

const dayRow = z.object({ date: z.string(), kind: z.enum(DAY_KINDS), share: z.number().nullable() });

/** Null exceptions: the user has left the day to the places that usually open. */
export type StoredDay = CalendarDay & { readonly exceptions: DayExceptions | null };

export function readCalendar(db: Db): CalendarDay[] {
  return all(db, dayRow, "SELECT date, kind, share FROM days ORDER BY date");
}

export function readStoredDays(db: Db): StoredDay[] {
  const exceptionRow = z.object({ day: z.string(), id: z.string(), open: flag });
  const exceptions = groupBy(
    all(db, exceptionRow, "SELECT day, place_id AS id, open FROM place_days"),
    ({ day }) => day,
  );
  const sql = "SELECT date, kind, share, places_chosen AS chosen FROM days ORDER BY date";
  return all(db, dayRow.extend({ chosen: flag }), sql).map(({ chosen, ...day }) => ({
    ...day,
    exceptions: chosen ? new Map(exceptions.get(day.date)?.map(({ id, open }) => [id, open])) : null,
  }));
}

export function replaceCalendar(db: Db, calendar: readonly StoredDay[]): void {
  run(db, "DELETE FROM days");
  const addException = db.prepare("INSERT INTO place_days VALUES (?, ?, ?)");
  for (const { date, kind, share, exceptions } of calendar) {
    run(db, "INSERT INTO days VALUES (?, ?, ?, ?)", date, kind, share, Number(exceptions !== null));
    for (const [id, open] of exceptions ?? []) addException.run(date, id, Number(open));
  }
}
