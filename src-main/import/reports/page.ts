/** A stretch of a line. Positions are in points, with y growing downwards. */
export interface Span {
  readonly left: number;
  readonly right: number;
}

export interface Cell extends Span {
  readonly text: string;
}

/** A piece of text as a PDF or a web page places it. `y` is its foot. */
export interface Fragment extends Cell {
  readonly y: number;
  readonly size: number;
  /** Set for text that runs up or down the page. */
  readonly turned?: { readonly top: number; readonly reads: "up" | "down" };
}

/** A row of cells that also knows where they stand. */
export interface Line {
  readonly cells: readonly Cell[];
  readonly y: number;
  readonly size: number;
  /** The index of its page. */
  readonly page: number;
  /** For `Report.locate`. */
  readonly place: number;
}

export interface Page {
  readonly lines: readonly Line[];
  readonly turned: readonly Fragment[];
}

/** A printed report, whatever held it: a PDF, a text file, a web page or a workbook. */
export interface Report {
  readonly pages: readonly Page[];
  locate(place: number): string;
}

/** Bounds the work on one page. Paper holds about 100. */
export const MAX_LINES = 500;

/** The measures given to formats that have characters and rows, and no points. */
export const TYPEWRITER = { size: 10, width: 6, height: 12 } as const;

export const middle = ({ left, right }: Span): number => (left + right) / 2;

export const overlap = (a: Span, b: Span): boolean => a.left < b.right && b.left < a.right;

/** Zero where they overlap. */
export const distance = (a: Span, b: Span): number => Math.max(0, a.left - b.right, b.left - a.right);

export function spanOf(spans: readonly Span[]): Span {
  return {
    left: spans.reduce((left, span) => Math.min(left, span.left), Infinity),
    right: spans.reduce((right, span) => Math.max(right, span.right), -Infinity),
  };
}

export const textOf = (cells: readonly Cell[]): string =>
  cells.length === 1 ? (cells[0]?.text ?? "") : cells.map((cell) => cell.text).join(" ");

/** Lines cut down to some of their cells, without those that have none left. */
export function only(lines: readonly Line[], keep: (cell: Cell, line: Line) => boolean): Line[] {
  const kept: Line[] = [];
  for (const line of lines) {
    const { y, size, page, place } = line;
    const cells = line.cells.filter((cell) => keep(cell, line));
    if (cells.length > 0) kept.push({ cells, y, size, page, place });
  }
  return kept;
}

/** Whether `below` could be the next line of the same paragraph. */
export function follows(above: Line, below: Line): boolean {
  return (
    above.page === below.page &&
    below.y >= above.y &&
    below.y - above.y <= 1.45 * Math.max(above.size, below.size)
  );
}

/** Splits a list wherever an item does not belong with the one before it. */
export function runsOf<T>(items: readonly T[], belongs: (previous: T, item: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    const previous = run?.at(-1);
    if (run && previous !== undefined && belongs(previous, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** The parts of a cell that match a global pattern, placed as though all its characters were equally wide. */
export function partsOf({ text, left, right }: Cell, pattern = /\S+/g): Cell[] {
  const width = (right - left) / text.length;
  return [...text.matchAll(pattern)].map(({ 0: part, index }) => ({
    text: part,
    left: left + index * width,
    right: left + (index + part.length) * width,
  }));
}
