import { maxBy } from "../../collections.ts";
import {
  type Cell,
  distance,
  follows,
  type Line,
  middle,
  overlap,
  runsOf,
  type Span,
  spanOf,
  textOf,
} from "../page.ts";
import { isStamp, isTurnoutSentence, kindOf, officeIn, saysVoteFor } from "../wording.ts";
import { stacked } from "./headings.ts";

/** A column of counts with its heading. It spans both. */
export interface HeadedColumn extends Span {
  readonly heading: string;
  /** Where its counts end. */
  readonly edge: number;
}

const PARTY = /^(democrat(ic)?|republican|libertarian|green|non-?partisan)( party)?$/i;

const REPORT_NAME = /\b(canvass|statement of votes?|sovc|results report|official results)\b/i;

/** The titles above a table, from left to right. `masthead` is the text that stands on every page. */
export function titlesIn(above: readonly Line[], masthead: ReadonlySet<string>): Cell[] {
  const lines = above
    .filter(({ cells }) => !REPORT_NAME.test(textOf(cells)))
    .map((line) => ({
      ...line,
      cells: line.cells.filter(
        ({ text }) =>
          !isStamp(text) && !isTurnoutSentence(text) && !/^\(with |^(votes|percent)( percent)?$/i.test(text),
      ),
    }))
    .map((line) =>
      line.cells.length === 2 && /^\d+\)?$/.test(line.cells[1]?.text ?? "")
        ? { ...line, cells: [{ ...spanOf(line.cells), text: textOf(line.cells) }] }
        : line,
    )
    .filter(({ cells }) => cells.length > 0);
  const last = lines.at(-1);
  const parties = last?.cells.every(({ text }) => PARTY.test(text)) && lines.length > 1 ? last.cells : [];
  const paragraphs = runsOf(parties.length > 0 ? lines.slice(0, -1) : lines, follows).filter(
    (paragraph) => !paragraph.every(({ cells }) => cells.every(({ text }) => masthead.has(text))),
  );
  const wording = (paragraph: readonly Line[] = []): string =>
    textOf(paragraph.flatMap(({ cells }) => cells));
  const marked = paragraphs.map((paragraph) => saysVoteFor(wording(paragraph))).lastIndexOf(true);
  const isBare = (paragraphs[marked] ?? []).every(({ cells }) =>
    cells.every(({ text }) => officeIn(text) === ""),
  );
  const own = paragraphs.slice(marked < 0 ? -1 : Math.max(0, marked - Number(isBare))).flat();
  const titles = stacked(own.map(({ cells }) => cells));
  const whole = { ...spanOf(titles), text: wording(own) };
  if (parties.length > 0)
    return parties.map((party) => ({ ...party, text: `${whole.text} (${party.text})` }));
  return own.some(({ cells }) => cells.length > 1) ? titles : titles.slice(0, 1).map(() => whole);
}

const isTurnout = ({ heading }: HeadedColumn): boolean => kindOf(heading) === "turnout";
const isClosing = ({ heading }: HeadedColumn): boolean =>
  ["total", "no-choice", "write-ins"].includes(kindOf(heading));

const spread = (offsets: readonly number[]): number => Math.max(...offsets) - Math.min(...offsets);

/** Divides columns among several titles, which are either flush with their first column or centered over them all. */
function divide(columns: readonly HeadedColumn[], titles: readonly Cell[]): HeadedColumn[][] {
  const byKind = runsOf(columns, (previous, column) => !isClosing(previous) || isClosing(column));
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
  const isFlush = new Set(flush).size === flush.length && !(spread(centeredOffsets) < spread(flushOffsets));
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
  const groups: T[][] = [];
  for (const column of columns) {
    const group = groups.at(-1);
    // Counts of voters open a contest, unless they close the table.
    const opens =
      group &&
      isTurnout(column) &&
      columns.some((later) => later.left > column.left && !isTurnout(later)) &&
      (group.some((each) => kindOf(each.heading) === "candidate") ||
        (titles.length > 1 && group.some(({ heading }) => heading === column.heading)));
    if (group && !opens) group.push(column);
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
