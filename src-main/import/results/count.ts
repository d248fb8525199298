import type { Notes } from "../notes.ts";
import { quoted, tidy } from "../words.ts";

/** A number of votes, or why a cell holds none. */
export type Count = number | "blank" | "suppressed" | "void" | "unreadable";

const MAX_DIGITS = 10;
const WHOLE = /^\+?(\d+)(?:[.,]0{1,2}|\.0{4,})?$/;
// Votes are whole, so 1.234 can only be thousands.
const GROUPED = /^\+?([1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?$/;

const ROUNDED = /^\d(\.\d+)?e\+?0?[1-6]$/i;

export function parseCount(cell: string): Count {
  if (/^\d{1,9}$/.test(cell)) return Number(cell);
  if (cell === "") return "blank";
  if (cell.endsWith("%")) return "unreadable";
  const text = tidy(cell.normalize("NFKC")).replace(/^'|^="(.*)"$/, "$1");
  const digits = (WHOLE.exec(text) ?? GROUPED.exec(text))?.[1]?.replace(/\D/g, "");
  if (digits) return digits.length <= MAX_DIGITS ? Number(digits) : "unreadable";
  if (/^0\.0+$/.test(text)) return 0;
  // 1.234E+03 has all its digits, but 1.23E+03 has lost one.
  const [, decimals = "", exponent] = /^\d(?:\.(\d+))?e\+?0?(\d)$/i.exec(text) ?? [];
  if (decimals.length >= Number(exponent) && Number.isInteger(Number(text))) return Number(text);
  if (/^([-–—.]*|n\/?a|nan|null|none)$/i.test(text)) return "blank";
  if (/^(\*+|x+|< ?\d+)$|suppress|redact|protected|withheld|insufficient turnout/i.test(text))
    return "suppressed";
  if (/^(void|merged|combined|no poll|supprim|fusionn|annul|aucun scrutin)/i.test(text)) return "void";
  return "unreadable";
}

export function isCount(cell: string): boolean {
  return typeof parseCount(cell) === "number";
}

export const isMasked = (cell: string): boolean => parseCount(cell) === "suppressed";

/** The votes in a cell, with a note where some may be missing. Null where the cell stands for no result at all. */
export function votesIn(cell: string, where: () => string, notes: Notes): number | null {
  const count = parseCount(cell);
  if (typeof count === "number") return count;
  if (count === "blank") {
    notes.passOver(tidy(cell) || "(empty)", "A cell with no count is read as 0");
    return 0;
  }
  if (count === "suppressed") {
    notes.leaveOut(tidy(cell), "Suppressed counts are read as 0, so totals may be too low");
    return 0;
  }
  if (count === "unreadable" && ROUNDED.test(cell) && Number.isInteger(Number(cell))) {
    const message = `${quoted(cell)} was rounded by a spreadsheet, and was read as ${Number(cell)}.`;
    notes.problem("rounded count", where(), message, 0);
    return Number(cell);
  }
  if (count === "void") notes.leaveOut(tidy(cell), "A void or merged poll has no votes of its own");
  else
    notes.unreadable(
      "unreadable count",
      where(),
      `${quoted(cell)} is not a number of votes, and was left out.`,
    );
  return null;
}
