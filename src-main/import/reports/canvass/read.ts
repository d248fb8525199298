import { sum } from "../../../statistics.ts";
import { groupBy } from "../../collections.ts";
import { isMasked, votesIn } from "../../results/count.ts";
import type { Mode } from "../../results/labels.ts";
import type { RawContest, Sink, Unit } from "../../results/raw-contests.ts";
import { quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import { type Report, textOf } from "../page.ts";
import { isBlockHeading, kindOf, modeIn } from "../wording.ts";
import { type CanvassContest, findCanvass, headingOf } from "./grids.ts";
import { type Area, areasOf, isTotal, labelSplitter, precinctsAndTotals, votesOf } from "./units.ts";

/** Labels that `modeOf` knows, for groups that it would not. */
const MODE_LABELS = {
  total: "",
  "election-day": "Election Day",
  early: "Early",
  mail: "Mail",
  other: "Other",
};

const SAMPLE_PAGES = 25;
const PLACE = /\b(precinct|pct|township|twp|ward \d+|city of|borough)\b/i;

const modeOfGroup = (group: string): Mode => (group === "" ? "total" : (modeIn(group) ?? "other"));

function namesIn({ grids }: CanvassContest): string[] {
  const headings = new Set([...grids.keys()].flatMap((key) => key.split("\t")));
  return [...headings].filter(
    (heading) => kindOf(heading) === "candidate" && !isBlockHeading(heading) && /\p{L}.*\p{L}/u.test(heading),
  );
}

/** In a canvass the rows are places, each given once a contest. In other reports they are candidates and overvotes. */
function looksLikeCanvass(tables: readonly { contest: CanvassContest; kept: readonly Area[] }[]): boolean {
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

function recordArea(area: Area, unit: Unit, contest: RawContest, { raw, notes }: Sink): void {
  // Dominion's name for votes that were counted with no precinct.
  if (/^cumulative$/i.test(area.name)) unit.placeless = true;
  for (const [key, counts] of groupBy(area.counts, (count) => count.key)) {
    const heading = headingOf(key);
    const kind = kindOf(heading);
    const choice = contest.choice(heading, "", kind);
    // Each page of a wide contest may repeat its totals.
    const once = [...groupBy(counts, ({ group }) => group).values()].map(([first]) => first);
    const totals = once.filter(({ group, cell }) => modeOfGroup(group) === "total" && isCount(cell));
    const isPartlyWithheld = totals.length > 0 && !once.every(({ cell }) => isCount(cell));
    // Each counting group repeats the number of registered voters.
    const isRegistration = kind === "turnout" && /^reg/i.test(heading);
    for (const { group, cell, place } of isRegistration ? once.slice(-1) : isPartlyWithheld ? totals : once) {
      const votes = isCount(cell) ? numberIn(cell) : votesIn(cell.text, () => contest.locate(place), notes);
      const mode = isRegistration ? "" : MODE_LABELS[modeOfGroup(group)];
      if (isMasked(cell.text)) unit.isMasked = true;
      if (votes !== null)
        raw.add(contest, {
          unit,
          choice,
          mode,
          part: `${group} ${key}`,
          votes,
          mail: null,
          early: null,
          row: place,
        });
    }
  }
}

/** Reads a report that gives each contest a table, with a row for each precinct. Writes nothing unless it returns true. */
export function readCanvass({ pages, locate }: Report, county: string, sink: Sink): boolean {
  const { raw, notes } = sink;
  // A few pages show whether any column is headed by a name, and spare other reports the work.
  const step = Math.ceil(pages.length / SAMPLE_PAGES);
  if (
    step > 1 &&
    !findCanvass(pages.filter((_, at) => at % step === 0)).contests.some((each) => namesIn(each).length > 0)
  )
    return false;
  const canvass = findCanvass(pages);
  const split = labelSplitter(canvass);
  const tables = canvass.contests
    .filter((contest) => namesIn(contest).length > 0)
    .map((contest) => {
      const areas = areasOf(contest, split);
      return { contest, areas, kept: precinctsAndTotals(areas) };
    });
  const counts = sum(tables.map(({ areas }) => sum(areas.map((area) => area.counts.length))));
  const printed = sum(
    pages.map(({ lines }) => sum(lines.map(({ cells }) => cells.slice(1).filter(isCount).length))),
  );
  if (!looksLikeCanvass(tables) || counts < printed / 4 || canvass.strays.length > counts / 10) return false;
  const namesakes = groupBy(tables, ({ contest }) => contest.office);
  for (const { contest, areas, kept } of tables) {
    const district =
      (namesakes.get(contest.office)?.length ?? 0) > 1 ? namesIn(contest).slice(0, 2).join(" and ") : "";
    const target = raw.contest(contest.office || "Results", district, locate);
    target.seats = contest.seats;
    if (contest.office === "")
      notes.problem(
        "contest with no title",
        "",
        `No title was found over the columns of ${quoted(namesIn(contest)[0] ?? "")}. They may be several contests.`,
      );
    let totals = 0;
    for (const area of kept) {
      // Each town's total may be called just "Total".
      const name = !isTotal(area) ? area.name : ++totals === 1 ? "Total" : `Further (${totals}) total`;
      recordArea(area, raw.unit(county, [name]), target, sink);
    }
    const keptAreas = new Set(kept);
    for (const area of areas.filter((each) => !keptAreas.has(each) && votesOf(each) > 0))
      notes.passOver(area.name, "A total for a district or a town would count votes twice", votesOf(area));
  }
  for (const contest of canvass.contests.filter((each) => namesIn(each).length === 0)) {
    const isContest = [...contest.grids.keys()].some((key) =>
      key.split("\t").some((heading) => kindOf(heading) !== "turnout"),
    );
    notes.passOver(
      isContest ? contest.office : "Turnout",
      isContest ? "A contest needs a named candidate and a precinct" : "Not a contest",
    );
  }
  for (const { cells, place } of canvass.strays)
    notes.unreadable(
      "unreadable count",
      locate(place),
      `${quoted(textOf(cells))} is not a number of votes, and was left out.`,
    );
  const message = "A column of counts has no heading that could be read, and was left out.";
  for (const { place, votes, contest } of canvass.unheaded)
    notes.contradict({ where: locate(place), message, votes, contest });
  return true;
}
