import { groupBy } from "../../collections.ts";
import { isFigure } from "../figures.ts";
import {
  type Cell,
  follows,
  type Fragment,
  type Line,
  only,
  type Page,
  runsOf,
  type Span,
  spanOf,
  textOf,
} from "../page.ts";
import { isStamp, isTurnoutSentence, saysVoteFor } from "../wording.ts";
import { labelZonesOf } from "./zones.ts";

/** One table, or the part of it that is on one page. */
export interface Section {
  /** The lines since the last table: the head of the page, titles and headings. */
  readonly header: readonly Line[];
  readonly turned: readonly Fragment[];
  readonly body: readonly Line[];
  /** Where labels stand. Dominion sets two tables side by side, each with its own. */
  readonly labelZones: readonly Span[];
}

const ASIDE = /insufficient turnout|voter privacy|^protected$|^\d+ precincts$/i;
/** Such as "01 = Orla Finch", for a column headed "01". */
export const KEY = /^(\d\d) = (.+)/;

/** The lines of column numbers under each key, which look like a row of counts. */
function keyRowsIn(lines: readonly Line[]): Set<Line> {
  const rows = new Set<Line>();
  let keys = new Set<string>();
  for (const line of lines) {
    for (const { text } of line.cells) if (KEY.test(text)) keys.add(text.slice(0, 2));
    const figures = line.cells.filter(isFigure);
    if (figures.length === 0 || !figures.every(({ text }) => keys.has(text))) continue;
    rows.add(line);
    keys = new Set();
  }
  return rows;
}

function mayHoldCounts({ cells }: Line): boolean {
  if (!cells.slice(cells.length > 1 ? 1 : 0).some(isFigure)) return false;
  const text = textOf(cells);
  const isProse = cells.some(
    (cell) => isStamp(cell.text) || isTurnoutSentence(cell.text) || KEY.test(cell.text),
  );
  return !isProse && !isStamp(text) && !saysVoteFor(text);
}

/** Which of a page's lines are rows of counts, and which are those or the labels among them. */
function sortLines({ lines, turned }: Page): { rows: Set<Line>; body: Set<Line>; labelZones: Span[] } {
  const keyRows = keyRowsIn(lines);
  const figured = lines.filter((line) => mayHoldCounts(line) && !keyRows.has(line));
  const size = figured[0]?.size ?? 0;
  const labelZones = labelZonesOf({ lines, turned }, new Set(figured), size);
  const zoneOf = (cell: Cell): Span | undefined =>
    labelZones.find(({ left, right }) => cell.left >= left && cell.left < right);
  // A word may stand in place of a count or two.
  const rows = figured.filter(({ cells }) => {
    const counts = cells.filter((cell) => !zoneOf(cell));
    const runsOverCounts = cells.some(
      (cell) => !isFigure(cell) && cell.right > (zoneOf(cell)?.right ?? Infinity) + 3 * size,
    );
    return counts.filter(isFigure).length > counts.length / 2 && !runsOverCounts;
  });
  const labels = groupBy(
    rows.flatMap(({ cells }) => cells),
    zoneOf,
  );
  const labelEnds = new Map(labelZones.map((zone) => [zone, spanOf(labels.get(zone) ?? []).right]));
  // A heading set flush left may also end before the first counts begin.
  const isLabel = (cell: Cell): boolean => {
    const zone = zoneOf(cell);
    return (
      zone !== undefined &&
      cell.right <= zone.right + size &&
      cell.left < Math.max(zone.right - 6 * size, labelEnds.get(zone) ?? 0)
    );
  };
  const isLabelLine = ({ cells, y, size: own }: Line): boolean =>
    cells.every(isLabel) &&
    own < 1.5 * size &&
    !turned.some((text) => y > (text.turned?.top ?? 0) && y <= text.y + 1) &&
    !saysVoteFor(textOf(cells)) &&
    !isStamp(textOf(cells));
  return { rows: new Set(rows), body: new Set([...rows, ...lines.filter(isLabelLine)]), labelZones };
}

/** Cuts a page into tables of counts, each with what stands above it. */
export function sectionsOf(page: Page): Section[] {
  const lines = only(page.lines, ({ text }) => !ASIDE.test(text));
  const { rows, body, labelZones } = sortLines({ lines, turned: page.turned });
  const headings = page.turned.filter(({ right, size }) => right > (labelZones[0]?.right ?? 0) - 6 * size);
  const between = (top: number, bottom: number): Fragment[] =>
    headings.filter(({ y }) => y > top && y < bottom);
  const isOneTable = (above: Line, below: Line): boolean =>
    body.has(above) && body.has(below) && between(above.y, below.y).length === 0;
  const lastRow = [...rows].at(-1);
  const sections: Section[] = [];
  let [header, top] = [[] as Line[], -Infinity];
  for (const run of runsOf(lines, isOneTable)) {
    const own = run.filter((line) => rows.has(line));
    const [first, last] = [own[0], own.at(-1)];
    if (!first || !last) {
      header.push(...run);
      continue;
    }
    // Labels after the last counts are the next table's title or, at the foot of a page, a precinct whose counts are overleaf.
    const [wrapped = []] = runsOf(run.slice(run.indexOf(last)), follows);
    const end = last === lastRow ? run.length : run.indexOf(last) + wrapped.length;
    sections.push({ header, turned: between(top, first.y), body: run.slice(0, end), labelZones });
    [header, top] = [run.slice(end), last.y];
  }
  return sections;
}
