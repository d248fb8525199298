import { sum } from "../../../statistics.ts";
import { groupBy, maxBy } from "../../collections.ts";
import type { Mode } from "../../results/labels.ts";
import { isCount, numberIn } from "../figures.ts";
import {
  type Cell,
  distance,
  follows,
  type Line,
  middle,
  overlap,
  partsOf,
  runsOf,
  type Span,
  spanOf,
  textOf,
} from "../page.ts";
import { isBlockHeading, kindOf, modeIn, saysVoteFor, TOTAL_AND_TITLE } from "../wording.ts";
import type { CountLine } from "./count-lines.ts";

/** Where the counts of some lines stand. */
export function columnsOf(rows: readonly CountLine[]): Span[] {
  const width = maxBy(rows, ({ counts }) => counts.length)?.counts.length ?? 0;
  const full = rows.filter(({ counts }) => counts.length === width);
  return Array.from({ length: width }, (_, column) =>
    spanOf(full.flatMap(({ counts }) => counts[column] ?? [])),
  );
}

/** A line's counts, one for each column. */
export function inColumns({ counts }: CountLine, columns: readonly Span[]): (Cell | undefined)[] {
  if (counts.length === columns.length) return [...counts];
  const placed = groupBy(counts, (cell) => maxBy(columns, (column) => -Math.abs(column.right - cell.right)));
  return columns.map((column) => placed.get(column)?.[0]);
}

/** The lines above a run that head its columns: those with a word such as "Total", and the rest of each heading. */
export function headingLines(above: readonly Line[], rows: readonly CountLine[]): Line[] {
  const figures = spanOf(rows.flatMap(({ counts, percents }) => [...counts, ...percents]));
  const isOverFigures = (cell: Cell, { size }: Line): boolean =>
    cell.left > figures.left - 6 * size && cell.text.length < 40 && !/\d|:$/.test(cell.text);
  const heads = (line: Line): boolean =>
    !line.cells.slice(1).some(isCount) &&
    line.cells.some((cell) =>
      isBlockHeading(cell.text)
        ? distance(cell, figures) < 3 * line.size
        : isOverFigures(cell, line) && isBlockHeading(cell.text.split(" ")[0] ?? ""),
    );
  const belongs = (line: Line): boolean =>
    heads(line) || line.cells.every((cell) => isOverFigures(cell, line) || /^statistics$/i.test(cell.text));
  const isClose = (upper: Line, lower: Line): boolean =>
    follows(upper, { ...lower, size: 2 * lower.size }) && belongs(upper) && belongs(lower);
  const others = above.filter(
    ({ cells }) => !saysVoteFor(textOf(cells)) && !TOTAL_AND_TITLE.test(textOf(cells)),
  );
  return (
    runsOf(others, isClose)
      .filter((lines) => lines.some(heads))
      .at(-1) ?? []
  );
}

/** The heading over each column. */
export function headingsOver(lines: readonly Line[], columns: readonly Span[]): string[] {
  const isOfCounts = ({ text }: Cell): boolean =>
    !/^(choice|candidate( name)?|party|statistics|(vote )?%|percent|pct|[- ]{3,}.*)$/i.test(text);
  const rows = lines.map(({ cells }) => cells.filter(isOfCounts)).filter((cells) => cells.length > 0);
  if (rows.length === 1 && rows[0]?.length === columns.length) return rows[0].map(({ text }) => text);
  const pieces = rows
    .flat()
    .flatMap((cell) => (columns.filter((column) => overlap(column, cell)).length > 1 ? partsOf(cell) : cell));
  const owner = (cell: Cell): Span | undefined =>
    maxBy(columns, (column) => -distance(column, cell) - Math.abs(middle(column) - middle(cell)) / 100);
  const byColumn = groupBy(pieces, owner);
  return columns.map((column) => textOf(byColumn.get(column) ?? []));
}

export interface ColumnModes {
  /** One for each column. "total" stands once at most. */
  readonly modes: readonly Mode[];
  /** Whether the other columns are all the parts of the total. */
  readonly isComplete: boolean;
}

/**
 * What the columns under some headings hold, judged from all the lines that stand under them. The total is the
 * column that equals the sum of the others, whatever its heading. Null where the columns are not ways of voting.
 */
export function columnModes(headings: readonly string[], rows: readonly CountLine[]): ColumnModes | null {
  const named = headings.map(modeIn);
  if (headings.length === 1) return { modes: ["total"], isComplete: false };
  const numbers = rows
    .filter(
      ({ label, counts }) =>
        counts.length === headings.length && counts.every(isCount) && kindOf(label) !== "turnout",
    )
    .map(({ counts }) => counts.map(numberIn))
    .filter((counts) => sum(counts) > 0);
  const share = (holds: (counts: number[]) => boolean): number =>
    (numbers.filter(holds).length + 1) / (numbers.length + 1);
  const sums = headings.map((_, at) => share((counts) => 2 * (counts[at] ?? 0) === sum(counts)));
  const headed = headings.findIndex((heading, at) => named[at] === "total" || /^votes$/i.test(heading));
  const summed = maxBy(sums.keys(), (at) => (sums[at] ?? 0) + (at === headed ? 0.01 : 0)) ?? 0;
  const withTotalAt = (total: number): Mode[] =>
    named.map((mode, at) => (at === total ? "total" : mode === "total" ? "other" : (mode ?? "other")));
  const namesModes = named.some((mode) => mode !== null && mode !== "total");
  if ((sums[summed] ?? 0) > 0.6) return { modes: withTotalAt(summed), isComplete: true };
  if (!namesModes) return null;
  if (headed < 0) return named.includes(null) ? null : { modes: withTotalAt(-1), isComplete: true };
  return share((counts) => 2 * (counts[headed] ?? 0) >= sum(counts)) === 1
    ? { modes: withTotalAt(headed), isComplete: false }
    : { modes: withTotalAt(headed), isComplete: true };
}
