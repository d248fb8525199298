import * as XLSX from "@e965/xlsx";
import { inspection } from "../../../src-main/import/inspect.ts";
import { readFiles } from "../../../src-main/import/read.ts";

export const lines = (...rows) => `${rows.join("\n")}\n`;

export const file = (content, name = "results.csv") => ({
  name,
  bytes: typeof content === "string" ? Buffer.from(content) : content,
});

export const read = (content, name?, options?) => readFiles([file(content, name)], options);

export const inspect = async (content, name?) => inspection(await read(content, name));

/** Contest name to its totals. */
export async function totals(content, name?) {
  const { contests } = await inspect(content, name);
  return Object.fromEntries(contests.map((contest) => [contest.name, contest.totals]));
}

export const names = (items) => items.map((item) => item.name);

export const problemText = (reading) =>
  reading.problems.map(({ where, message }) => `${where}: ${message}`).join("\n");

/** `sheets` maps a name to its rows; `merges` lists ranges on the first sheet. */
export function workbook(sheets, { type = "xlsx", merges = [] } = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  book.Sheets[book.SheetNames[0]]["!merges"] = merges.map(XLSX.utils.decode_range);
  return XLSX.write(book, { type: "buffer", bookType: type, compression: true });
}
