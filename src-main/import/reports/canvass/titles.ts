import { maxBy } from "../../collections.ts";
import {
  type Cell,
  distance,
  follows,
  type Line,
  middle,
  only,
  overlap,
  runsOf,
  type Span,
  spanOf,
  textOf,
} from "../page.ts";
import { isClosing, isStamp, isTurnoutSentence, kindOf, officeIn, saysVoteFor } from "../wording.ts";
import { stacked } from "./headings.ts";

/** A column of counts with its heading. It spans both. */
export interface HeadedColumn extends Span {
  readonly heading: string;
  /** Where its counts end. */
  readonly edge: number;
}

const PARTY = /^(democrat(ic)?|republican|libertarian|green|non-?partisan)( party)?$/i;

const REPORT_NAME = /\b(canvass|statement of votes?|sovc|results report|official results)\b/i;
const ASIDE = /^\(with |^(votes|percent)( percent)?$/i;

const wording = (lines: readonly Line[]): string => textOf(lines.flatMap(({ cells }) => cells));

export const holdsSeveralTitles = (title: string): boolean => title.split(/\bvote for\b/i).length > 2;

/** "VOTE FOR  1" and "DISTRICT  5" have a wide space in them. */
function withNumbersJoined(line: Line): Line {
  const words = runsOf(
    line.cells,
    (previous, cell) => /^\d+\)?$/.test(cell.text) && distance(previous, cell) < 2 * line.size,
  );
  return { ...line, cells: words.map((cells) => ({ ...spanOf(cells), text: textOf(cells) })) };
}

