import { z } from "zod";

const DAY_MS = 86_400_000;

export const daySchema = z.iso.date("must be a real date, written like 2028-11-07");

/** Both ends count. */
export interface DayRange {
  readonly firstDay: string;
  readonly lastDay: string;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysApart(a: string, b: string): number {
  return Math.abs(Date.parse(a) - Date.parse(b)) / DAY_MS;
}

export function coversDay({ firstDay, lastDay }: DayRange, day: string): boolean {
  return firstDay <= day && day <= lastDay;
}

/** What is left of a range without some of its days: nothing, one range or two. */
export function rangeWithout(range: DayRange, cut: DayRange): DayRange[] {
  if (cut.lastDay < range.firstDay || range.lastDay < cut.firstDay) return [range];
  return [
    ...(range.firstDay < cut.firstDay
      ? [{ firstDay: range.firstDay, lastDay: addDays(cut.firstDay, -1) }]
      : []),
    ...(cut.lastDay < range.lastDay ? [{ firstDay: addDays(cut.lastDay, 1), lastDay: range.lastDay }] : []),
  ];
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** The date (YYYY-MM-DD), the time (HH:MM) and the zone's short name, as a clock in that time zone shows them. */
export function clockAt(instant: Date, timeZone: string): { day: string; time: string; zone: string } {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      timeZoneName: "short",
      hourCycle: "h23",
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
    });
  clocks.set(timeZone, clock);
  const parts = new Map(clock.formatToParts(instant).map(({ type, value }) => [type, value]));
  return {
    day: `${parts.get("year")}-${parts.get("month")}-${parts.get("day")}`,
    time: `${parts.get("hour")}:${parts.get("minute")}`,
    zone: parts.get("timeZoneName") ?? timeZone,
  };
}

function isTimeZone(name: string | undefined): name is string {
  try {
    return name !== undefined && Boolean(new Intl.DateTimeFormat("en-US", { timeZone: name }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z.string().refine(isTimeZone, "must be a time zone, such as America/Chicago");

export function computerTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return isTimeZone(timeZone) ? timeZone : "UTC";
}

export function today(timeZone = computerTimeZone()): string {
  return clockAt(new Date(), timeZone).day;
}
