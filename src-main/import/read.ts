import { Refusal } from "../refusal.ts";
import { isZip, unpack } from "./archive.ts";
import { sum } from "./collections.ts";
import { findDate } from "./dates.ts";
import { asBuffer, toUtf8 } from "./decode.ts";
import { feedPart, readFeed } from "./formats/vip.ts";
import { IMPORT_LIMITS, refuseOversize } from "./limits.ts";
import { Notes } from "./notes.ts";
import { joinBuildings } from "./places/buildings.ts";
import { finishContests } from "./results/contests.ts";
import { Ledger } from "./results/ledger.ts";
import { delimitedTable } from "./table/delimited.ts";
import type { Table } from "./table/table.ts";
import { workbookTables } from "./table/workbook.ts";
import { type Found, readTables } from "./tables.ts";
import type { Reading, ReadOptions, SourceFile } from "./types.ts";

export async function readFiles(files: readonly SourceFile[], options: ReadOptions = {}): Promise<Reading> {
  refuseOversize("The import", sum(files.map((file) => file.bytes.length)), IMPORT_LIMITS.fileBytes);
  const notes = new Notes();
  const ledger = new Ledger(notes);
  const tables: Table[] = [];
  for (const file of files.flatMap((file) => (isZip(file) ? (unpack(file) ?? file) : file))) {
    if (file.bytes.length === 0) throw new Refusal(`${file.name} is empty.`);
    if (isZip(file) || asBuffer(file.bytes).toString("hex", 0, 4) === "d0cf11e0")
      tables.push(...workbookTables(file));
    else tables.push(await delimitedTable(file.name, toUtf8(file, notes), options.onProgress));
  }
  const found: Found = tables.some(feedPart)
    ? { format: "VIP feed", date: null, placeRows: await readFeed(tables, notes) }
    : await readTables(tables, options.roles, { ledger, notes });
  const contests = finishContests(ledger, notes);
  const places = joinBuildings(found.placeRows ?? [], notes);
  const date = found.date ?? findDate(files[0]?.name ?? "");
  const { leftOut, problems } = notes;
  return {
    format: found.format,
    date,
    contests,
    places,
    placeRows: found.placeRows?.length ?? 0,
    leftOut,
    problems,
    columns: found.columns ?? [],
  };
}
