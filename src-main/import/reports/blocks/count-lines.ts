import { isCount, isFigure, isPercent } from "../figures.ts";
import { type Cell, distance, type Line, spanOf, textOf } from "../page.ts";
import { isStamp, isTurnoutSentence, kindOf, saysVoteFor } from "../wording.ts";

/** A label and its figures. */
export interface CountLine {
  readonly line: Line;
  /** Empty where the figures stand alone on their line. */
  readonly label: string;
  readonly party: string;
  /** Where the label begins. */
  readonly left: number;
  readonly counts: readonly Cell[];
  readonly percents: readonly Cell[];
}

const ABBREVIATION = /^[A-Z]{1,4}$/;
const PARTY_NAME =
  /^(dem|rep|lib|grn|ind|npa|democrat(ic)?|republican|libertarian|independent|nonpartisan)( party)?$/i;
const PARTY_PREFIX = /^\((?!W\))([A-Z]{1,4})\) /;
const AWAITS_NUMBER = /\b(district|dist|ward|no|seat|place|precinct|question|measure|proposition)\.?$/i;
/** The first dot of a leader, unless it ends an initial or a "Jr.", and the colon after "Undervotes". */
const TRAILING_MARK = /(?<!\b\p{L}{1,2})\.$|:$/u;

/** Leaves out figures that are part of a date, a page number or a sentence. */
export function hasFigures({ cells }: Line): boolean {
  if (!cells.some(isFigure)) return false;
  const text = textOf(cells);
  return (
    !saysVoteFor(text) &&
    !isStamp(text) &&
    !cells.some((cell) => isStamp(cell.text) || isTurnoutSentence(cell.text))
  );
}

/** MicroVote prints each name after its figures. */
export function labelsComeLast(lines: readonly Line[]): boolean {
  let balance = 0;
  for (const { cells } of lines) {
    const [first, last] = [cells[0], cells.at(-1)];
    if (first && last && cells.length > 2) balance += Number(isFigure(first)) - Number(isFigure(last));
  }
  return balance > 0;
}

/** A party's column stands after the names in some reports, and before them in others. */
function nameAndParty(words: readonly Cell[], size: number): { name: readonly Cell[]; party: string } {
  const [first, last] = [words[0]?.text ?? "", words.at(-1)?.text ?? ""];
  const isKnown = (text: string): boolean => PARTY_NAME.test(text.normalize("NFKC"));
  // A short surname may follow a double space.
  const isApart = distance(spanOf(words.slice(0, -1)), spanOf(words.slice(-1))) > 2 * size;
  if (words.length > 1 && (isKnown(last) || (isApart && ABBREVIATION.test(last))))
    return { name: words.slice(0, -1), party: last };
  if (words.length > 1 && (isKnown(first) || (isApart && ABBREVIATION.test(first))))
    return { name: words.slice(1), party: first };
  return { name: words, party: PARTY_PREFIX.exec(first)?.[1] ?? "" };
}

/** Null for a line of text. */
export function toCountLine(line: Line, isLabelLast: boolean): CountLine | null {
  if (!hasFigures(line)) return null;
  const cells = isLabelLast ? [...line.cells].reverse() : line.cells;
  // A number before a name is part of the label.
  const start = cells.findIndex(
    (cell, at) => isFigure(cell) && (at > 0 || cells.every(isFigure) || !isCount(cell)),
  );
  if (start < 0) return null;
  const [words, figures] = [cells.slice(0, start), cells.slice(start)];
  if (isLabelLast) [words, figures].forEach((some) => some.reverse());
  const endsInRemark = !isLabelLast && figures.length > 2 && figures.slice(0, -1).every(isFigure);
  if (!figures.every(isFigure) && !endsInRemark && kindOf(textOf(words)) !== "turnout") return null;
  // "DISTRICT  5" is a title with a wide space in it.
  const isClose = distance(spanOf(words), spanOf(figures)) < 2 * line.size;
  if (figures.length === 1 && isClose && AWAITS_NUMBER.test(textOf(words))) return null;
  const { name, party } = nameAndParty(words, line.size);
  return {
    line,
    label: textOf(name).replace(TRAILING_MARK, ""),
    party,
    left: name[0]?.left ?? Infinity,
    counts: figures.filter((cell) => isFigure(cell) && !isPercent(cell)),
    percents: figures.filter(isPercent),
  };
}
