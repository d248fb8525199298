import { sum } from "../../../statistics.ts";
import { groupBy } from "../../collections.ts";
import { mayBeFullName } from "../../results/labels.ts";
import type { Sink } from "../../results/raw-contests.ts";
import { quoted } from "../../words.ts";
import { isCount } from "../figures.ts";
import { type Page, type Report, textOf } from "../page.ts";
import { isBlockHeading, kindOf } from "../wording.ts";
import { type Canvass, type CanvassContest, findCanvass } from "./grids.ts";
import { type ContestAreas, hasBallots, recordBallots, recordContest } from "./record.ts";
import { areasOf, holdsVotes, isTotal, labelSplitter, precinctsAndTotals } from "./units.ts";

const SAMPLE_PAGES = 25;
/** A wide contest takes several pages in turn, and single pages at even steps may all be those with no names. */
const PAGES_TOGETHER = 5;
const PLACE = /\b(precinct|pct|township|twp|ward \d+|city of|borough)\b/i;

const headingsOf = ({ grids }: CanvassContest): string[] => [
  ...new Set([...grids.keys()].flatMap((key) => key.split("\t"))),
];

const namesIn = (contest: CanvassContest): string[] =>
  headingsOf(contest).filter(
    (heading) =>
      kindOf(heading) === "candidate" &&
      (!isBlockHeading(heading) || mayBeFullName(heading)) &&
      /\p{L}.*\p{L}/u.test(heading),
  );

/** A few pages show whether any column is headed by a name, which spares other long reports the work. */
function mayBeCanvass(pages: readonly Page[]): boolean {
  const step = Math.ceil(pages.length / SAMPLE_PAGES);
  return (
    step < 2 ||
    findCanvass(pages.filter((_, at) => at % (step * PAGES_TOGETHER) < PAGES_TOGETHER)).contests.some(
      (each) => namesIn(each).length > 0,
    )
  );
}

/** In a canvass the rows are places, each given once a contest. In other reports they are candidates and overvotes. */
function looksLikeCanvass(tables: readonly ContestAreas[]): boolean {
  const rows = tables.flatMap(({ kept }) => kept.filter((area) => !isTotal(area)));
  const distinct = sum(
    tables.map(({ kept }) => new Set(kept.filter((area) => !isTotal(area)).map(({ name }) => name)).size),
  );
  const choices = rows.filter(({ name }) => !["candidate", "mode"].includes(kindOf(name)));
  const ballots = new Set(tables.map(({ contest }) => namesIn(contest).join()));
  const places = new Set(rows.map(({ name }) => name));
  const names = tables.flatMap(({ contest }) => namesIn(contest));
  const isTransposed = names.filter((name) => PLACE.test(name)).length > names.length / 3;
  const isSummary = tables.length > 2 && ballots.size === 1 && places.size > rows.length / 2;
  return (
    !isTransposed &&
    places.size > 1 &&
    distinct > rows.length * 0.6 &&
    choices.length < rows.length / 20 &&
    !isSummary
  );
}

/** Whether the contests hold a fair part of the report's counts. The rest are turnout. */
function coversReport(tables: readonly ContestAreas[], { strays }: Canvass, pages: readonly Page[]): boolean {
  const read = sum(tables.flatMap(({ areas }) => areas.map(({ counts }) => counts.length)));
  const printed = sum(
    pages.flatMap(({ lines }) => lines.map(({ cells }) => cells.slice(1).filter(isCount).length)),
  );
  return read >= printed / 4 && strays.length <= read / 10;
}

function noteWhatWasNotRead(
  { contests, strays, unheaded }: Canvass,
  locate: Report["locate"],
  { notes }: Sink,
): void {
  for (const contest of contests) {
    const [name] = namesIn(contest);
    if (name && contest.office === "")
      notes.problem(
        "contest with no title",
        "",
        `No title was found over the column of ${quoted(name)}. Its table may hold several contests.`,
      );
    if (name && contest.tangledAt !== undefined)
      notes.problem(
        "doubtful contest",
        locate(contest.tangledAt),
        `The title ${quoted(contest.office)} says "Vote for" more than once. It may be several contests whose titles run together.`,
      );
    if (name) continue;
    if (headingsOf(contest).every((heading) => kindOf(heading) === "turnout"))
      notes.passOver("Turnout", "Not a contest");
    else notes.leaveOut(contest.office, "A contest needs a named candidate and a precinct");
  }
  for (const { cells, place } of strays)
    notes.unreadable(
      "unreadable count",
      locate(place),
      `${quoted(textOf(cells))} is not a number of votes, and was left out.`,
    );
  const message = "A column of counts has no heading that could be read, and was left out.";
  for (const { place, votes, contest } of unheaded)
    notes.contradict({ where: locate(place), message, votes, contest });
}

/** Reads a report that gives each contest a table, with a row for each precinct. Writes nothing unless it returns true. */
export function readCanvass({ pages, locate }: Report, county: string, sink: Sink): boolean {
  if (!mayBeCanvass(pages)) return false;
  const canvass = findCanvass(pages);
  const split = labelSplitter(canvass);
  const tables = canvass.contests
    .filter((contest) => namesIn(contest).length > 0)
    .map((contest) => {
      const areas = areasOf(contest, split).filter(holdsVotes);
      return { contest, areas, kept: precinctsAndTotals(areas) };
    });
  if (!looksLikeCanvass(tables) || !coversReport(tables, canvass, pages)) return false;
  const namesakes = groupBy(tables, ({ contest }) => contest.office);
  for (const rows of tables) {
    const { office } = rows.contest;
    const district =
      namesakes.get(office)?.length === 1 ? "" : namesIn(rows.contest).slice(0, 2).join(" and ");
    recordContest(rows, sink.raw.contest(office || "Results", district, locate), county, sink);
  }
  const turnout = canvass.contests.find((contest) => namesIn(contest).length === 0 && hasBallots(contest));
  if (turnout) recordBallots(areasOf(turnout, split), locate, sink);
  noteWhatWasNotRead(canvass, locate, sink);
  return true;
}
