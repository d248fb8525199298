const PERCENT_SLACK = 1e-6;
const longDates = new Intl.DateTimeFormat("en-US", { dateStyle: "full", timeZone: "UTC" });

/** A share from 0 to 1, to a tenth of a point. A bound is rounded away from the truth, so that it stays true. */
export function percent(share: number, rounding: "nearest" | "up" | "down" = "nearest"): string {
  const tenths = {
    nearest: Math.round(share * 1000),
    up: Math.max(Math.ceil(share * 1000 - PERCENT_SLACK), share > 0 ? 1 : 0),
    down: Math.floor(share * 1000 + PERCENT_SLACK),
  }[rounding];
  return tenths === 0 && share > 0 && rounding === "nearest" ? "under 0.1%" : `${tenths / 10}%`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${Math.round(amount).toLocaleString("en-US")} ${Math.round(amount) === 1 ? noun : plural}`;
}

/** "Tuesday, November 7, 2028" */
export function longDate(day: string): string {
  return longDates.format(new Date(`${day}T00:00:00Z`));
}

export function shortHash(hash: string): string {
  return hash.slice(0, 8);
}

/** The first few names in quotes, and how many more there are. */
export function someNames(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  return shown.join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