/** The paragraph that says "Vote for", with the one before if it says nothing else, and what follows; or the last paragraph. */
function titleLines(lines: readonly Line[], masthead: ReadonlySet<string>): Line[] {
  const isMasthead = ({ cells }: Line): boolean => cells.every(({ text }) => masthead.has(text));
  const paragraphs = runsOf(lines, follows);
  const marked = paragraphs.map((paragraph) => saysVoteFor(wording(paragraph))).lastIndexOf(true);
  const isBare = paragraphs[marked]?.every(({ cells }) => cells.every(({ text }) => officeIn(text) === ""));
  const unmarked = paragraphs.filter((paragraph) => !paragraph.every(isMasthead)).slice(-1);
  const all = (marked < 0 ? unmarked : paragraphs.slice(Math.max(0, marked - Number(isBare)))).flat();
  const own = all.filter((line) => !isMasthead(line));
  // In a presidential primary, the office stands on every page and only the party changes.
  return /^(\(|$)/.test(officeIn(wording(own))) ? all : own;
}

/** A long title may run into its neighbor, but each still stands over its own "Vote for". Null unless that parts them. */
function untangled(lines: readonly Line[]): Cell[] | null {
  const marks = lines
    .map(({ cells }) => cells.filter(({ text }) => saysVoteFor(text)))
    .find(({ length }) => length > 1);
  if (!marks || !stacked(lines.map(({ cells }) => cells)).some(({ text }) => holdsSeveralTitles(text)))
    return null;
  const markOf = (cell: Cell): Cell | undefined =>
    maxBy(marks, (mark) => -Math.min(Math.abs(middle(mark) - middle(cell)), Math.abs(mark.left - cell.left)));
  const pieces = lines.flatMap(({ cells }) => cells);
  // A title with no "Vote for", such as that of the statistics, stays as it is.
  const apart = pieces.filter((cell) => !marks.some((mark) => overlap(mark, cell)));
  const titles = marks.map((mark) => {
    const own = pieces.filter((cell) => !apart.includes(cell) && markOf(cell) === mark);
    return { ...spanOf(own), text: textOf(own) };
  });
  if (titles.some(({ text }) => officeIn(text) === "")) return null;
  return [...stacked([apart]), ...titles].sort((a, b) => middle(a) - middle(b));
}

/** The titles above a table, from left to right. `masthead` is the text that stands on every page. */
export function titlesIn(above: readonly Line[], masthead: ReadonlySet<string>): Cell[] {
  const lines = only(
    above.filter(({ cells }) => !REPORT_NAME.test(textOf(cells)) && !cells.some(({ text }) => isStamp(text))),
    ({ text }) => !isTurnoutSentence(text) && !ASIDE.test(text),
  ).map(withNumbersJoined);
  const last = lines.at(-1);
  const parties = last?.cells.every(({ text }) => PARTY.test(text)) && lines.length > 1 ? last.cells : [];
  const own = titleLines(parties.length > 0 ? lines.slice(0, -1) : lines, masthead);
  if (parties.length > 0)
    return parties.map((party) => ({ ...party, text: `${wording(own)} (${party.text})` }));
  const titles = untangled(own) ?? stacked(own.map(({ cells }) => cells));
  if (own.length === 0 || own.some(({ cells }) => cells.length > 1)) return titles;
  return [{ ...spanOf(titles), text: wording(own) }];
}

const isTurnout = ({ heading }: HeadedColumn): boolean => kindOf(heading) === "turnout";
const endsContest = ({ heading }: HeadedColumn): boolean =>
  isClosing(heading) || kindOf(heading) === "write-ins";

const spread = (offsets: readonly number[]): number => Math.max(...offsets) - Math.min(...offsets);

/** Divides columns among several titles, which are either flush with their first column or centered over them all. */
function divide(columns: readonly HeadedColumn[], titles: readonly Cell[]): HeadedColumn[][] {
  const byKind = runsOf(columns, (previous, column) => !endsContest(previous) || endsContest(column));
  if (
    byKind.length === titles.length &&
    byKind.every((run, at) => overlap(spanOf(run), titles[at] ?? spanOf(run)))
  )
    return byKind;
  const flush = titles.map(({ left }) => columns.findIndex(({ edge }) => edge > left));
  const flushOffsets = flush.map((start, at) => (columns[start]?.edge ?? Infinity) - (titles[at]?.left ?? 0));
  const centered = [0];
  const centeredOffsets = titles.map((title, at) => {
    const start = centered.at(-1) ?? 0;
    const offset = (end: number): number => middle(spanOf(columns.slice(start, end))) - middle(title);
    const ends = columns.map((_, end) => end + 1).slice(start);
    const end =
      at === titles.length - 1 ? columns.length : (maxBy(ends, (each) => -Math.abs(offset(each))) ?? start);
    centered.push(end);
    return offset(end);
  });
  const isCentered =
    centeredOffsets.every((offset) => Math.abs(offset) < 3) || spread(centeredOffsets) < spread(flushOffsets);
  const isFlush = new Set(flush).size === flush.length && !isCentered;
  const starts = isFlush ? flush : centered;
  return titles.map((_, at) =>
    columns.slice(at === 0 ? 0 : starts[at], at === titles.length - 1 ? undefined : starts[at + 1]),
  );
}

/** The columns of each contest in a table. One without a title carries on from the page before. */
export function groupByTitle<T extends HeadedColumn>(
  columns: readonly T[],
  titles: readonly Cell[],
): { title: string; columns: T[] }[] {
  const isAfterStatistics = (column: T, group: readonly T[]): boolean =>
    /^statistics$/i.test(titles[0]?.text ?? "") && group[0] === columns[0] && !isTurnout(column);
  // Counts of voters open a contest, unless they close the table.
  const opensContest = (column: T, group: readonly T[]): boolean =>
    isTurnout(column) &&
    columns.some((later) => later.left > column.left && !isTurnout(later)) &&
    group.some(
      ({ heading }) => kindOf(heading) === "candidate" || (titles.length > 1 && heading === column.heading),
    );
  const groups: T[][] = [];
  for (const column of columns) {
    const group = groups.at(-1);
    if (
      group &&
      !opensContest(column, group) &&
      !(group.every(isTurnout) && isAfterStatistics(column, group))
    )
      group.push(column);
    else groups.push([column]);
  }
  const nearest = (title: Cell): T[] | undefined =>
    maxBy(groups, (group) => -distance(spanOf(group), { left: middle(title), right: middle(title) }));
  return groups.flatMap((group) => {
    const own = titles.filter((title) => nearest(title) === group);
    if (own.length < 2) return { title: own[0]?.text ?? "", columns: group };
    return divide(group, own).map((some, at) => ({
      title: own[at]?.text ?? "",
      columns: group.filter((column) => some.includes(column)),
    }));
  });
}
