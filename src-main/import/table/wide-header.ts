import { findDate } from "../dates.ts";
import { isCount } from "../results/count.ts";
import { type ChoiceKind, choiceKind } from "../results/labels.ts";
import { tidy } from "../words.ts";
import { cellsIn, countColumns, isNoteRow, isNumberingRow, isStatistics, isText } from "./cells.ts";
import { headingKey, PRECINCT_NAME } from "./headings.ts";
import { HEADER_SEARCH_ROWS, type Layout, MAX_TITLE_CELLS } from "./layout.ts";
import { cellAt, filled, HEAD_ROWS, type Row, usedWidth } from "./table.ts";
import { wideRoles } from "./wide-roles.ts";

const MAX_HEADER_ROWS = 7;

const headsColumn = (row: Row, column: number): boolean => {
  const cell = cellAt(row, column);
  return isText(cell) || /^#\d|^\d{1,3}-\d{1,3}$/.test(cell) || (cell !== "" && isNumberingRow(row));
};

/** A row of headings has text above the counts; a title has one cell, or a page number or date. */
function isHeaderRow(row: Row, columns: readonly number[]): boolean {
  const cells = filled(row);
  const isStamp = (cell: string): boolean =>
    /^page:? \d|:$/i.test(cell) || (cell.length < 25 && findDate(cell) !== null);
  const isTitle = new Set(cells).size < 2 || (cells.length <= MAX_TITLE_CELLS && cells.some(isStamp));
  return !isTitle && !isNoteRow(row) && columns.some((column) => headsColumn(row, column));
}

/** One contest or party written once, over the columns of a header that it belongs to. */
function isSpanningRow(row: Row): boolean {
  const cells = filled(row);
  return (
    cellAt(row, 0) === "" &&
    cells.every(isText) &&
    !isNoteRow(row) &&
    (cells.length > 1 || choiceKind(cells[0] ?? "") === "mode")
  );
}

function isMeasureRow(row: Row, columns: readonly number[]): boolean {
  const kinds = columns.map((column) => choiceKind(cellAt(row, column)));
  const count = (kind: ChoiceKind): number => kinds.filter((each) => each === kind).length;
  const endsInTotals = kinds.at(-1) === "total" && kinds.at(-2) === "total";
  return count("candidate") < count("mode") + count("total") && (count("mode") > 0 || endsInTotals);
}

/** Whether a row above a header's last row is part of it, and not a title with a value beside it. */
function continuesHeader(above: Row, below: readonly Row[], columns: readonly number[]): boolean {
  if (above.cells.some(isCount) && cellAt(above, 0) !== "") return false;
  if (cellAt(above, 0) !== "") {
    return isHeaderRow(above, columns) && (above.number + 1 === below[0]?.number || covers(above, columns));
  }
  return (
    isHeaderRow(above, columns) || isSpanningRow(above) || below.every((row) => isMeasureRow(row, columns))
  );
}

function covers(row: Row, columns: readonly number[]): boolean {
  return columns.filter((column) => headsColumn(row, column)).length > columns.length / 3;
}

interface Header {
  readonly start: number;
  /** The first row after it. */
  readonly end: number;
  rowsOfCounts: number;
  /** It heads each count of the first row, and that row is no line of statistics. */
  readonly isComplete: boolean;
}

/** Goes up from a header's last row, and past the notes between its rows. */
function headerStart(rows: readonly Row[], limit: number, end: number, columns: readonly number[]): number {
  let start = end - 1;
  for (
    let at = start - 1, above = rows[at];
    above && at >= limit && end - at <= MAX_HEADER_ROWS;
    above = rows[--at]
  ) {
    if (isNoteRow(above)) continue;
    if (!continuesHeader(above, rows.slice(at + 1, end), columns)) break;
    start = at;
  }
  return start;
}

