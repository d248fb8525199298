import { isCount, isFigure, isPercent } from "../figures.ts";
import { type Cell, follows, type Line, type Page, textOf } from "../page.ts";
import { isBlockHeading, isStamp, isTurnoutSentence, kindOf, saysVoteFor } from "../wording.ts";
import { headingLines } from "./columns.ts";
import { realign } from "./realign.ts";

/** A label and its figures. */
export interface CountLine {
  readonly line: Line;
  label: string;
  readonly party: string;
  /** Where the label begins. */
  readonly left: number;
  readonly counts: readonly Cell[];
  readonly percents: readonly Cell[];
}

/** Lines of counts that follow one another, and the text that came since the last such lines. */
export interface Run {
  readonly above: readonly Line[];
  /** Those of `above` that head the columns. */
  readonly heads: readonly Line[];
  readonly rows: readonly CountLine[];
}

const PARTY = /^[A-Z]{1,4}$|^(democrat|republican|libertarian|green|independent|nonpartisan)/i;
const ABBREVIATION = /^[A-Z]{1,4}$/;
const NUMBERED = /\b(district|dist|ward|no|seat|place|precinct|question|measure|proposition)\.?$/i;

/** A precinct's number has its own line, so a figure counts as one only beside a label or another figure. */
function hasFigures({ cells }: Line): boolean {
  const text = textOf(cells);
  return (
    cells.some(isFigure) &&
    !saysVoteFor(text) &&
    !isStamp(text) &&
    !cells.some((cell) => isStamp(cell.text) || isTurnoutSentence(cell.text))
  );
}

/** MicroVote prints each name after its figures. */
function labelsComeLast(lines: readonly Line[]): boolean {
  let balance = 0;
  for (const { cells } of lines) {
    const [first, last] = [cells[0], cells.at(-1)];
    if (first && last && cells.length > 2) balance += Number(isFigure(first)) - Number(isFigure(last));
  }
  return balance > 0;
}

function nameAndParty(words: readonly Cell[]): { label: string; party: string } {
  const [first, last] = [words[0]?.text ?? "", words.at(-1)?.text ?? ""];
  const isParty = (text: string): boolean => PARTY.test(text) && (ABBREVIATION.test(text) || text.length > 4);
  if (words.length > 1 && isParty(last) && !ABBREVIATION.test(first))
    return { label: textOf(words.slice(0, -1)), party: last };
  if (words.length > 1 && isParty(first) && !isParty(last))
    return { label: textOf(words.slice(1)), party: first };
  if (words.length === 2 && isParty(last)) return { label: first, party: last };
  return { label: textOf(words), party: /^\(([A-Z]{1,4})\) /.exec(first)?.[1]?.replace(/^W$/, "") ?? "" };
}

function toCountLine(line: Line, isLabelLast: boolean): CountLine | null {
  if (!hasFigures(line)) return null;
  const cells = isLabelLast ? [...line.cells].reverse() : line.cells;
  const start = cells.findIndex(
    (cell, at) => isFigure(cell) && (at > 0 || cells.every(isFigure) || !isCount(cell)),
  );
  const words = cells.slice(0, Math.max(0, start));
  const figures = cells.slice(Math.max(0, start));
  const isStatistic = kindOf(textOf(words)) === "turnout";
  if (start < 0 || !(isStatistic || figures.every(isFigure))) return null;
  // "DISTRICT  5" is a title with a wide space in it.
  if (
    figures.length === 1 &&
    NUMBERED.test(textOf(words)) &&
    (figures[0]?.left ?? 0) - (words.at(-1)?.right ?? 0) < 2 * line.size
  )
    return null;
  if (isLabelLast) [words, figures].forEach((some) => some.reverse());
  const { label, party } = nameAndParty(words);
  return {
    line,
    label: label.replace(/(?<!\b\p{L}{1,2})\.$|:$/u, ""),
    party,
    left: (label === words[1]?.text ? words[1] : words[0])?.left ?? Infinity,
    counts: figures.filter((cell) => isFigure(cell) && !isPercent(cell)),
    percents: figures.filter(isPercent),
  };
}

type Item = CountLine | Line;
const isCounts = (item: Item | undefined): item is CountLine => item !== undefined && "counts" in item;
const isText = (item: Item | undefined): item is Line => item !== undefined && !("counts" in item);

