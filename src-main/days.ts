import { z } from "zod";

const DAY_MS = 86_400_000;

export const daySchema = z.iso.date("must be a real date, written like 2028-11-07");

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

/** By this computer's clock and time zone, since that is when the office's day ends. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
