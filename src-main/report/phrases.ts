import { count, longDate } from "../words.ts";

/** The parts that are not blank, on one line. */
export function joined(...parts: readonly string[]): string {
  return parts.filter((part) => part.trim()).join(" · ");
}

export function wholeNumber(amount: number): string {
  return Math.round(amount).toLocaleString("en-US");
}

/** "Tuesday, November 7, 2028", or "October 23 to November 3, 2028 (5 days)". */
export function daySpan(days: readonly string[]): string {
  const sorted = [...days].sort();
  const [first, last] = [sorted[0], sorted.at(-1)];
  if (first === undefined || last === undefined) return "";
  if (first === last) return longDate(first);
  const date = (day: string): string => longDate(day).replace(/^\w+, /, "");
  const start = date(first).replace(`, ${last.slice(0, 4)}`, "");
  return `${start} to ${date(last)} (${count(days.length, "day")})`;
}
