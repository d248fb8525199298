import { sum } from "../../statistics.ts";
import { count } from "../../words.ts";
import type { Notes } from "../notes.ts";
import { parseCount } from "../results/count.ts";
import { cellsIn, isShare } from "./cells.ts";
import type { VoteColumn } from "./column-labels.ts";
import { UNUSED_COLUMN } from "./headings.ts";
import type { Layout } from "./layout.ts";
import { cellAt, type Row, type Table } from "./table.ts";
import { soundsLikeCode } from "./wide-roles.ts";

const countAt = (row: Row, column: number): number => Number(parseCount(cellAt(row, column))) || 0;

/** Whether the nearest columns to the left add up to a column, in nearly all the rows where it has a count. */
function sumsColumnsBefore(rows: readonly Row[], column: number, read: readonly number[]): boolean {
  const counted = rows.filter((row) => countAt(row, column) > 0);
  const left = counted.map((row) => countAt(row, column));
  for (const other of read.filter((each) => each < column).reverse()) {
    counted.forEach((row, at) => (left[at] = (left[at] ?? 0) - countAt(row, other)));
    if (left.filter((rest) => rest === 0).length >= 0.9 * left.length) return true;
    if (left.filter((rest) => rest < 0).length > 0.1 * left.length) break;
  }
  return false;
}

/** Lists a wide table's columns of whole numbers that were taken for neither votes nor labels. */
export function noteUnreadColumns(
  table: Table,
  { roles, headings, header }: Layout,
  rows: readonly Row[],
  columns: readonly VoteColumn[],
  notes: Notes,
): void {
  const read = columns.map(({ column }) => column);
  const isRead = new Set(read);
  const width = rows.reduce((widest, row) => Math.max(widest, row.cells.length), 0);
  for (let column = 0; column < width; column++) {
    if (isRead.has(column) || !["ignore", "candidate-votes", undefined].includes(roles[column])) continue;
    const heading = headings[column] ?? "";
    const isCopy = headings
      .slice(0, column)
      .some((other, at) => other === heading && roles[at] === "precinct");
    if (isCopy || cellsIn(rows, column).some(isShare)) continue;
    const counts = rows.map((row) => countAt(row, column)).filter(Boolean);
    if (counts.length === 0) continue;
    const label = heading || `Column ${column + 1}`;
    if (heading && !soundsLikeCode(heading) && !heading.includes("%"))
      notes.leaveOut(label, "The column was not counted, and may hold votes", sum(counts), counts.length);
    else if (heading || column < (read[0] ?? 0)) notes.passOver(label, UNUSED_COLUMN, 0, counts.length);
    else if (sumsColumnsBefore(rows, column, read))
      notes.passOver(label, "A total is not a candidate", sum(counts), counts.length);
    else {
      const message = `${label} has counts but no heading, and its ${count(sum(counts), "vote")} were left out.`;
      notes.unread += counts.length;
      notes.passOver(label, "The column has no heading", sum(counts), counts.length);
      notes.problem(
        "column without a heading",
        table.locate(header.at(-1)?.number ?? 1),
        message,
        sum(counts),
      );
    }
  }
}
