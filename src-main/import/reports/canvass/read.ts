import { sum } from "../../../statistics.ts";
import { groupBy } from "../../collections.ts";
import { votesIn } from "../../results/count.ts";
import type { RawContest, Sink } from "../../results/raw-contests.ts";
import { isCount, numberIn } from "../figures.ts";
import type { Report } from "../page.ts";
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
  const isSummary = tables.length > 2 && ballots.size === 1 && places.size > rows.length / 2;
  return places.size > 1 && distinct > rows.length * 0.6 && choices.length < rows.length / 20 && !isSummary;
}

function recordArea(area: Area, contest: RawContest, county: string, { raw, notes }: Sink): void {
  const unit = raw.unit(county, [isTotal(area) ? "Total" : area.name]);
  // Dominion's name for votes that were counted with no precinct.
  if (/^cumulative$/i.test(area.name)) unit.placeless = true;
  for (const [key, counts] of groupBy(area.counts, (count) => count.key)) {
    const heading = headingOf(key);
    const kind = kindOf(heading);
    const choice = contest.choice(heading, "", kind);
    // Each counting group repeats the number of registered voters, and each page of a wide contest its totals.
    const once = [...groupBy(counts, ({ group }) => group).values()].map(([first]) => first);
    for (const { group, cell, place } of /^reg/i.test(heading) && kind === "turnout"
      ? once.slice(-1)
      : once) {
      const votes = isCount(cell) ? numberIn(cell) : votesIn(cell.text, () => contest.locate(place), notes);
      const mode = MODE_LABELS[group === "" ? "total" : (modeIn(group) ?? "other")];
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
  if (!looksLikeCanvass(tables) || counts < printed / 4) return false;
  const namesakes = groupBy(tables, ({ contest }) => contest.office);
  for (const { contest, areas, kept } of tables) {
    const district =
      (namesakes.get(contest.office)?.length ?? 0) > 1 ? namesIn(contest).slice(0, 2).join(" and ") : "";
    const target = raw.contest(contest.office || "Results", district, locate);
    target.seats = contest.seats;
    for (const area of kept) recordArea(area, target, county, sink);
    const keptAreas = new Set(kept);
    for (const area of areas.filter((each) => !keptAreas.has(each) && votesOf(each) > 0))
      notes.leaveOut(area.name, "A total for a district or a town would count votes twice", votesOf(area));
  }
  for (const contest of canvass.contests.filter((each) => namesIn(each).length === 0)) {
    const isContest = [...contest.grids.keys()].some((key) =>
      key.split("\t").some((heading) => kindOf(heading) !== "turnout"),
    );
    notes.leaveOut(
      isContest ? contest.office : "Turnout",
      isContest ? "A contest needs a named candidate and a precinct" : "Not a contest",
    );
  }
  for (const place of canvass.unheaded)
    notes.check(false, () => ({
      where: locate(place),
      message: "A column of counts has no heading that could be read, and was left out.",
    }));
  return true;
}
