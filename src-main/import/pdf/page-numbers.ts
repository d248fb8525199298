// A block report has no total for the county, so only its page numbers show that a precinct is missing or doubled.
import type { Notes } from "../notes.ts";
import { type Page, textOf } from "../reports/page.ts";

const PAGE_NUMBER = /\bpage:? ?(\d+)\b(?: of (\d+))?/i;
/** A page's number stands within this many lines of its head or foot. */
const MARGIN_LINES = 10;

/** NaN for what the page does not say. */
function stampOf({ lines }: Page): { number: number; of: number } {
  const margins = [...lines.slice(0, MARGIN_LINES), ...lines.slice(-MARGIN_LINES)];
  const [, number, of] = margins.map(({ cells }) => PAGE_NUMBER.exec(textOf(cells))).find(Boolean) ?? [];
  // A bare "3 of 120" at the foot may count precincts instead, so only its steps from page to page are used.
  const bare = lines.slice(-3).map(({ cells }) => /^(\d+) of \d+$/.exec(cells.at(-1)?.text ?? "")?.[1]);
  return { number: Number(number ?? bare.find(Boolean)), of: Number(of) };
}

const wording = ({ lines, turned }: Page): string =>
  [...lines.map(({ cells }) => textOf(cells)), textOf(turned)].join("\n");

/** Empties each page that has the number and the text of an earlier one, as where two parts were joined. */
export function withoutCopies(pages: readonly Page[], notes: Notes): Page[] {
  const latest = new Map<number, Page>();
  return pages.map((page, at) => {
    const { number } = stampOf(page);
    const earlier = number > 0 && latest.get(number);
    latest.set(number, page);
    if (!earlier || wording(earlier) !== wording(page)) return page;
    notes.leaveOut(`Page ${at + 1}`, "A page that is printed twice is counted once", 0, page.lines.length);
    return { lines: [], turned: [] };
  });
}

/** A long report is sometimes published in parts, or with pages taken out. */
export function checkPageNumbers(pages: readonly Page[], notes: Notes): void {
  const stamps = pages.map(stampOf);
  const stated = stamps[0]?.of ?? 0;
  const warn = (page: number, cause: string): void =>
    notes.problem("missing page", `page ${page}`, `${cause} Some results may be missing.`);
  if (stated > pages.length)
    return warn(1, `The report has ${stated} pages, but this file has ${pages.length}.`);
  const steps = stamps.map(({ number }, at) => number - (stamps[at - 1]?.number ?? NaN));
  if (steps.filter((step) => step === 1).length < (pages.length - 1) / 2) return;
  for (const [at, { number }] of stamps.entries()) {
    const step = steps[at] ?? 0;
    if (step > 1) warn(at + 1, `The report's page numbers jump from ${number - step} to ${number}.`);
  }
}
