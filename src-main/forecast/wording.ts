export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export const count = (value: number, noun: string): string =>
  `${whole(value)} ${noun}${value === 1 ? "" : "s"}`;

/** One decimal, or more where that would show a small figure as zero. */
const brief = (value: number): number => Number(value < 1 ? value.toPrecision(1) : value.toFixed(1));

export const percent = (share: number): string =>
  `${share < 0.01 ? brief(100 * share) : Math.round(100 * share)}%`;

export function points(share: number): string {
  const value = brief(100 * share);
  return `${value} ${value === 1 ? "point" : "points"}`;
}
