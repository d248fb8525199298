import { isCount, parseCount } from "../results/count.ts";
import { choiceKind } from "../results/labels.ts";
import { anyOf, plain } from "../words.ts";
import { cellAt, filled, type Row } from "./table.ts";

const PARTY = anyOf(
  "[drlgi]|dem|rep|gop|lib|lbt|grn|gre|con|cst|ind|wor|wfp?|wep|ref|sam|npa?|dfl|una|non|wgr",
  "(democrat(ic)?|republican|libertarian|((pacific|mountain|wisconsin) )?greens?|constitution|conservative|independen\\w+|working families|non ?partisan|liberal|reform)( party)?",
);
const NOTE = /^\W*vote for\b|^\d+ of \d+ precincts\b|^[-–—]+$/i;

export const isText = (cell: string): boolean => parseCount(cell) === "unreadable" && /\p{L}/u.test(cell);

/** A percentage or a fraction. */
export const isShare = (cell: string): boolean => /%$|^\d*\.\d+$/.test(cell) && !isCount(cell);

export const isParty = (label: string): boolean => PARTY.test(plain(label));

export const isAnswer = (label: string): boolean =>
  /\b(yes|no|si|for|against|approved?|rejected|maintained|repealed)$/.test(plain(label));

/** A label that only a choice would have. */
export function soundsLikeChoice(label: string): boolean {
  return (
    isAnswer(label) ||
    ["write-ins", "no-choice"].includes(choiceKind(label)) ||
    /^\(?(DEM|REP|LIB)\b|\((DEM|REP|LIB|WI|[DRL])\)/i.test(label)
  );
}

export function soundsLikePrecinct(label: string): boolean {
  return /\d|\b(precinct|pct|twp|township|boro(ugh)?|city|village)\b/i.test(label);
}

/** Of the cells that hold something, the share that pass. */
export function shareOf(cells: readonly string[], test: (cell: string) => boolean): number {
  const some = cells.filter(Boolean);
  return some.filter(test).length / Math.max(1, some.length);
}

export const cellsIn = (rows: readonly Row[], column: number): string[] =>
  rows.map((row) => cellAt(row, column));

/** "Vote for 1" or "4 of 4 precincts reporting", written between a header's contests and its candidates. */
export const isNote = (cell: string): boolean => NOTE.test(cell);

export function isNoteRow(row: Row): boolean {
  return cellAt(row, 0) === "" && filled(row).every(isNote);
}

/** A header whose precincts are 1, 2, 3 and so on. */
export function isNumberingRow({ cells }: Row): boolean {
  if (cells.length < 5 || !/^((candidates?|office|precincts?|wards?|name)\b.*)?$/i.test(cells[0] ?? ""))
    return false;
  if (/\d/.test(cells[0] ?? "")) return false;
  const numbers = cells.filter(isCount).map(Number);
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  return (
    steps.length > 2 &&
    steps.every((step) => step > 0) &&
    steps.filter((step) => step === 1).length > steps.length / 2
  );
}

/** The columns after the first that hold a count. */
export function countColumns(row: Row): number[] {
  // A report of two panes writes each precinct's number in both.
  const isLabelTwice = row.cells.every((cell, at) => cell === "" || (cell === row.cells[0] && at !== 1));
  return isLabelTwice || isNumberingRow(row)
    ? []
    : row.cells.flatMap((cell, at) => (at > 0 && cell !== "" && isCount(cell) ? [at] : []));
}

/** A title with figures, such as "Precincts reporting: 12 of 12". */
export function isStatistics(row: Row): boolean {
  return /\b(precincts|reporting|registered|ballots|turnout|voters|page:? \d)/i.test(filled(row).join());
}