const isPlainText = (item: Item | undefined): item is Line =>
  isText(item) && !item.cells.some(({ text }) => isBlockHeading(text) || saysVoteFor(text) || isStamp(text));

const isOffLabel = ({ line }: CountLine, label: Item | undefined): label is Line =>
  isText(label) && label.page === line.page && Math.abs(label.y - line.y) < 0.9 * label.size;

/** Figures set level with the middle of a label of two lines, or a little off a label of one. */
function labelBareFigures(items: readonly Item[]): Item[] {
  const taken = new Set<Item>();
  const labelled = items.map((item, at) => {
    if (!isCounts(item) || item.label !== "") return item;
    const near = [items[at - 1], items[at + 1]]
      .filter((line) => isOffLabel(item, line))
      .filter((line) => !taken.has(line));
    for (const line of near) taken.add(line);
    const left = near[0]?.cells[0]?.left ?? Infinity;
    return { ...item, label: near.map((line) => textOf(line.cells)).join(" "), left };
  });
  return labelled.filter((item) => !taken.has(item));
}

/** A lone number among the labels, and not under the figures, is a precinct's name. */
function withNumbersAsText(items: readonly Item[]): Item[] {
  const starts = items.flatMap((item) =>
    isCounts(item) && item.label !== "" ? (item.counts[0]?.left ?? []) : [],
  );
  const figuresBegin = starts.sort((a, b) => a - b)[Math.floor(starts.length / 20)] ?? 0;
  const isName = ({ cells, size }: Line): boolean => (cells[0]?.right ?? 0) < figuresBegin - 2 * size;
  // A centered name may stand over the figures' columns, but far from any line of them.
  const standsAlone = (at: number): boolean =>
    !items
      .slice(Math.max(0, at - 1), at + 2)
      .some((item, index) => index !== Math.min(1, at) && isCounts(item));
  return items.map((item, at) =>
    isCounts(item) &&
    item.label === "" &&
    (isName(item.line) ||
      (item.line.cells.length === 1 &&
        item.counts.length === 1 &&
        standsAlone(at) &&
        !isOffLabel(item, items[at - 1]) &&
        !isOffLabel(item, items[at + 1])))
      ? item.line
      : item,
  );
}

/** Joins the further lines of a long name to its first. */
function withWrappedNames(items: readonly Item[]): Item[] {
  const kept: Item[] = [];
  let last: Line | null = null;
  for (const [at, item] of items.entries()) {
    const [row, next] = [kept.at(-1), items[at + 1]];
    const opensContest = isText(item) && isText(next) && follows(item, next) && !isPlainText(next);
    const isWrapped =
      isText(item) &&
      isCounts(row) &&
      last !== null &&
      follows(last, item) &&
      !opensContest &&
      !saysVoteFor(textOf(item.cells)) &&
      Math.abs(item.size - last.size) < 0.5 &&
      Math.abs((item.cells[0]?.left ?? 0) - row.left) < 0.3 * item.size &&
      kindOf(row.label) !== "total" &&
      kindOf(row.label) !== "no-choice";
    if (isWrapped) row.label += ` ${textOf(item.cells)}`;
    else kept.push(item);
    last = isCounts(item) ? item.line : item;
  }
  return kept;
}

/** Splits a report into runs of counts. Also returns the lines that hold figures but fit no pattern. */
export function findRuns(pages: readonly Page[]): { runs: Run[]; strays: Line[] } {
  const isLabelLast = labelsComeLast(pages.flatMap(({ lines }) => lines));
  const lines = pages.flatMap((page) => (isLabelLast ? page.lines : realign(page.lines)));
  const sorted = withNumbersAsText(lines.map((line): Item => toCountLine(line, isLabelLast) ?? line));
  const runs: { above: Line[]; rows: CountLine[] }[] = [];
  const strays: Line[] = [];
  let above: Line[] = [];
  for (const item of withWrappedNames(labelBareFigures(sorted))) {
    if (isText(item)) {
      above.push(item);
      if (hasFigures(item) && item.cells.filter(isFigure).length > 1) strays.push(item);
    } else if (item.label === "") {
      if (item.counts.length > 0) strays.push(item.line);
    } else if (item.counts.length > 0) {
      if (above.length > 0 || runs.length === 0) runs.push({ above, rows: [] });
      runs.at(-1)?.rows.push(item);
      above = [];
    }
  }
  return { runs: runs.map((run) => ({ ...run, heads: headingLines(run.above, run.rows) })), strays };
}
