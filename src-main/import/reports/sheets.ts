import type { Row, Table } from "../table/table.ts";
import { tidy } from "../words.ts";
import { isFigure } from "./figures.ts";
import type { Cell, Report } from "./page.ts";
import { paginate, type PlacedRow } from "./typed-text.ts";
import { isBlockHeading, kindOf, saysVoteFor } from "./wording.ts";

const COLUMN_WIDTH = 60;

function cellsOf({ cells }: Row): Cell[] {
  return cells.flatMap((text, column) =>
    text === ""
      ? []
      : { text: tidy(text), left: column * COLUMN_WIDTH, right: (column + 0.6) * COLUMN_WIDTH },
  );
}

/** Headings that name ways of voting, over labels with figures, again and again, under contests' titles. */
export function looksLikeBlocks({ head }: Table): boolean {
  const rows = head.map(cellsOf);
  const headers = rows.filter(
    (cells, at) =>
      cells.filter(({ text }) => isBlockHeading(text)).length > 0.7 * cells.length &&
      rows[at + 1]?.some(isFigure),
  );
  const hasContests = rows.some(
    ([first]) => first && (saysVoteFor(first.text) || kindOf(first.text) === "no-choice"),
  );
  return headers.length > 1 && hasContests;
}

/** A report that was saved as a workbook or as CSV. */
export async function sheetReport(tables: readonly Table[]): Promise<Report> {
  const rows: PlacedRow[] = [];
  const places: { table: Table; row: number }[] = [];
  for (const table of tables) {
    const first = rows.length;
    await table.forEach((row) => {
      const place = places.push({ table, row: row.number }) - 1;
      // A cell holds its whole text, so rows are spaced too far apart to be taken for a wrapped line.
      rows.push({ cells: cellsOf(row), row: 2 * row.number, place, startsPage: place === first });
    });
  }
  return paginate(rows, (place) => places[place]?.table.locate(places[place].row) ?? "");
}
