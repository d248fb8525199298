import { sum } from "../../../statistics.ts";
import { isCount, isFigure, numberIn } from "../figures.ts";
import { type Cell, type Line, only, runsOf, spanOf, textOf } from "../page.ts";
import { isStamp, kindOf, saysVoteFor } from "../wording.ts";

/** In points. */
const NARROWEST_COLUMN = 100;

const isName = (line: Line | undefined): boolean => kindOf(textOf(line?.cells ?? [])) === "candidate";

/** Pairs totals with their parts by order alone. Null unless every total is then the sum of its parts. */
function rowsInOrder(lines: readonly Line[]): Cell[][] | null {
  const figures = only(lines, isCount).map(({ cells }) => cells);
  const width = figures.reduce((most, counts) => Math.max(most, counts.length), 0);
  const totals = figures.flatMap((counts) =>
    width > 2 && counts.length === width - 1 ? [] : counts.slice(0, 1),
  );
  const parts = figures.filter((counts) => counts.length > 1).map((counts) => counts.slice(1 - width));
  const addsUp = totals.every((total, at) => numberIn(total) === sum((parts[at] ?? []).map(numberIn)));
  return addsUp && totals.length === parts.length
    ? totals.map((total, at) => [total, ...(parts[at] ?? [])])
    : null;
}

/** `labels` runs from a contest's "Vote for" line up to the next one, and `table` from its headings likewise. */
function rejoin([voteFor, ...labels]: readonly Line[], table: readonly Line[]): Line[] | null {
  const rows = rowsInOrder(table);
  // With one label too many, such as a name's second line, all those after it would get another's votes.
  if (!voteFor || !rows || labels.length < rows.length || isName(labels[rows.length - 1])) return null;
  if (labels.length > rows.length && !isName(labels[rows.length])) return null;
  const headings = only(table, (cell) => !isFigure(cell)).map((line, at) => ({
    ...line,
    y: voteFor.y + at + 1,
  }));
  return [
    voteFor,
    ...headings,
    ...labels.map((line, at) => ({ ...line, cells: [...line.cells, ...(rows[at] ?? [])] })),
  ];
}

/**
 * In text copied out of a PDF, figures often slide off their labels' lines, though each column keeps its order.
 * Joins the two again where the numbers of lines and the sums bear it out, and otherwise leaves the page as it is.
 */
export function realign(lines: readonly Line[]): readonly Line[] {
  if (!lines.some(({ cells }) => cells.length > 1 && cells.every(isCount))) return lines;
  const figures = spanOf(lines.flatMap(({ cells }) => cells.filter(isCount)));
  const margin = spanOf(lines.flatMap(({ cells }) => cells)).left;
  const isLabel = (cell: Cell, { size }: Line): boolean => !isFigure(cell) && cell.left < margin + 6 * size;
  const isTable = (cell: Cell, line: Line): boolean =>
    !isLabel(cell, line) && !isStamp(cell.text) && cell.left < figures.right;
  const opensContest = ({ cells }: Line): boolean => saysVoteFor(textOf(cells));
  const [head = [], ...contests] = runsOf(only(lines, isLabel), (_, line) => !opensContest(line));
  const opensTable = ({ cells }: Line): boolean => /^total$/i.test(cells[0]?.text ?? "");
  const tables = runsOf(only(lines, isTable), (_, line) => !opensTable(line)).filter((table) =>
    table.some(({ cells }) => cells.some(isCount)),
  );
  const statistics = head.filter(({ cells }) => /^statistics$/i.test(textOf(cells)));
  if (tables.length !== contests.length + statistics.length) return lines;
  const rejoined = contests.map((labels, at) => rejoin(labels, tables[at + statistics.length] ?? []));
  return rejoined.includes(null) ? lines : [...head, ...rejoined.flatMap((some) => some ?? [])];
}

/** Labels with counts under a "Vote for" that stands past another's counts. They need not be level with those. */
function labelsOfSecondColumn(lines: readonly Line[]): Cell[] {
  const openings = lines.flatMap(({ cells }) =>
    cells.filter(({ text }, at) => /^\W*vote/i.test(text) && saysVoteFor(textOf(cells.slice(at)))),
  );
  const pairsUnder = (some: readonly Cell[]): { label: Cell; count: Cell }[] =>
    lines.flatMap(({ cells, size }) =>
      cells.flatMap((label, at) => {
        const count = cells[at + 1];
        const isUnder = some.some(({ left }) => Math.abs(left - label.left) < 2 * size);
        return isUnder && count && isCount(count) && !isFigure(label) ? { label, count } : [];
      }),
    );
  const margin = spanOf(openings).left;
  if (openings.every(({ left }) => left - margin < NARROWEST_COLUMN)) return [];
  const first = pairsUnder(openings.filter(({ left }) => left === margin));
  const end = spanOf(first.map(({ count }) => count)).right;
  return first.length > 0
    ? pairsUnder(openings.filter(({ left }) => left > end)).map(({ label }) => label)
    : [];
}

/** A page in two columns, as the left one followed by the right. */
export function inOneColumn(lines: readonly Line[]): readonly Line[] {
  const level = lines.flatMap(({ cells }) => {
    const second = cells.findIndex(
      (cell, at) => at > 1 && !isFigure(cell) && isFigure(cells[at - 1] ?? cell),
    );
    const label = cells[second];
    return label &&
      label.text !== cells[0]?.text &&
      cells.slice(second).some(isCount) &&
      isFigure(cells.at(-1) ?? label)
      ? label
      : [];
  });
  const seconds = level.length > 1 ? level : labelsOfSecondColumn(lines);
  const start = spanOf(seconds).left;
  const ends = only(lines, (cell) => isFigure(cell) && cell.left < start).flatMap(({ cells }) => cells);
  const gutter = spanOf(ends).right;
  if (seconds.length < 2 || gutter > start) return lines;
  const margin = spanOf(lines.flatMap(({ cells }) => cells)).left;
  const right = only(lines, ({ left }) => left > gutter);
  const shift = spanOf(right.flatMap(({ cells }) => cells)).left - margin;
  const moved = right.map((line) => ({
    ...line,
    cells: line.cells.map(({ text, left, right }) => ({ text, left: left - shift, right: right - shift })),
  }));
  return [...only(lines, ({ left }) => left <= gutter), ...moved];
}
