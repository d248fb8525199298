import { Refusal } from "../../refusal.ts";
import { isZip } from "../archive.ts";
import { asBuffer, toUtf8 } from "../decode.ts";
import { Notes } from "../notes.ts";
import { delimitedTable } from "../table/delimited.ts";
import { textAt, type Row, type Table } from "../table/table.ts";
import { workbookTables } from "../table/workbook.ts";
import type { SourceFile } from "../types.ts";
import { plain } from "../words.ts";

export const SHEET_HEADINGS = {
  list: "List",
  number: "Number",
  precinct: "Precinct",
  voters: "Voters",
  counterpart: "Counterpart",
  accept: "Accept",
} as const;

type Field = keyof typeof SHEET_HEADINGS;

/** A field is null where the sheet has no such column. */
export type SheetRow = Readonly<Record<Field, string | null>> & { readonly where: string };

const OLD_EXCEL = "d0cf11e0";

async function tablesIn(file: SourceFile): Promise<Table[]> {
  if (isZip(file) || asBuffer(file.bytes).toString("hex", 0, 4) === OLD_EXCEL) return workbookTables(file);
  return [await delimitedTable({ name: file.name, text: toUtf8(file, new Notes()), onProgress: () => {} })];
}

function columnOf(headings: Row, field: Field): number {
  return headings.cells.findIndex((cell) => plain(cell) === plain(SHEET_HEADINGS[field]));
}

/** The rows of a matching sheet that comes back from a spreadsheet. Its columns may have been moved, or added to. */
export async function readSheetRows(file: SourceFile): Promise<SheetRow[]> {
  for (const table of await tablesIn(file)) {
    const headings = table.head.find(
      (row) => columnOf(row, "precinct") >= 0 && columnOf(row, "counterpart") >= 0,
    );
    if (!headings) continue;
    const reader = (field: Field): ((row: Row) => string | null) => {
      const column = columnOf(headings, field);
      return (row) => (column < 0 ? null : textAt(row, column));
    };
    const [list, number, precinct] = [reader("list"), reader("number"), reader("precinct")];
    const [voters, counterpart, accept] = [reader("voters"), reader("counterpart"), reader("accept")];
    const rows: SheetRow[] = [];
    await table.forEach((row) => {
      if (row.number <= headings.number || row.cells.join() === headings.cells.join()) return;
      rows.push({
        where: table.locate(row.number),
        list: list(row),
        number: number(row),
        precinct: precinct(row),
        voters: voters(row),
        counterpart: counterpart(row),
        accept: accept(row),
      });
    });
    return rows;
  }
  throw new Refusal(
    `${file.name} has no columns headed "${SHEET_HEADINGS.precinct}" and "${SHEET_HEADINGS.counterpart}". Export the sheet here, fill it in, and import that.`,
  );
}
