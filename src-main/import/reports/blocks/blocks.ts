import { groupBy } from "../../collections.ts";
import { plain } from "../../words.ts";
import { follows, type Line, type Page, runsOf, type Span, textOf } from "../page.ts";
import {
  isBlockHeading,
  isStamp,
  isTurnoutSentence,
  kindOf,
  officeIn,
  saysVoteFor,
  seatsOf,
  TOTAL_AND_TITLE,
  withoutNumbers,
} from "../wording.ts";
import { columnsOf, headingsOver } from "./columns.ts";
import type { CountLine } from "./count-lines.ts";
import type { Precincts } from "./precincts.ts";
import type { Run } from "./runs.ts";

/** Lines of counts under one set of headings. */
export interface Part {
  readonly rows: readonly CountLine[];
  readonly columns: readonly Span[];
  readonly headings: readonly string[];
}

/** One contest in one precinct. */
export interface Block {
  /** Null for a summary that stands before the precincts or after them. */
  readonly precinct: string | null;
  /** Empty for counts of voters and ballots, and for counts under no title. */
  readonly office: string;
  readonly seats: number;
  /** The total that stands beside the title. */
  readonly stated: string | null;
  readonly parts: Part[];
}

const LONGEST_TITLE = 300;
const PARTY_BANNER = /^\*{3,} ?\(?([a-z ]+?)\)? ?\*{3,}$/i;
const FILLER = /^\(?(with \d+ of \d+|continued|no candidates? filed)|^statistics$|^[-=*_ ]+$/i;
/** Such as "A - # Of Paper Absentee", for a column headed "A". */
const LEGEND = /^([A-Z]{1,2}) ?- ?(?:# of )?(.+?)(?: [\d,]+\b.*)?$/i;

export const rowsOf = ({ parts }: Block): CountLine[] => parts.flatMap(({ rows }) => rows);

export const placeOf = ({ parts }: Block): number => parts[0]?.rows[0]?.line.place ?? 0;

export const namesIn = (rows: readonly CountLine[]): string[] =>
  rows.map(({ label }) => label).filter((label) => kindOf(label) === "candidate");

/** The wording of what stands above a precinct's name at the head of a page, or at the foot of most pages. */
function marginWording(
  pages: readonly Page[],
  precincts: ReadonlyMap<Line, string>,
  runs: readonly Run[],
): Set<string> {
  const body = groupBy(
    [...precincts.keys(), ...runs.flatMap(({ rows }) => rows.map(({ line }) => line))],
    ({ page }) => page,
  );
  const wording = (lines: readonly Line[]): string[] =>
    lines.flatMap(({ cells }) => cells.map(({ text }) => withoutNumbers(text)));
  const [heads, feet] = [[] as string[], [] as string[]];
  for (const [page, own] of body) {
    const lines = pages[page]?.lines ?? [];
    const [top, ...rest] = own.sort((a, b) => a.y - b.y);
    const above = lines.filter(({ y }) => top && precincts.has(top) && y < top.y);
    if (!above.some(({ cells }) => saysVoteFor(textOf(cells)))) heads.push(...wording(above));
    feet.push(...wording(lines.filter(({ y }) => y > ((rest.at(-1) ?? top)?.y ?? 0))));
  }
  const common = (texts: string[], least: number): string[] =>
    [...groupBy(texts, (text) => text)].filter(([, same]) => same.length >= least).map(([text]) => text);
  return new Set([
    ...common(heads, Math.min(2, pages.length)),
    ...common(feet, Math.max(2, 0.6 * pages.length)),
  ]);
}

/** The paragraph that says "Vote for" or comes before those words; without them, the last paragraph. */
function titleIn(lines: readonly Line[]): string {
  const paragraphs = runsOf(lines, follows).map((paragraph) =>
    textOf(paragraph.flatMap(({ cells }) => cells)),
  );
  const beside = paragraphs.map((text) => TOTAL_AND_TITLE.exec(text)).find(Boolean);
  if (beside) return `${beside[2]} ${paragraphs.filter(saysVoteFor).at(-1) ?? ""}`;
  const at = paragraphs.map(saysVoteFor).lastIndexOf(true);
  const [before = "", own = paragraphs.at(-1) ?? ""] = [paragraphs[at - 1], paragraphs[at]];
  return at >= 0 && officeIn(own) === "" ? `${before} ${own}` : own;
}

/** A contest that runs over a page has its title printed again. */
function carriesOn(block: Block, { rows }: Run): boolean {
  const earlier = rowsOf(block);
  const names = new Set(namesIn(earlier));
  return earlier.at(-1)?.line.page !== rows[0]?.line.page && !namesIn(rows).some((name) => names.has(name));
}

/** Goes down a report, giving each run of counts its precinct, its contest and its headings. */
class BlockFinder {
  readonly blocks: Block[] = [];
  readonly #precincts: ReadonlyMap<Line, string>;
  readonly #isByContest: boolean;
  readonly #margins: ReadonlySet<string>;
  readonly #legend: ReadonlyMap<string | undefined, string | undefined>;
  /** Headings hold until others replace them, since some reports print them once a page. */
  #heads: readonly Line[] = [];
  #precinct: string | null = null;
  #party = "";
  #title = "";
  #current: Block | null = null;

  constructor(pages: readonly Page[], runs: readonly Run[], { names, isByContest }: Precincts) {
    this.#precincts = names;
    this.#isByContest = isByContest;
    this.#margins = marginWording(pages, isByContest ? new Map() : names, runs);
    const entries = pages[0]?.lines.map(({ cells }) => LEGEND.exec(textOf(cells)) ?? []);
    this.#legend = new Map(entries?.map(([, key, meaning]) => [key, meaning]));
  }

  read(run: Run): void {
    const part = this.#partOf(run);
    const lines = this.#titleLines(run, part);
    const isSameBallot =
      this.#isByContest &&
      this.blocks.slice(-1).some((last) => namesIn(rowsOf(last)).includes(namesIn(run.rows)[0] ?? ""));
    const title = (this.#title =
      isSameBallot && !lines.some(({ cells }) => saysVoteFor(textOf(cells))) ? this.#title : titleIn(lines));
    const office = this.#officeIn(title);
    const current = this.#current;
    const isTurnout = run.rows.every(({ label }) => kindOf(label) === "turnout");
    const isBeforeContests = isTurnout && !saysVoteFor(title) && !current?.office;
    if (
      current &&
      !isBeforeContests &&
      (office === "" || (office === current.office && carriesOn(current, run)))
    ) {
      current.parts.push(part);
      return;
    }
    this.#current = {
      precinct: this.#precinct,
      office: isBeforeContests ? "" : office,
      seats: seatsOf(title),
      stated: lines.map(({ cells }) => TOTAL_AND_TITLE.exec(textOf(cells))?.[1]).find(Boolean) ?? null,
      parts: [part],
    };
    this.blocks.push(this.#current);
  }

  #partOf({ heads, rows }: Run): Part {
    const columns = columnsOf(rows);
    const own = heads.filter((line) => !this.#precincts.has(line) || line.cells.length > 1);
    if (own.length > 0) this.#heads = own;
    const headings = headingsOver(this.#heads, columns).map(
      (heading) => this.#legend.get(heading) ?? heading,
    );
    return { rows, columns, headings };
  }

  /** Takes note of a precinct or a party above a run, and returns the lines that may be its title. */
  #titleLines({ above, heads }: Run, { columns }: Part): Line[] {
    let lines: Line[] = [];
    for (const [at, line] of above.entries()) {
      const [text, name] = [textOf(line.cells), this.#precincts.get(line)];
      const banner = PARTY_BANNER.exec(text)?.[1];
      if (name !== undefined && name !== this.#precinct)
        [this.#precinct, this.#party, this.#current, lines] = [
          name,
          "",
          null,
          this.#isByContest ? lines : [],
        ];
      if (banner) this.#party = banner;
      if (banner || name !== undefined || FILLER.test(text)) continue;
      // A title may share its line with the headings.
      const end = heads.includes(line) ? (columns[0]?.left ?? 0) - 6 * line.size : Infinity;
      const cells = line.cells.filter(
        (cell) =>
          cell.right < end && (end === Infinity || !(isBlockHeading(cell.text) || FILLER.test(cell.text))),
      );
      // A title may fall at the foot of most pages, where every precinct has the same ballot.
      const below = textOf(above[at + 1]?.cells ?? []);
      const isOverVoteFor = saysVoteFor(below) && officeIn(below) === "";
      const isMargin = !isOverVoteFor && cells.every((cell) => this.#margins.has(withoutNumbers(cell.text)));
      const isAside =
        isStamp(text) || line.cells.some((cell) => isStamp(cell.text) || isTurnoutSentence(cell.text));
      if (saysVoteFor(text) || TOTAL_AND_TITLE.test(text) || !(isMargin || isAside))
        lines.push({ ...line, cells });
    }
    return lines;
  }

  #officeIn(title: string): string {
    const office = officeIn(title).slice(0, LONGEST_TITLE);
    return office && this.#party && !plain(office).includes(plain(this.#party))
      ? `${office} (${this.#party})`
      : office;
  }
}

export function toBlocks(pages: readonly Page[], runs: readonly Run[], precincts: Precincts): Block[] {
  const finder = new BlockFinder(pages, runs, precincts);
  for (const run of runs) finder.read(run);
  return finder.blocks;
}
