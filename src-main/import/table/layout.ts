import { findDate } from "../dates.ts";

import { seatsIn } from "../results/labels.ts";
import type { Notes } from "../notes.ts";
import type { ColumnRole } from "../types.ts";
import { plain, tidy } from "../words.ts";
import { columnsWith, findHeading } from "./headings.ts";
import { cellAt, filled, type Row, type Table } from "./table.ts";

/** Where a table's header is, and what each column holds. */
export interface Layout {
  /** The rows above the header. */
  readonly titles: readonly Row[];
  readonly header: readonly Row[];
  /** The rows of `Table.head` below the header. */
  readonly sample: readonly Row[];
  readonly headings: readonly string[];
  readonly roles: readonly ColumnRole[];
  /** Another header follows further down. */
  readonly hasMoreBlocks?: boolean;
}

export const HEADER_SEARCH_ROWS = 60;
/** A row with more different cells is no title. */
export const MAX_TITLE_CELLS = 4;

/** The first rows that could be a header of one row, each with its index. A row of figures could not. */
export function possibleHeaders(head: readonly Row[]): [number, Row][] {
  const isFigure = (cell: string): boolean => /^[\d.,% ]+$/.test(cell);
  const rows = [...head.slice(0, HEADER_SEARCH_ROWS).entries()];
  return rows.filter(
    ([at, row]) => at === 0 || row.cells.filter(isFigure).length <= Math.min(1, filled(row).length / 2),
  );
}

export function layoutAt(rows: readonly Row[], at: number, roles: readonly ColumnRole[]): Layout {
  return {
    titles: rows.slice(0, at),
    header: rows.slice(at, at + 1),
    sample: rows.slice(at + 1),
    headings: roles.map((_, column) => tidy(rows[at]?.cells[column] ?? "")),
    roles,
  };
}

/** Visits the rows below the header, less the header and titles where they come again. */
export async function forEachBodyRow(
  table: Table,
  layout: Layout,
  notes: Notes,
  visit: (row: Row) => void,
): Promise<void> {
  const last = layout.header.at(-1);
  const headings = (last?.cells ?? []).map((cell) => cell.toLowerCase());
  const [first = 0, second = 0] = headings.flatMap((heading, at) => (heading ? [at] : [])).slice(-2);
  const matches = (row: Row, at: number): boolean => cellAt(row, at).toLowerCase() === headings[at];
  await table.forEach((row) => {
    if (row.number <= (last?.number ?? 0)) return;
    if (last && matches(row, first) && matches(row, second))
      notes.passOver("Header", "The header is repeated");
    else visit(row);
  });
}

/** Repeats a label down the blank cells under it, in columns that seldom write a label twice running. */
export function fillDown(
  { roles, sample }: Pick<Layout, "roles" | "sample">,
  wanted: readonly ColumnRole[],
): (row: Row) => Row {
  const finest = (["place", "precinct", "region", "county"] as const).find((role) => roles.includes(role));
  const sparse = columnsWith(roles, ...wanted).filter((column) => {
    const cells = sample.map((row) => cellAt(row, column));
    // A few blank precincts are more likely total rows.
    const fewest = roles[column] === finest ? cells.length / 2 : 1;
    const blanks = cells.filter((cell) => cell === "").length;
    const repeats = cells.filter((cell, at) => cell !== "" && cell === cells[at - 1]).length;
    return blanks >= fewest && cells[0] && repeats <= blanks / 10;
  });
  if (sparse.length === 0) return (row) => row;
  let above: readonly string[] = [];
  return (row) => {
    const cells = [...row.cells];
    for (const column of sparse) {
      // A new label ends those nested under it.
      if (cells[column]) break;
      cells[column] = above[column] ?? "";
    }
    above = cells;
    return { cells, number: row.number };
  };
}

const OFFICE =
  /\b(president\w*|governor|senat\w+|congress\w*|representative|assembly|house|mayor|council\w*|judge|justice|attorney|sheriff|commissioner|treasurer|auditor|secretary|comptroller|clerk|director|supervisor|trustee|proposition|question|amendment|referendum|measure|proposal|millage|levy)\b/;

export function namesOffice(text: string): boolean {
  return OFFICE.test(plain(text)) && !/secretary of state s|county clerk s|board of/.test(plain(text));
}

/** The title line that names an office, if any does. */
export function contestInTitles(titles: readonly Row[]): string | undefined {
  const lines = titles
    .filter((row) => new Set(filled(row)).size <= MAX_TITLE_CELLS)
    .map((row) =>
      tidy([...new Set(filled(row))].join(" ")).replace(/ \*{4} - .*|[ ,(-]+cont(inued|'?d)?\.?\)?$/i, ""),
    )
    .reverse();
  const isSeats = (line = ""): boolean => /^\W*vote for/i.test(line);
  return (
    lines.find((line, at) => !isSeats(line) && (seatsIn(line) !== null || isSeats(lines[at - 1]))) ??
    lines.find(namesOffice)
  );
}

export const DATE_HEADING = /^(election )?(date|dt)$/;

export function dateInTable({ titles, headings, sample }: Layout): string | null {
  const column = findHeading(headings, DATE_HEADING);
  const titleLines = titles
    .map((row) => filled(row).join(" "))
    .filter((line) => !/page|print|run|updated|generated|export|as of|\d:\d\d/i.test(line));
  const texts = [...sample.slice(0, 3).map((row) => cellAt(row, column)), ...titleLines];
  return texts.map(findDate).find(Boolean) ?? null;
}
