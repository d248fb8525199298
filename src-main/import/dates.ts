import { addDays } from "../days.ts";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
export const MONTH = `(${MONTHS.join("|")})[a-z]{0,6}\\.?`;
const YEAR = "((?:19[5-9]|20\\d)\\d)";

const YEAR_FIRST = new RegExp(`(?<!\\d)${YEAR}([-/_.]?)(\\d\\d)\\2(\\d\\d)(?!\\d)`);
const YEAR_LAST = new RegExp(`(?<!\\d)(\\d\\d?)([/.-])(\\d\\d?)\\2${YEAR}(?!\\d)`);
const IN_WORDS = new RegExp(`\\b${MONTH} (\\d\\d?)(?:st|nd|rd|th)?,? ${YEAR}\\b`, "i");
const DAY_FIRST = new RegExp(`\\b(\\d\\d?)[ -]${MONTH}[ -]${YEAR}\\b`, "i");
const DAY_AND_MONTH = new RegExp(`^(\\d\\d?)-(${MONTHS.join("|")})(?:-\\d{2,4})?$`, "i");
const MONTH_AND_NUMBER = new RegExp(`^(${MONTHS.join("|")})-(\\d\\d?)$`, "i");

export const monthNumber = (name = ""): number => MONTHS.indexOf(name.toLowerCase()) + 1;

export function isoDate(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : null;
}

/** The first date in a text, as YYYY-MM-DD. 11/06/2018 is read month first, and 06.11.2018 day first. */
export function findDate(text: string): string | null {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return isoDate(Number(iso[1]), Number(iso[3]), Number(iso[4]));
  const words = IN_WORDS.exec(text);
  if (words) return isoDate(Number(words[3]), monthNumber(words[1]), Number(words[2]));
  const dayFirst = DAY_FIRST.exec(text);
  if (dayFirst) return isoDate(Number(dayFirst[3]), monthNumber(dayFirst[2]), Number(dayFirst[1]));
  const numbers = YEAR_LAST.exec(text);
  if (!numbers) return null;
  const [first, second, year] = [Number(numbers[1]), Number(numbers[3]), Number(numbers[4])];
  return numbers[2] === "." || first > 12 ? isoDate(year, second, first) : isoDate(year, first, second);
}

/** Precinct "1-4" again, where a spreadsheet made it 4-Jan, Jan-04, 1/4/2020 or 2020-01-04. Null for other names. */
export function undoDate(name: string): string | null {
  const dayFirst = DAY_AND_MONTH.exec(name);
  if (dayFirst) return `${monthNumber(dayFirst[2])}-${Number(dayFirst[1])}`;
  const monthFirst = MONTH_AND_NUMBER.exec(name);
  if (monthFirst) return `${monthNumber(monthFirst[1])}-${Number(monthFirst[2])}`;
  const date = /^(\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4})([ T]0?0:00\S*)?$/.test(name) ? findDate(name) : null;
  return date && `${Number(date.slice(5, 7))}-${Number(date.slice(8))}`;
}

const WHOLE_DATES = new RegExp(`${YEAR_LAST.source}|${DAY_FIRST.source}`, "gi");

/** Rewrites whole dates as YYYY-MM-DD, and a spreadsheet's day numbers too, for a column that is known to hold dates. */
export function withIsoDates(text: string): string {
  return text
    .replace(WHOLE_DATES, (date) => findDate(date) ?? date)
    .replace(/\b[45]\d{4}\b/g, (days) => addDays("1899-12-30", Number(days)));
}
