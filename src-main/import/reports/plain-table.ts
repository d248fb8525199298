import { commonest, maxBy } from "../collections.ts";
import { recordTable, type Table } from "../table/table.ts";
import { isFigure } from "./figures.ts";
import { type Report, textOf } from "./page.ts";
import { isStamp } from "./wording.ts";

/**
 * A spreadsheet that was printed: one line of headings, over rows that nearly all have a cell under each.
 * Null for anything less regular, since a cell in the wrong column would go unnoticed.
 */
export function plainTable(title: string, { pages, locate }: Report): Table | null {
  const lines = pages
    .flatMap((page) => page.lines)
    .filter(({ cells }) => !cells.some(({ text }) => isStamp(text)));
  const width = commonest(lines.map(({ cells }) => cells.length)) ?? 0;
  const header = lines.find(({ cells }) => cells.length >= width);
  if (!header || width < 3 || header.cells.some(isFigure)) return null;
  const start = lines.indexOf(header) + 1;
  const heads = new Set(lines.slice(0, start).map(({ cells }) => textOf(cells)));
  const rows = lines.slice(start).filter(({ cells }) => !heads.has(textOf(cells)));
  if (rows.filter(({ cells }) => cells.length >= header.cells.length - 1).length < 0.95 * rows.length)
    return null;
  const records = rows.map(({ cells }) => {
    if (cells.length === header.cells.length) return cells.map(({ text }) => text);
    const under = cells.map((cell) =>
      maxBy(
        header.cells,
        (heading) => -Math.min(Math.abs(heading.left - cell.left), Math.abs(heading.right - cell.right)),
      ),
    );
    return header.cells.map((heading) => textOf(cells.filter((_, at) => under[at] === heading)));
  });
  return recordTable(
    title,
    header.cells.map(({ text }) => text),
    records,
    (at) => locate((rows[at] ?? header).place),
  );
}
