import { sum } from "../../../statistics.ts";
import { cached, groupBy } from "../../collections.ts";
import { isCount, numberIn } from "../figures.ts";
import { type Cell, type Line, type Page, spanOf } from "../page.ts";
import { isStamp, kindOf, officeIn, seatsOf } from "../wording.ts";
import { matchHeadings, splitHeader } from "./headings.ts";
import { withLettersJoined } from "./lettered.ts";
import { panelsOf, type Row } from "./rows.ts";
import { sectionsOf } from "./sections.ts";
import { groupByTitle, titlesIn } from "./titles.ts";

/** A row of one contest. Its cells go by heading. */
export interface GridRow {
  readonly label: string;
  readonly cells: ReadonlyMap<string, Cell> | null;
  readonly place: number;
}

export interface CanvassContest {
  readonly office: string;
  readonly seats: number;
  /** The rows under each set of headings. A contest too wide for a page has several. */
  readonly grids: Map<string, GridRow[]>;
}

export interface Canvass {
  readonly contests: CanvassContest[];
  /** Columns that hold votes and have no heading. */
  readonly unheaded: { place: number; votes: number; contest: string }[];
  /** Words that stand among the counts. */
  readonly strays: Line[];
  /** Labels that repeat within one table on one page: the counting groups under each precinct. */
  readonly repeated: Set<string>;
}

/** Text that stands at the head of most pages, from the first on. */
function masthead(pages: readonly Page[]): Set<string> {
  const printed = pages.filter(({ lines }) => lines.length > 2);
  const texts = printed.flatMap(({ lines }) => [
    ...new Set(lines.slice(0, 15).flatMap(({ cells }) => cells.map(({ text }) => text))),
  ]);
  const onFirst = new Set(printed[0]?.lines.flatMap(({ cells }) => cells.map(({ text }) => text)));
  const counts = groupBy(texts, (text) => text);
  return new Set(
    [...onFirst].filter(
      (text) =>
        printed.length > 1 &&
        (counts.get(text)?.length ?? 0) > 0.8 * printed.length &&
        officeIn(text) === text,
    ),
  );
}

/** Some columns of a table, under a key made of their headings. Two may share a heading, such as "Write-in". */
function gridOf(
  rows: readonly Row[],
  columns: readonly { heading: string; index: number }[],
): [string, GridRow[]] {
  const headings = columns.map(({ heading }) => heading);
  const keys = headings.map(
    (heading, at) => `${heading}\n${headings.slice(0, at).filter((other) => other === heading).length}`,
  );
  const byKey = (cells: NonNullable<Row["cells"]>): Map<string, Cell> =>
    new Map(
      columns.flatMap(({ index }, at) =>
        cells[index] && cells[index].text !== "-" ? [[keys[at] ?? "", cells[index]] as const] : [],
      ),
    );
  return [
    headings.join("\t"),
    rows.map(({ label, cells, place }) => ({ label, place, cells: cells && byKey(cells) })),
  ];
}

export const headingOf = (key: string): string => key.slice(0, key.indexOf("\n"));

/** A wide contest repeats its title over further candidates. Another contest of that title starts over with other totals. */
function hasOtherTotals({ grids }: CanvassContest, rows: readonly GridRow[]): boolean {
  const totals = (some: readonly GridRow[]): string[] =>
    some.flatMap(({ cells }) =>
      [...(cells ?? [])]
        .filter(([key]) => kindOf(headingOf(key)) === "total")
        .slice(0, 1)
        .map(([, { text }]) => text),
    );
  const opening = (some: readonly GridRow[]): string =>
    some
      .slice(0, 3)
      .map(({ label }) => label)
      .join();
  return [...grids.values()].some((grid) => {
    if (opening(grid) !== opening(rows)) return false;
    const earlier = totals(grid.slice(0, rows.length));
    return totals(rows).some((total, at) => total !== (earlier[at] ?? total));
  });
}

function noteRepeats(rows: readonly Row[], repeated: Set<string>): void {
  for (const [label, same] of groupBy(
    rows.filter(({ cells }) => cells),
    (row) => row.label,
  ))
    if (same.length > 1) repeated.add(label);
}

/** Gathers each contest's rows from the tables on all the pages. */
export function findCanvass(pages: readonly Page[]): Canvass {
  const canvass: Canvass = { contests: [], unheaded: [], strays: [], repeated: new Set() };
  const sections = pages
    .flatMap((page) => sectionsOf(withLettersJoined(page)))
    .map((section) => ({ section, header: splitHeader(section) }));
  const everywhere = masthead(pages);
  // Where all the contests fit across one page, their titles stand on every page too.
  if (sections.every(({ header }) => titlesIn(header.above, everywhere).length === 0)) everywhere.clear();
  const latest = new Map<string, CanvassContest>();
  let [current, lastHeadings] = [undefined as CanvassContest | undefined, [] as Cell[]];

  const contestFor = (title: string, tables: readonly GridRow[][]): CanvassContest => {
    const office = officeIn(title);
    const known = latest.get(office);
    if (known && !tables.some((rows) => hasOtherTotals(known, rows))) return known;
    const contest = { office, seats: seatsOf(title), grids: new Map<string, GridRow[]>() };
    latest.set(office, contest);
    canvass.contests.push(contest);
    return contest;
  };

  for (const { section, header } of sections) {
    const own = header.headings.filter(({ text }) => !isStamp(text));
    const headings = (lastHeadings = own.length > 0 ? own : lastHeadings);
    const titles = titlesIn(header.above, everywhere);
    const panels = panelsOf(section);
    const all = panels.flatMap((panel) => panel.columns.map((column, index) => ({ panel, index, column })));
    const matched = matchHeadings(
      headings,
      all.map(({ column }) => column),
    );
    const columns = all.flatMap(({ panel, index, column }, at) => {
      const heading = matched[at];
      return heading
        ? { ...spanOf([heading, column.whole]), edge: column.right, heading: heading.text, panel, index }
        : [];
    });
    for (const { rows, strays } of panels) {
      noteRepeats(rows, canvass.repeated);
      canvass.strays.push(...strays);
    }
    for (const group of groupByTitle(columns, titles)) {
      const tables = new Map(
        [...groupBy(group.columns, (column) => column.panel)].map(([panel, some]) =>
          gridOf(panel.rows, some),
        ),
      );
      if (tables.size === 0) continue;
      if (officeIn(group.title) !== "" || !current) current = contestFor(group.title, [...tables.values()]);
      for (const [key, rows] of tables) cached(current.grids, key, () => []).push(...rows);
    }
    for (const { panel, index } of all.filter((_, at) => !matched[at])) {
      const votes = sum(
        panel.rows
          .flatMap(({ cells }) => cells?.[index] ?? [])
          .filter(isCount)
          .map(numberIn),
      );
      const contest = titles.length > 1 ? "" : (current?.office ?? "");
      if (votes > 0) canvass.unheaded.push({ place: panel.rows[0]?.place ?? 0, votes, contest });
    }
  }
  return canvass;
}
