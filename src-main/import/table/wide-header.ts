import { maxBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import { isCount, parseCount } from "../results/count.ts";
import { choiceKind, isTotalLabel, modeOf } from "../results/labels.ts";
import type { ColumnRole } from "../types.ts";
import { plain, tidy } from "../words.ts";
import { columnsWith, guessRoles, headingKey, PRECINCT_NAME, RESULT_HEADINGS } from "./headings.ts";
import { HEADER_SEARCH_ROWS, type Layout } from "./layout.ts";
import { cellAt, filled, HEAD_ROWS, type Row, usedWidth } from "./table.ts";

const MOST_HEADER_ROWS = 4;
const LABEL_HEADINGS = RESULT_HEADINGS.filter(([role]) => !["candidate", "party", "votes"].includes(role));
const NOT_VOTES =
  /\b(id|code|number|num|district|date|year|fips|type|order|index|percent\w*|pct|pourcentage|margin|latitude|longitude|zip)$|^(code|num|numero|n|id|geo\w*|objectid|unnamed|percent\w*|pct)\b|^(canton|circo\w*|tour|annee|arrondissement|quartier|row|line|page|cd|sd|hd|ld|lat|lon|reporting|reported)$/;

export const isText = (cell: string): boolean => parseCount(cell) === "unreadable" && /\p{L}/u.test(cell);

export function isWide(roles: readonly ColumnRole[]): boolean {
  return roles.includes("candidate-votes") && columnsWith(roles, "precinct", "region", "county").length > 0;
}

function countColumns(row: Row): number[] {
  return row.cells.flatMap((cell, at) => (at > 0 && cell !== "" && isCount(cell) ? [at] : []));
}

/** A row of headings has text above the counts; a title has one cell, or a page number or date. */
function isHeaderRow(row: Row, columns: readonly number[]): boolean {
  const cells = filled(row);
  const isTitle =
    new Set(cells).size < 2 ||
    cells.some((cell) => /^page:? \d|:$/i.test(cell) || (cell.length < 25 && findDate(cell)));
  return !isTitle && columns.some((column) => isText(cellAt(row, column)));
}

/** One contest or party written once, over the columns of a header that it belongs to. */
function isSpanningRow(row: Row): boolean {
  const cells = filled(row);
  return (
    cellAt(row, 0) === "" &&
    cells.every(isText) &&
    (cells.length > 1 || choiceKind(cells[0] ?? "") === "mode")
  );
}

function isMeasureRow(row: Row, columns: readonly number[]): boolean {
  const kinds = columns.map((column) => choiceKind(cellAt(row, column)));
  return !kinds.includes("candidate") && kinds.includes("mode");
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
  return columns.filter((column) => isText(cellAt(row, column))).length > columns.length / 3;
}

interface Header {
  readonly start: number;
  /** The first row after it. */
  readonly end: number;
  rowsOfCounts: number;
}

/** Every header among the first rows, found by looking up from each row of counts. */
function findHeaders(rows: readonly Row[]): Header[] {
  const headers: Header[] = [];
  let searched = 0;
  rows.slice(0, HEADER_SEARCH_ROWS).forEach((row, at) => {
    const columns = countColumns(row);
    if (columns.length === 0 || filled(row).length < 2) return;
    const isLastRow = (other: Row): boolean => isHeaderRow(other, columns) && covers(other, columns);
    const end = searched + rows.slice(searched, at).map(isLastRow).lastIndexOf(true) + 1;
    const previous = headers.at(-1);
    if (end === searched) {
      if (previous) [previous.rowsOfCounts, searched] = [previous.rowsOfCounts + 1, at + 1];
      return;
    }
    let start = end - 1;
    for (
      let above = rows[start - 1];
      above && start > searched && end - start < MOST_HEADER_ROWS;
      above = rows[start - 1]
    ) {
      if (!continuesHeader(above, rows.slice(start, end), columns)) break;
      start--;
    }
    // A row of parties under the names may cover only a few of the columns.
    const under = rows[end];
    const hasFootRow = end < at && under !== undefined && isSpanningRow(under) && isHeaderRow(under, columns);
    headers.push({ start, end: hasFootRow ? end + 1 : end, rowsOfCounts: 1 });
    searched = at + 1;
  });
  return headers;
}

function labelRoles(header: readonly Row[], headings: readonly string[]): ColumnRole[] {
  const whole = guessRoles(headings, LABEL_HEADINGS);
  const lowest = guessRoles(
    headings.map((_, at) => header.at(-1)?.cells[at] ?? ""),
    LABEL_HEADINGS,
  );
  // Under a contest's title, "Precinct" is still the precinct, but "Senate" above "District" is a heading of two lines.
  return whole.map((role, at) => {
    const fallback = lowest[at] ?? "ignore";
    return role === "ignore" && fallback !== "district" && !whole.includes(fallback) ? fallback : role;
  });
}

/** Where no heading names the precinct, it is the column of text that varies most; a sparse one before it is the county. */
function guessUnitColumns(roles: ColumnRole[], headings: readonly string[], body: readonly Row[]): void {
  if (roles.includes("precinct")) return;
  const first = roles.indexOf("candidate-votes");
  const variety = (column: number): number => new Set(body.map((row) => cellAt(row, column))).size;
  const hasTotals =
    body.some((row) => row.cells.some(isTotalLabel)) ||
    headings.some((heading) => ["total", "turnout"].includes(choiceKind(heading)));
  const hasArea = columnsWith(roles, "region", "county").length > 0;
  const open = columnsWith(roles, "ignore", "district").filter((column) => {
    if (column > first || variety(column) < Math.min(2, body.length)) return false;
    if (roles[column] === "district") return true;
    if (headings[column] !== "") return hasTotals && !hasArea;
    return !hasArea || body.some((row) => isText(cellAt(row, column)));
  });
  const precinct = maxBy(
    open.reverse(),
    (column) => variety(column) + body.filter((row) => cellAt(row, column)).length,
  );
  if (precinct === undefined) return;
  roles[precinct] = "precinct";
  const before = precinct - 1;
  const isNamed = body.some((row) => isText(cellAt(row, before)));
  if (!roles.includes("county") && roles[before] === "ignore" && headings[before] === "" && isNamed)
    roles[before] = "county";
}

function wideRoles(
  header: readonly Row[],
  headings: readonly string[],
  sample: readonly Row[],
): ColumnRole[] {
  const body = sample.filter((row) => countColumns(row).length > 0 && !/^percent/i.test(cellAt(row, 0)));
  const firstCount = (body[0] && countColumns(body[0])[0]) ?? 0;
  const labels = labelRoles(header, headings);
  const roles = labels.map((role, column): ColumnRole => {
    const heading = headings[column] ?? "";
    const cells = body.map((row) => cellAt(row, column)).filter(Boolean);
    if (role === "ignore" && cells.length > 2 && cells.every((cell) => isText(cell) && modeOf(cell)))
      return "mode";
    if (role !== "ignore" || heading === "" || heading.includes("%")) return role;
    const lowest =
      header
        .map((row) => cellAt(row, column))
        .filter(Boolean)
        .at(-1) ?? "";
    const isSecondLabel = headings.some((other, at) => other === heading && labels[at] !== "ignore");
    if (isSecondLabel || (NOT_VOTES.test(headingKey(lowest)) && plain(lowest).split(" ").length < 9))
      return "ignore";
    // In a long file, a candidate may have no votes in any of the first rows.
    if (cells.length === 0)
      return sample.length > HEAD_ROWS / 2 && column > firstCount ? "candidate-votes" : "ignore";
    const unreadable = cells.filter((cell) => parseCount(cell) === "unreadable").length;
    return column > 0 &&
      cells.some((cell) => isCount(cell) || cell.includes("*")) &&
      unreadable <= cells.length / 2
      ? "candidate-votes"
      : "ignore";
  });
  guessUnitColumns(roles, headings, body);
  return roles;
}

/** The first header of a table with a column per candidate. Titles with figures in them can look like a short table. */
export function guessWideLayout(rows: readonly Row[]): Layout | undefined {
  const headers = findHeaders(rows);
  const isConvincing = ({ start, end, rowsOfCounts }: Header): boolean =>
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

function layoutUnder(rows: readonly Row[], { start, end }: Header): Layout {
  const header = rows.slice(start, end);
  const width = Math.max(...header.map((row) => usedWidth(row.cells)));
  const below = rows.slice(end, end + HEAD_ROWS);
  const firstCounts = below.findIndex((row) => countColumns(row).length > 0);
  const columns = below[firstCounts] ? countColumns(below[firstCounts]) : [];
  const next = below.findIndex((row, at) => at > firstCounts && startsBlock(row, columns));
  const sample = next < 0 ? below : below.slice(0, next);
  const headings = Array.from({ length: width }, (_, at) =>
    tidy([...new Set(header.map((row) => cellAt(row, at)))].join(" ")),
  );
  return {
    titles: rows.slice(0, start),
    header,
    sample,
    headings,
    roles: wideRoles(header, headings, sample),
    hasMoreBlocks: next >= 0,
  };
}

/** Whether a row among the counts is the start of another header. */
export function startsBlock(row: Row, columns: readonly number[]): boolean {
  if (columns.some((column) => isCount(cellAt(row, column)))) return false;
  const texts = columns.filter((column) => isText(cellAt(row, column))).length;
  if (texts >= Math.min(2, columns.length)) return isHeaderRow(row, columns);
  const [first = "", ...others] = filled(row);
  return PRECINCT_NAME.test(headingKey(first)) && others.some((cell) => cell !== first && isText(cell));
}
