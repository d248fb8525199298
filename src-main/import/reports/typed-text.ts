import { tidy } from "../words.ts";
import { typewriterCells } from "./figures.ts";
import { type Cell, type Line, MAX_LINES, type Report, textOf, TYPEWRITER } from "./page.ts";
import { withoutNumbers } from "./wording.ts";

const LONGEST_LINE = 400;
/** Codes that set up a printer, with which mainframe-style reports begin. */
// eslint-disable-next-line no-control-regex
const PRINTER_CODES = /\x1b(E|[&(][a-z][\d.a-z]*[A-Z])/g;

export interface PlacedRow {
  readonly cells: readonly Cell[];
  /** Counted in rows. */
  readonly row: number;
  readonly place: number;
  readonly startsPage: boolean;
}

/** Makes pages of rows. A page begins where the file says so, and wherever the report's first line comes again. */
export function paginate(rows: Iterable<PlacedRow>, locate: Report["locate"]): Report {
  const pages: { lines: Line[]; turned: [] }[] = [];
  let [head, top, isNew] = ["", 0, true];
  for (const { cells, row, place, startsPage } of rows) {
    isNew ||= startsPage;
    if (cells.length === 0) continue;
    const text = withoutNumbers(textOf(cells));
    head ||= text;
    if (isNew || text === head || pages.at(-1)?.lines.length === MAX_LINES) {
      pages.push({ lines: [], turned: [] });
      [top, isNew] = [row, false];
    }
    const y = (row - top) * TYPEWRITER.height;
    pages.at(-1)?.lines.push({ cells, y, size: TYPEWRITER.size, page: pages.length - 1, place });
  }
  return { pages, locate };
}

export function unescaped(html: string): string {
  const named: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: " " };
  return html.replace(
    /&(?:([a-z]{2,4})|#(\d{2,5})|#x([\da-f]{2,4}));/gi,
    (whole, name?: string, decimal?: string, hex?: string) =>
      name
        ? (named[name] ?? whole)
        : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? "20", 16)),
  );
}

function cellsOf(typed: string): Cell[] {
  const bare = unescaped(
    typed
      .slice(0, LONGEST_LINE)
      .replace(PRINTER_CODES, "")
      .replace(/<\/?[a-z!][^<>]*>/gi, ""),
  );
  const text = bare
    .split("\t")
    .reduce((line, part) => line.padEnd((Math.floor((line.length + 1) / 8) + 1) * 8) + part)
    .replace(/\s/g, " ");
  return typewriterCells({ text, left: 0, right: text.length * TYPEWRITER.width })
    .map((cell) => ({ ...cell, text: tidy(cell.text) }))
    .filter((cell) => cell.text !== "");
}

function* typedRows(text: string): Generator<PlacedRow> {
  for (const [row, line] of text.split(/\r*\n|\r/).entries()) {
    for (const [at, part] of line.split("\f").entries())
      yield { cells: cellsOf(part), row, place: row + 1, startsPage: at > 0 };
  }
}

/** A report laid out with spaces, in a text file or in a web page's `<pre>`. */
export const typedReport = (text: string): Report => paginate(typedRows(text), (line) => `line ${line}`);

/** Lines whose counts are set off by runs of spaces or dots, where a delimited file would have commas or tabs. */
export function looksTyped(start: string): boolean {
  const lines = start
    .split(/[\r\n\f]+/)
    .map((line) => line.slice(0, LONGEST_LINE).trim())
    .filter((line) => /\d/.test(line));
  const spaced = lines.filter(
    (line) =>
      /\S( {2,}|\.{3,} ?)[\d,.%]+($| )/.test(line) &&
      !/[^\d\s] *[,;] *\d+ *([,;]|$)|\t/.test(line.replace(/, \d{4}\b/, "")),
  );
  const delimited = lines.filter((line) => /\t|[,;]/.test(line.replace(/(?<=\d),(?=\d{3}\b)|, /g, "")));
  return spaced.length > 1 && delimited.length < lines.length / 2;
}
