// Text in which every cell is padded to one width, such as Clarity's detail.txt.
import { commonest } from "../collections.ts";
import { IMPORT_LIMITS, refuseOversize, refuseTooMany } from "../limits.ts";
import type { TextFile } from "../source.ts";
import { fileTitle, type Row, sheetTable, type Table, toCell } from "./table.ts";

const NARROWEST = 20;
const FEWEST_COUNTS = 12;

/** Counts that are set flush left begin at even steps, whatever their length. Null for any other text. */
export function paddedWidth(start: string): number | null {
  const cells = [...start.matchAll(/(?<= {2})(\d+) {2,}(?=\d)/g)];
  const width = commonest(cells.map(([cell]) => cell.length)) ?? 0;
  const even = cells.filter(([cell]) => cell.length === width);
  const isFlushLeft =
    even.length >= 0.95 * cells.length && new Set(even.map(([, count]) => count?.length)).size > 1;
  return width >= NARROWEST && cells.length >= FEWEST_COUNTS && isFlushLeft ? width : null;
}

/** A long text pushes the rest of its line along, and runs into the next cell. The cell after that shows where they part. */
function cellsOf(line: string, width: number): string[] {
  // A title is centered, without regard to the columns.
  if (!line.trim().includes("  ") && !/^\s/.test(line.slice(-1))) return [toCell(line)];
  const cells: string[] = [];
  const padding = / {2,}|$/g;
  for (let start = 0; start < line.length;) {
    let end = start + width;
    if (line.slice(end - 2, end).trim() !== "") {
      padding.lastIndex = end - 1;
      const { 0: spaces = "", index = line.length } = padding.exec(line) ?? {};
      end = Math.max(end, index + spaces.length - width * Math.ceil(spaces.length / width));
    }
    refuseTooMany("columns", cells.push(toCell(line.slice(start, end))), IMPORT_LIMITS.columns);
    start = end;
  }
  return cells;
}

export function paddedTable({ name, text }: TextFile, width: number): Table {
  refuseOversize(name, text.length, IMPORT_LIMITS.documentBytes);
  const rows = text
    .toString()
    .split(/\r?\n/)
    .flatMap((line, at): Row | [] =>
      line.trim() === "" ? [] : { cells: cellsOf(line, width), number: at + 1 },
    );
  return sheetTable(fileTitle(name), rows, (row) => `line ${row}`);
}
