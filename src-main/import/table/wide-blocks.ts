import type { Notes } from "../notes.ts";
import { isCount } from "../results/count.ts";
import { isTotalLabel, seatsIn } from "../results/labels.ts";
import { quoted, tidy } from "../words.ts";
import { cellsIn, countColumns, isStatistics, isText, shareOf } from "./cells.ts";
import { columnsWith, guessRoles, headingKey, PRECINCT_NAME, RESULT_HEADINGS } from "./headings.ts";
import { contestInTitles, type Layout, namesOffice } from "./layout.ts";
import { cellAt, filled, HEAD_ROWS, type Row, type Table, usedWidth } from "./table.ts";
import { nextWideLayout, startsBlock } from "./wide-header.ts";
import { isWide } from "./wide-roles.ts";

/** The rows under one header and title, over however many pages. */
export interface Block {
  readonly layout: Layout;
  readonly title: string;
  readonly rows: Row[];
}

/** A line directly above a later header names its contest, even where we don't know the office. */
function nearestTitle({ titles }: Layout): string | undefined {
  const lines = titles
    .map(filled)
    .filter((cells) => new Set(cells).size === 1)
    .map(([line = ""]) => tidy(line));
  return lines
    .filter(
      (line) =>
        isText(line) &&
        !/^page\b|^\W|[:=]|^vote for|results|report|election|canvass|statement|county$/i.test(line),
    )
    .at(-1);
}

/** The header's text over the precincts, where that is a contest's title, or the last line of one. */
function cornerTitle({ header, roles }: Layout, isTitle: (cell: string) => boolean): string | undefined {
  return cellsIn(header, roles.indexOf("precinct")).find(
    (cell) => isText(cell) && !namesUnits(cell) && isTitle(cell),
  );
}

const namesUnits = (heading: string): boolean => guessRoles([heading], RESULT_HEADINGS)[0] !== "ignore";

function firstTitle(table: Table, layout: Layout): string {
  const corner = cornerTitle(
    layout,
    (cell) => seatsIn(cell) !== null || (namesOffice(cell) && !/district$/i.test(cell)),
  );
  const office = [contestInTitles(layout.titles), corner].filter(Boolean).join(" ") || undefined;
  if (office && !/\b(election|primary)\b/i.test(office)) return office;
  // "Presidential Election" may stand over every sheet of a workbook, whatever its contest.
  if (table.isNamed) return office ? `${table.title}: ${office}` : table.title;
  return nearestTitle(layout) ?? office ?? table.title;
}

function repeatsHeader(next: Layout, { header }: Layout): boolean {
  const text = ({ cells }: Row): string => cells.slice(0, usedWidth(cells)).join();
  return next.header.every((row) => header.some((earlier) => text(earlier) === text(row)));
}

/** A later header heads its precincts as the one before did, or has the same ones. Otherwise it is a precinct with remarks for counts. */
function followsOn(next: Layout, { headings, roles, sample }: Layout): boolean {
  const columns = columnsWith(next.roles, "precinct");
  const known = ["", ...headings.filter((_, at) => roles[at] !== "candidate-votes")];
  const earlier = new Set(columnsWith(roles, "precinct").flatMap((column) => cellsIn(sample, column)));
  const isHeadedAlike = (label = ""): boolean =>
    known.includes(label) || PRECINCT_NAME.test(headingKey(label));
  const hasSameUnits = (column: number): boolean =>
    shareOf(
      cellsIn(next.sample, column).filter((cell) => !isTotalLabel(cell)),
      (cell) => earlier.has(cell),
    ) > 0.5;
  return (
    isWide(next.roles) &&
    columns.every((column) => isHeadedAlike(next.headings[column]) || hasSameUnits(column))
  );
}

/** A later header that does not say where its precincts are has them where the one before did. */
function withUnitsAsBefore(next: Layout | undefined, { roles }: Layout): Layout | undefined {
  const column = roles.indexOf("precinct");
  if (!next || isWide(next.roles) || next.roles[column] !== "ignore") return next;
  return { ...next, roles: next.roles.map((role, at) => (at === column ? "precinct" : role)) };
}

/** Where the rows from `start` meet another header, and where the last counts before it are. */
function findEnd(
  rows: readonly Row[],
  start: number,
  { roles }: Layout,
): { afterCounts: number; end: number } {
  const columns = columnsWith(roles, "candidate-votes");
  let [end, afterCounts] = [start, start];
  for (let row = rows[end]; row && !(afterCounts > start && startsBlock(row, columns)); row = rows[++end]) {
    if (columns.some((column) => isCount(cellAt(row, column)))) afterCounts = end + 1;
  }
  return { afterCounts, end };
}

function isPageTitle(row: Row, { layout }: Block): boolean {
  const text = filled(row).join();
  return (
    /^page:? \d+( of \d+)?(,(?![\d,]+(,|$))|$)/i.test(text) ||
    layout.titles.some((title) => filled(title).join() === text)
  );
}

/** Rows of counts that stand under no header that was understood. */
export function noteCountsAbove(table: Table, { titles }: Layout, notes: Notes): void {
  for (const row of titles) {
    const counts = countColumns(row).length;
    if (counts < 2 || isStatistics(row)) continue;
    const message = `The row has counts but no header, and was left out: ${quoted(filled(row).join(", "))}.`;
    notes.unreadable("row without a header", table.locate(row.number), message, counts);
  }
}

/** Cuts a table at each new header or contest title. */
export function splitBlocks(table: Table, rows: readonly Row[], first: Layout, notes: Notes): Block[] {
  let block: Block = { layout: first, title: firstTitle(table, first), rows: [] };
  const blocks = [block];
  noteCountsAbove(table, first, notes);
  let start = first.titles.length + first.header.length;
  while (start < rows.length) {
    const { afterCounts, end } = findEnd(rows, start, block.layout);
    const found = end < rows.length ? nextWideLayout(rows.slice(afterCounts, end + HEAD_ROWS)) : undefined;
    const next = withUnitsAsBefore(found, block.layout);
    const isRepeat = next !== undefined && repeatsHeader(next, block.layout);
    const nextStart = afterCounts + (next ? next.titles.length + next.header.length : 0);
    const isHeader = next !== undefined && nextStart > end && (isRepeat || followsOn(next, block.layout));
    // Under a repeated header, a row before it may name the precinct whose modes follow.
    const last = isHeader && !isRepeat ? afterCounts : end;
    const titleLine = isHeader ? contestInTitles(next.titles) : undefined;
    for (const row of rows.slice(start, last))
      if (!isPageTitle(row, block) && (row.number <= (rows[afterCounts - 1]?.number ?? 0) || !titleLine))
        block.rows.push(row);
    if (end === rows.length) break;
    start = isHeader ? nextStart : end + 1;
    if (!isHeader) {
      const message = "The row has text where the counts should be, and was left out.";
      notes.unreadable("unreadable row", table.locate(rows[end]?.number ?? 0), message);
      continue;
    }
    noteCountsAbove(table, next, notes);
    const titles = next.titles.filter((row) => !isPageTitle(row, block));
    const corner = isRepeat
      ? undefined
      : cornerTitle(next, (cell) => !cellsIn(first.header, first.roles.indexOf("precinct")).includes(cell));
    const title =
      corner ??
      contestInTitles(titles) ??
      (isRepeat ? undefined : nearestTitle({ ...next, titles })) ??
      block.title;
    if (isRepeat && title === block.title) continue;
    block = { layout: isRepeat ? { ...block.layout, titles: next.titles } : next, title, rows: [] };
    blocks.push(block);
  }
  return blocks;
}
