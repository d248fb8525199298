import { setImmediate } from "node:timers/promises";
import type { PDFDocumentProxy, PDFPageProxy } from "unpdf/pdfjs";
import { Refusal } from "../../refusal.ts";
import { asBuffer } from "../decode.ts";
import type { Fragment } from "../reports/page.ts";
import type { SourceFile } from "../types.ts";
import { loadPdfLibrary } from "./library.ts";

export interface PdfLimits {
  readonly pages: number;
  readonly seconds: number;
  /** Pieces of text in the whole file. */
  readonly fragments: number;
}

/** A county of 2,000 precincts prints some 10,000 pages. */
export const PDF_LIMITS: PdfLimits = { pages: 20_000, seconds: 600, fragments: 8_000_000 };

const SMALLER = "Export fewer contests, or the results as CSV, a spreadsheet or XML.";
/** Text further than this from level or upright, in radians, is a watermark. */
const MOST_TILT = 0.15;

type TextItem = Extract<
  Awaited<ReturnType<PDFPageProxy["getTextContent"]>>["items"][number],
  { str: string }
>;

/** A piece of text in page coordinates, with y downwards. */
interface Run {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly length: number;
  readonly size: number;
  /** Clockwise, from 0 to 3. */
  readonly quarterTurns: number;
}

/** Some programs put a few bytes before the signature, which the standard allows. */
export function isPdf({ bytes }: SourceFile): boolean {
  return /^%PDF-|[\r\n\xBF]%PDF-\d\.\d/.test(asBuffer(bytes).toString("latin1", 0, 1024));
}

function toRun({ str, transform, width }: TextItem): Run[] {
  const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = transform.map(Number);
  const angle = Math.atan2(-b, a);
  const turns = Math.round(angle / (Math.PI / 2));
  const size = Math.hypot(c, d);
  const isPlaced = Number.isFinite(x + y + width + size) && size > 0;
  if (str.trim() === "" || !isPlaced || Math.abs(angle - (turns * Math.PI) / 2) > MOST_TILT) return [];
  return [{ text: str, x, y: -y, length: width, size, quarterTurns: (turns + 4) % 4 }];
}

/** Turns the page so that its figures are level, whichever way it was stored. */
function upright(runs: readonly Run[]): Fragment[] {
  const weights = [0, 1, 2, 3].map((turns) =>
    runs.reduce((weight, run) => weight + (run.quarterTurns !== turns ? 0 : /\d/.test(run.text) ? 20 : 1), 0),
  );
  const pageTurns = weights.indexOf(Math.max(...weights));
  return runs.flatMap(({ text, length, size, quarterTurns, ...start }): Fragment[] => {
    let { x, y } = start;
    for (let turn = 0; turn < pageTurns; turn++) [x, y] = [y, -x];
    const turns = (quarterTurns - pageTurns + 4) % 4;
    if (turns === 0) return [{ text, left: x, right: x + length, y, size }];
    if (turns === 3)
      return [{ text, left: x - size, right: x, y, size, turned: { top: y - length, reads: "up" } }];
    if (turns === 2) return [];
    return [{ text, left: x, right: x + size, y: y + length, size, turned: { top: y, reads: "down" } }];
  });
}

function toRefusal(name: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof Error && error.name === "PasswordException")
    return new Refusal(`${name} is protected by a password. Save a copy without one.`);
  return new Refusal(`${name} is a damaged or incomplete PDF. Download or export it again.`);
}

/**
 * Hands over the text of each page, with its position. Nothing is drawn, no script in the file is run, and no
 * address is given from which fonts or character maps could be fetched.
 */
export async function extractText(
  { name, bytes }: SourceFile,
  onPage: (fragments: Fragment[], pageCount: number) => void,
  limits = PDF_LIMITS,
): Promise<void> {
  const { getDocument } = await loadPdfLibrary();
  const deadline = performance.now() + limits.seconds * 1000;
  const task = getDocument({
    // The library takes ownership of what it is given.
    data: new Uint8Array(bytes),
    verbosity: 0,
    stopAtErrors: true,
    useWasm: false,
    useWorkerFetch: false,
    useSystemFonts: false,
    disableFontFace: true,
  });
  const tooSlow = new Refusal(`${name} could not be read in ${limits.seconds} seconds. ${SMALLER}`);
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>(
    (_, reject) => (timer = setTimeout(reject, limits.seconds * 1000, tooSlow)),
  );
  const orRefusal = <T>(work: Promise<T>): Promise<T> =>
    Promise.race([work, expiry]).catch((error: unknown) => Promise.reject(toRefusal(name, error)));
  try {
    const document: PDFDocumentProxy = await orRefusal(task.promise);
    if (document.numPages > limits.pages)
      throw new Refusal(`${name} has more than ${limits.pages.toLocaleString("en-US")} pages. ${SMALLER}`);
    let fragments = 0;
    for (let number = 1; number <= document.numPages; number++) {
      const page = await orRefusal(document.getPage(number));
      const { items } = await orRefusal(page.getTextContent());
      page.cleanup();
      const runs = items.flatMap((item) => ("str" in item ? toRun(item) : []));
      if ((fragments += runs.length) > limits.fragments)
        throw new Refusal(`${name} holds too much text. ${SMALLER}`);
      if (performance.now() > deadline) throw tooSlow;
      onPage(upright(runs), document.numPages);
      // The library works in promises alone, which would keep progress messages from leaving.
      await setImmediate();
    }
  } finally {
    clearTimeout(timer);
    await task.destroy();
  }
}
