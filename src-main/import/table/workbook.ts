import * as XLSX from "@e965/xlsx";
import { runInNewContext } from "node:vm";
import { Refusal } from "../../refusal.ts";
import { IMPORT_LIMITS, refuseOversize, refuseTooMany } from "../limits.ts";
import type { SourceFile } from "../types.ts";
import { quoted } from "../words.ts";
import { fileTitle, HEAD_ROWS, type Row, type Table, toCell } from "./table.ts";

const DAY_MS = 86_400_000;
const LEAST_PATIENCE_MS = 4_000;
/** Some 20 times what a sound file takes. */
const PATIENCE_MS_PER_BYTE = 0.01;

function cellText(cell: XLSX.CellObject | undefined, epoch: number): string {
  if (cell?.v === undefined) return cell?.f ? toCell(`=${cell.f}`) : "";
  if (cell.t === "e") return cell.w ?? "#ERROR";
  // A pair of quotation marks is an empty cell that came through from a text file.
  if (typeof cell.v !== "number") return toCell(String(cell.v)).replace(/^""$/, "");
  const format = typeof cell.z === "string" ? cell.z : "General";
  if (format === "General") return String(cell.v);
  if (format.includes("%")) return `${cell.v * 100}%`;
  if (/^0+$/.test(format) && Number.isInteger(cell.v)) return String(cell.v).padStart(format.length, "0");
  const date = new Date(epoch + cell.v * DAY_MS);
  if (!XLSX.SSF.is_date(format) || Number.isNaN(date.getTime())) return String(cell.v);
  // "1-45" typed into a cell becomes January 1945, and only the format shows it.
  if (format === "mmm-yy") return XLSX.SSF.format(format, cell.v);
  return date.toISOString().slice(0, Number.isInteger(cell.v) ? 10 : 16);
}

/** A label merged down over rows of counts belongs to each of them. */
function spreadMergedLabels(
  grid: string[][],
  merges: readonly XLSX.Range[],
  countCells: (cells: number) => void,
): void {
  for (const { s: start, e: end } of merges) {
    const label = grid[start.r]?.[start.c];
    if (!label) continue;
    for (let row = start.r + 1; row <= end.r && row < grid.length; row++) {
      countCells(start.c + 1);
      const cells = grid[row];
      const isLeading = cells?.slice(0, start.c).every((cell, at) => !cell || cell === grid[start.r]?.[at]);
      const mayBeCount = /^[\d,. ]+$/.test(label) && !(isLeading && start.c < 2);
      if (!cells || mayBeCount || !cells.some((cell) => /\d/.test(cell))) continue;
      while (cells.length < start.c) cells.push("");
      cells[start.c] ||= label;
    }
  }
}

function rowsOf(sheet: XLSX.WorkSheet, epoch: number, countCells: (cells: number) => void): Row[] {
  const grid: string[][] = [];
  sheet["!data"]?.forEach((cells: (XLSX.CellObject | undefined)[] | undefined, at: number) => {
    refuseTooMany("columns", cells?.length ?? 0, IMPORT_LIMITS.columns);
    countCells(cells?.length ?? 0);
    grid[at] = Array.from(cells ?? [], (cell) => cellText(cell, epoch));
  });
  spreadMergedLabels(grid, (sheet["!merges"] ?? []).filter(Boolean), countCells);
  return grid.flatMap((cells, at) => (cells.some(Boolean) ? [{ cells, number: at + 1 }] : []));
}

function open({ name, bytes }: SourceFile): XLSX.WorkBook {
  refuseOversize(name, bytes.length, IMPORT_LIMITS.documentBytes);
  try {
    const parse = (): XLSX.WorkBook =>
      XLSX.read(bytes, { dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false });
    // The library can loop forever on a damaged file, and only a script's timeout can stop synchronous code.
    const timeout = Math.ceil(LEAST_PATIENCE_MS + bytes.length * PATIENCE_MS_PER_BYTE);
    return runInNewContext("parse()", { parse }, { timeout });
  } catch (error) {
    const isLocked = error instanceof Error && /password|encrypt/i.test(error.message);
    throw new Refusal(
      `${name} ${isLocked ? "is protected by a password. Save a copy without one" : "is a damaged spreadsheet, or not one at all"}.`,
    );
  }
}

/** The sheets of an .xlsx, .xls, .ods or XML spreadsheet. */
export function workbookTables(file: SourceFile): Table[] {
  const book = open(file);
  const epoch = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  let cells = 0;
  return book.SheetNames.flatMap((name) => {
    const sheet = book.Sheets[name];
    const rows = sheet
      ? rowsOf(sheet, epoch, (more) => refuseTooMany("cells", (cells += more), IMPORT_LIMITS.cells))
      : [];
    if (rows.length === 0) return [];
    const isNamed = !/^(sheet|feuil|table|page|data)?[a-z]{0,2} ?\d*$/i.test(name);
    return {
      title: isNamed || book.SheetNames.length > 1 ? name : fileTitle(file.name),
      isNamed,
      head: rows.slice(0, HEAD_ROWS),
      delimiter: null,
      locate: (row) => `sheet ${quoted(name)}, row ${row}`,
      forEach: async (visit) => rows.forEach((row) => visit(row)),
    } satisfies Table;
  });
}
