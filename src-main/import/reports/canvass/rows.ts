import { groupBy } from "../../collections.ts";
import { isCount, isFigure, isPercent } from "../figures.ts";
import { type Cell, follows, type Line, middle, only, runsOf, type Span, spanOf, textOf } from "../page.ts";
import { modeIn } from "../wording.ts";
import type { Section } from "./sections.ts";

export interface Column extends Span {
  /** With the percentages that follow it, over which its heading may also stand. */
  readonly whole: Span;
  /** Of its type. */
  readonly size: number;
}

/** A label with a cell for each column, or a label alone. */
export interface Row {
  readonly label: string;
  readonly cells: readonly (Cell | undefined)[] | null;
  readonly place: number;
}

export interface Panel {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** Words that stand among the counts. */
  readonly strays: readonly Line[];
}

const isWithheld = ({ text }: Cell): boolean => text.startsWith("*");

/** Groups figures that stand under one another, and keeps the groups that are counts. */
function columnsOf(
  figures: readonly Cell[],
  size: number,
): { columns: Column[]; columnOf: Map<Cell, number> } {
  const stacks: { cells: Cell[]; right: number }[] = [];
  for (const cell of [...figures].sort((a, b) => a.left - b.left)) {
    const stack = stacks.at(-1);
    if (stack && cell.left < stack.right - 1) {
      stack.cells.push(cell);
      stack.right = Math.max(stack.right, cell.right);
    } else stacks.push({ cells: [cell], right: cell.right });
  }
  const holdsCounts = ({ cells }: { cells: Cell[] }): boolean => {
    const percents = cells.filter(isPercent).length;
    return (
      cells.filter(isCount).length >= Math.max(1, percents) || (percents === 0 && cells.some(isWithheld))
    );
  };
  const columns: Column[] = [];
  const columnOf = new Map<Cell, number>();
  for (const [at, stack] of stacks.entries()) {
    if (!holdsCounts(stack)) continue;
    const next = stacks[at + 1];
    for (const cell of stack.cells) if (!isPercent(cell)) columnOf.set(cell, columns.length);
    columns.push({
      ...spanOf(stack.cells),
      size,
      whole: spanOf(next && !holdsCounts(next) ? [...stack.cells, ...next.cells] : stack.cells),
    });
  }
  return { columns, columnOf };
}

function areAligned(a: Line, b: Line): boolean {
  const [one, other] = [spanOf(a.cells), spanOf(b.cells)];
  const gaps = [one.left - other.left, one.right - other.right, middle(one) - middle(other)];
  // "Jurisdiction Wide" heads the precincts, and may by chance be as wide as the first.
  return gaps.some((gap) => Math.abs(gap) < a.size / 7) && !/\bwide$/i.test(textOf(a.cells));
}

/** The lines of each row's label. A long one wraps, with the figures level with its first line or with its middle. */
function labelsByRow(labels: readonly Line[], rows: readonly Line[]): Map<Line, Line[]> {
  const level = new Map(labels.map((label) => [label.y, label]));
  const levels = new Set(rows.map(({ y }) => y));
  const free = new Set(labels.filter(({ y }) => !levels.has(y)));
  const indexes = new Map(labels.map((label, at) => [label, at]));
  const take = (lines: Line[]): Line[] => lines.filter((line) => free.delete(line));
  const owned = new Map(
    rows.map((row) => {
      const own = level.get(row.y);
      return [row, own ? [own] : take([...free].filter(({ y, size }) => Math.abs(y - row.y) < 0.9 * size))];
    }),
  );
  const neighbor = (line: Line | undefined, step: 1 | -1): Line | undefined => {
    const next = line && labels[(indexes.get(line) ?? 0) + step];
    const isTight = line && next && (step > 0 ? follows(line, next) : follows(next, line));
    return isTight && free.has(next) && areAligned(line, next) ? next : undefined;
  };
  // What follows the row of a counting group is the next precinct's name.
  const byText = groupBy(labels, ({ cells }) => textOf(cells));
  const isGroup = (text: string): boolean => modeIn(text) !== null && (byText.get(text)?.length ?? 0) > 1;
  const mayWrap = [...owned.values()].filter(
    (lines) => !isGroup(textOf(lines.flatMap(({ cells }) => cells))),
  );
  for (const lines of mayWrap) {
    for (
      let [up, down] = [neighbor(lines[0], -1), neighbor(lines.at(-1), 1)];
      down;
      [up, down] = [neighbor(lines[0], -1), neighbor(lines.at(-1), 1)]
    ) {
      if (up) lines.unshift(...take([up]));
      lines.push(...take([down]));
    }
  }
  // A spreadsheet sets the figures level with a label's last line.
  for (const lines of mayWrap)
    for (let up = neighbor(lines[0], -1); up && lines.length < 3; up = neighbor(lines[0], -1))
      lines.unshift(...take([up]));
  return owned;
}

function panelOf(body: readonly Line[], zone: Span, end: number): Panel {
  const within = (left: number, right: number): Line[] =>
    only(body, (cell) => cell.left >= left && cell.left < right);
  const [labels, figures] = [within(zone.left, zone.right), within(zone.right, end)];
  const { columns, columnOf } = columnsOf(
    figures.flatMap(({ cells }) => cells.filter(isFigure)),
    figures[0]?.size ?? 0,
  );
  const owned = labelsByRow(labels, figures);
  const taken = new Set([...owned.values()].flat());
  const alone = runsOf(
    labels.filter((line) => !taken.has(line)),
    (above, below) => follows(above, below) && areAligned(above, below),
  );
  const toRow = (at: Line | undefined, lines: readonly Line[], cells: Row["cells"]): Row & { y: number } => ({
    label: textOf(lines.flatMap((line) => line.cells)),
    cells,
    place: at?.place ?? 0,
    y: at?.y ?? 0,
  });
  const inColumns = ({ cells }: Line): Row["cells"] => {
    const placed = columns.map((): Cell | undefined => undefined);
    for (const cell of cells) if (columnOf.has(cell)) placed[columnOf.get(cell) ?? 0] = cell;
    return placed;
  };
  const rows = [
    ...[...owned].map(([line, lines]) => toRow(line, lines, inColumns(line))),
    ...alone.map((lines) => toRow(lines[0], lines, null)),
  ];
  return { columns, rows: rows.sort((a, b) => a.y - b.y), strays: only(figures, (cell) => !isFigure(cell)) };
}

/** The tables that stand side by side in a section. */
export function panelsOf({ body, labelZones }: Section): Panel[] {
  return labelZones
    .map((zone, at) => panelOf(body, zone, labelZones[at + 1]?.left ?? Infinity))
    .filter(({ columns }) => columns.length > 0);
}
