const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const shares = new Intl.NumberFormat("en-US", { style: "percent", maximumFractionDigits: 1 });
const evenShares = new Intl.NumberFormat("en-US", { style: "percent", minimumFractionDigits: 1 });
const dates = new Intl.DateTimeFormat("en-US", { dateStyle: "full", timeZone: "UTC" });
const shortDates = new Intl.DateTimeFormat("en-US", {
  weekday: "short",
  month: "short",
  day: "numeric",
  timeZone: "UTC",
});
const times = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });

export const number = (value: number): string => whole.format(value);
export const percent = (share: number): string => shares.format(share);
/** For a column, where the points line up. */
export const evenPercent = (share: number): string => evenShares.format(share);
/** For an upper bound, which must stay true as shown. */
export const percentUp = (share: number): string =>
  evenPercent(Math.max(0, Math.ceil(share * 1000 - 1e-6)) / 1000);
export const longDate = (day: string): string => dates.format(new Date(day));
export const shortDate = (day: string): string => shortDates.format(new Date(day));
export const dateAndTime = (instant: string): string => times.format(new Date(instant));
export const count = (amount: number, noun: string): string =>
  `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

export function daySpan(days: readonly string[]): string {
  const shown = days.map(shortDate);
  return shown.length > 2 ? `${shown.length} days, ${shown[0]} to ${shown.at(-1)}` : shown.join(" and ");
}
