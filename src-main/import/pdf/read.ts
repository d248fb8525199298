import { Refusal } from "../../refusal.ts";
import { count } from "../../words.ts";
import { exportAdvice } from "../reports/advice.ts";
import { type Line, type Page, textOf } from "../reports/page.ts";
import { toPage } from "../reports/positioned.ts";
import { readReport, wordingOf } from "../reports/read.ts";
import type { Sink } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import type { SourceFile } from "../types.ts";
import { extractText } from "./extract.ts";

const EXTRACTION_SHARE = 0.85;
const MOST_OVERLAP = 8;

/** A web page printed to PDF may repeat the last lines of each page at the head of the next. */
function withoutOverlap(page: Page, previous: Page | undefined): Page {
  const wording = (lines: readonly Line[]): string => lines.map(({ cells }) => textOf(cells)).join("\n");
  const most = Math.min(MOST_OVERLAP, page.lines.length - 1);
  for (let lines = most; previous && lines > 0; lines--) {
    if (wording(page.lines.slice(0, lines)) === wording(previous.lines.slice(-lines)))
      return { ...page, lines: page.lines.slice(lines) };
  }
  return page;
}

function readPages(name: string, pages: readonly Page[], sink: Sink): Found {
  const report = { pages, locate: (page: number): string => `page ${page}` };
  const blank = pages.flatMap(({ lines }, at) => (lines.length === 0 ? at + 1 : []));
  if (blank.length > pages.length / 2 || pages.length === 0)
    throw new Refusal(`${name} is a scan: its pages are pictures, with no text to read. ${exportAdvice("")}`);
  const found = readReport(name, report, sink);
  if (!found)
    throw new Refusal(
      `${name} is a PDF in which no results by precinct were recognized. ${exportAdvice(wordingOf(report))}`,
    );
  if (blank.length > 0) {
    const message = `The PDF has ${count(blank.length, "page")} with no text. If such a page is a picture of results, they are missing.`;
    sink.notes.problem("page with no text", `page ${blank[0]}`, message);
  }
  return { ...found, format: `${found.format} (PDF)` };
}

export async function readPdf(
  file: SourceFile,
  sink: Sink,
  onProgress: TextFile["onProgress"],
): Promise<Found> {
  const pages: Page[] = [];
  await extractText(file, (fragments, pageCount) => {
    pages.push(withoutOverlap(toPage(fragments, pages.length), pages.at(-1)));
    onProgress((EXTRACTION_SHARE * pages.length) / pageCount);
  });
  return readPages(file.name, pages, sink);
}