/** Every header among the first rows, found by looking up from each row of counts. */
function findHeaders(rows: readonly Row[]): Header[] {
  const headers: Header[] = [];
  let searched = 0;
  rows.slice(0, HEADER_SEARCH_ROWS).forEach((row, at) => {
    const columns = countColumns(row);
    if (columns.length === 0 || filled(row).length < 2) return;
    const isLastRow = (other: Row, index: number, some: readonly Row[]): boolean => {
      const isUnderNote = some.slice(Math.max(0, index - 1), index).some(isNoteRow) && !isNoteRow(other);
      return (isUnderNote || isHeaderRow(other, columns)) && covers(other, columns);
    };
    const end = searched + rows.slice(searched, at).map(isLastRow).lastIndexOf(true) + 1;
    const previous = headers.at(-1);
    if (end === searched) {
      if (previous) [previous.rowsOfCounts, searched] = [previous.rowsOfCounts + 1, at + 1];
      return;
    }
    const start = headerStart(rows, searched, end, columns);
    // A row of parties under the names may cover only a few of the columns.
    const under = rows[end];
    const hasFootRow = end < at && under !== undefined && isSpanningRow(under) && isHeaderRow(under, columns);
    const isHeaded = (column: number): boolean =>
      rows.slice(start, end).some((above) => headsColumn(above, column));
    const isComplete = columns.length > 1 && columns.every(isHeaded) && !isStatistics(row);
    headers.push({ start, end: hasFootRow ? end + 1 : end, rowsOfCounts: 1, isComplete });
    searched = at + 1;
  });
  return headers;
}

/** The first header of a table with a column per candidate. Titles with figures in them can look like a short table. */
export function guessWideLayout(rows: readonly Row[]): Layout | undefined {
  const headers = findHeaders(rows);
  const isConvincing = ({ start, end, rowsOfCounts, isComplete }: Header): boolean =>
    isComplete ||
    rowsOfCounts > 2 ||
    rows.slice(start, end).some((row) => row.cells.some((cell) => /^(precinct|ward)$/i.test(cell)));
  const header = headers.find(isConvincing) ?? headers.at(-1);
  return header && layoutUnder(rows, header);
}

/** The header that comes next, further down a table. */
export function nextWideLayout(rows: readonly Row[]): Layout | undefined {
  const [header] = findHeaders(rows);
  return header && layoutUnder(rows, header);
}

/** Merged cells can leave a heading one column to the side of its counts. */
function alignedHeader(header: readonly Row[], sample: readonly Row[]): readonly Row[] {
  const isEmpty = (some: readonly Row[], column: number): boolean =>
    some.every((row) => cellAt(row, column) === "");
  const body = sample.filter((row) => countColumns(row).length > 0);
  const moves = new Map<number, number>();
  for (const column of new Set(body.slice(0, 20).flatMap(countColumns))) {
    if (!isEmpty(header.slice(-1), column)) continue;
    const from = [column - 1, column + 1].find(
      (other) => other > 0 && !moves.has(other) && !isEmpty(header.slice(-1), other) && isEmpty(body, other),
    );
    if (from !== undefined) moves.set(from, column);
  }
  if (moves.size === 0) return header;
  return header.map((row) => {
    const cells = [...row.cells];
    for (const [from, to] of moves)
      if (cellAt(row, from) && !cellAt(row, to)) [cells[to], cells[from]] = [cellAt(row, from), ""];
    return { cells: Array.from(cells, (cell) => cell ?? ""), number: row.number };
  });
}

function layoutUnder(rows: readonly Row[], { start, end }: Header): Layout {
  const below = rows.slice(end, end + HEAD_ROWS);
  const firstCounts = below.findIndex((row) => countColumns(row).length > 0);
  const columns = below[firstCounts] ? countColumns(below[firstCounts]) : [];
  const next = below.findIndex((row, at) => at > firstCounts && startsBlock(row, columns));
  const sample = next < 0 ? below : below.slice(0, next);
  const header = alignedHeader(rows.slice(start, end), sample);
  const labels = header.filter((row) => !isNoteRow(row));
  const width = Math.max(...header.map((row) => usedWidth(row.cells)));
  const headings = Array.from({ length: width }, (_, at) =>
    tidy([...new Set(cellsIn(labels, at))].join(" ")),
  );
  return {
    titles: rows.slice(0, start),
    header,
    sample,
    headings,
    roles: wideRoles(labels, headings, sample),
    hasMoreBlocks: next >= 0,
  };
}

/** Whether a row among the counts is the start of another header. */
export function startsBlock(row: Row, columns: readonly number[]): boolean {
  if (columns.some((column) => isCount(cellAt(row, column)))) return false;
  if (isNoteRow(row)) return filled(row).some(isText);
  const texts = columns.filter((column) => isText(cellAt(row, column))).length;
  if (texts >= Math.min(2, columns.length)) return isHeaderRow(row, columns);
  // A new page may have its columns in other places.
  const beyond = [...row.cells.keys()].slice(columns[0]).filter((column) => isText(cellAt(row, column)));
  if (cellAt(row, 0) === "" && beyond.length > 1 && !row.cells.some(isCount)) return isHeaderRow(row, beyond);
  const [first = "", ...others] = filled(row);
  return PRECINCT_NAME.test(headingKey(first)) && others.some((cell) => cell !== first && isText(cell));
}
