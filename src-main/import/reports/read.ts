import { Refusal } from "../../refusal.ts";
import { IMPORT_LIMITS, refuseOversize } from "../limits.ts";
import type { Sink } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import type { Table } from "../table/table.ts";
import { exportAdvice } from "./advice.ts";
import { readBlocks } from "./blocks/read.ts";
import { readCanvass } from "./canvass/read.ts";
import { hasCounts } from "./figures.ts";
import { type Page, type Report, textOf } from "./page.ts";
import { isPositionedHtml, positionedReport } from "./positioned-html.ts";
import { looksLikeBlocks, sheetReport } from "./sheets.ts";
import { looksTyped, typedReport } from "./typed-text.ts";
import { readMasthead } from "./wording.ts";

const MASTHEAD_LINES = 14;

const mastheadOf = (page: Page | undefined): ReturnType<typeof readMasthead> =>
  readMasthead(
    page?.lines.slice(0, MASTHEAD_LINES).flatMap(({ cells }) => cells.map(({ text }) => text)) ?? [],
  );

/** Words by which a report's maker can be told. */
export const wordingOf = ({ pages }: Report): string =>
  pages
    .slice(0, 3)
    .flatMap(({ lines }) => lines.map(({ cells }) => textOf(cells)))
    .join("\n");

/** Null, with nothing written, for a report of neither layout. Refuses a summary. */
export function readReport(name: string, report: Report, sink: Sink, mayBeCanvass = true): Found | null {
  const cover = mastheadOf(report.pages.find(({ lines }) => lines.length > 0));
  const body = mastheadOf(report.pages.find(hasCounts));
  const [date, county] = [cover.date ?? body.date, cover.county || body.county];
  if (mayBeCanvass && readCanvass(report, county, sink)) return { format: "Canvass report", date };
  const outcome = readBlocks(report, county, sink);
  if (outcome === "summary" && mayBeCanvass)
    throw new Refusal(
      `${name} is a summary report, with no results by precinct. ${exportAdvice(wordingOf(report))}`,
    );
  return outcome === "read" ? { format: "Precinct report", date } : null;
}

/** Reads a report laid out with spaces or with coordinates. Null, with nothing written, for any other text. */
export function readTextReport({ name, text }: TextFile, sink: Sink): Found | null {
  const start = text.toString("utf8", 0, 65_536);
  const toReport = isPositionedHtml(start) ? positionedReport : looksTyped(start) ? typedReport : null;
  if (!toReport) return null;
  refuseOversize(name, text.length, IMPORT_LIMITS.documentBytes);
  return readReport(name, toReport(text.toString()), sink);
}

/** Reads a report with a block for each precinct that was saved as a workbook or as CSV. Null for other tables. */
export async function readSheetReport(
  name: string,
  tables: readonly Table[],
  sink: Sink,
): Promise<Found | null> {
  const first = tables.findIndex(looksLikeBlocks);
  if (first < 0) return null;
  const found = readReport(name, await sheetReport(tables.slice(first)), sink, false);
  for (const { title, head } of found ? tables.slice(0, first) : [])
    sink.notes.passOver(title, "No candidates' votes were recognized in this sheet or file", 0, head.length);
  return found;
}
