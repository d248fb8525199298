import { Refusal } from "../../refusal.ts";
import { count } from "../../words.ts";
import { refuseTooMany } from "../limits.ts";
import { exportAdvice } from "../reports/advice.ts";
import { type Line, MAX_LINES, type Page, textOf } from "../reports/page.ts";
import { plainTable } from "../reports/plain-table.ts";
import { toPage } from "../reports/positioned.ts";
import { readReport, wordingOf } from "../reports/read.ts";
import type { Sink } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import { fileTitle, type Table } from "../table/table.ts";
import type { SourceFile } from "../types.ts";
import { extractText } from "./extract.ts";
import { checkPageNumbers, withoutCopies } from "./page-numbers.ts";

const EXTRACTION_SHARE = 0.85;
const MAX_OVERLAP = 8;

/** A web page printed to PDF may repeat the last lines of each page at the head of the next. */
function withoutOverlap(page: Page, previous: Page | undefined): Page {
  const wording = (lines: readonly Line[]): string => lines.map(({ cells }) => textOf(cells)).join("\n");
  const most = Math.min(MAX_OVERLAP, page.lines.length - 1);
  for (let lines = most; previous && lines > 0; lines--) {
    if (wording(page.lines.slice(0, lines)) === wording(previous.lines.slice(-lines)))
      return { ...page, lines: page.lines.slice(lines) };
  }
  return page;
}

function readPages(name: string, pages: readonly Page[], sink: Sink): Found | Table[] {
  const report = {
    pages: withoutCopies(pages, sink.notes),
    locate: (page: number): string => `page ${page}`,
  };
  const blank = pages.flatMap(({ lines }, at) => (lines.length === 0 ? at + 1 : []));
  const isMostlyText = blank.length < pages.length / 2;
  const found = isMostlyText && (readReport(name, report, sink) ?? plainTable(fileTitle(name), report));
  // A scanner may stamp a line of text on each picture.
  if (!found && pages.filter(({ lines }) => lines.length < 3).length >= pages.length / 2)
    throw new Refusal(`${name} is a scan: its pages are pictures, with no text to read. ${exportAdvice("")}`);
  if (!found)
    throw new Refusal(
      `${name} is a PDF in which no results by precinct were recognized. ${exportAdvice(wordingOf(report))}`,
    );
  if (blank.length > 0) {
    const message = `The PDF has ${count(blank.length, "page")} with no text. If such a page is a picture of results, they are missing.`;
    sink.notes.problem("page with no text", `page ${blank[0]}`, message);
  }
  checkPageNumbers(pages, sink.notes);
  return "format" in found ? { ...found, format: `${found.format} (PDF)` } : [found];
}

export async function readPdf(
  file: SourceFile,
  sink: Sink,
  onProgress: TextFile["onProgress"],
): Promise<Found | Table[]> {
  const pages: Page[] = [];
  await extractText(file, ({ fragments, pageCount, isDamaged }) => {
    const where = `page ${pages.length + 1}`;
    if (isDamaged)
      sink.notes.problem("damaged page", where, "The page is damaged, and some of its text may be missing.");
    const page = toPage(fragments, pages.length);
    refuseTooMany("lines on one page", page.lines.length, 4 * MAX_LINES);
    refuseTooMany("turned headings on one page", page.turned.length, 4 * MAX_LINES);
    pages.push(withoutOverlap(page, pages.at(-1)));
    onProgress((EXTRACTION_SHARE * pages.length) / pageCount);
  });
  return readPages(file.name, pages, sink);
}
