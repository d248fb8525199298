import { groupBy } from "../../collections.ts";
import { isMasked, votesIn } from "../../results/count.ts";
import type { Mode } from "../../results/labels.ts";
import type { RawContest, Sink, Unit } from "../../results/raw-contests.ts";
import { countsBallots } from "../../results/turnout.ts";
import { quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import type { Report } from "../page.ts";
import { kindOf, modeIn } from "../wording.ts";
import { type CanvassContest, headingOf } from "./grids.ts";
import { type Area, type Count, isTotal, votesOf } from "./units.ts";

/** One contest's rows, and those of them that are precincts or their totals. */
export interface ContestAreas {
  readonly contest: CanvassContest;
  readonly areas: readonly Area[];
  readonly kept: readonly Area[];
}

/** Labels that `modeOf` knows, for groups that it would not. */
const MODE_LABELS = {
  total: "",
  "election-day": "Election Day",
  early: "Early",
  mail: "Mail",
  other: "Other",
};

const modeOfCount = ({ group }: Count): Mode => (group === "" ? "total" : (modeIn(group) ?? "other"));

/** Where a counting group is withheld and the totals are not, the totals alone. */
function usableCounts({ counts }: Area): readonly Count[] {
  const totals = counts.filter((count) => modeOfCount(count) === "total");
  const isWithheld = (some: readonly Count[]): boolean => some.some(({ cell }) => !isCount(cell));
  return totals.length > 0 && isWithheld(counts) && !isWithheld(totals) ? totals : counts;
}

function recordArea(area: Area, unit: Unit, contest: RawContest, { raw, notes }: Sink): void {
  // Dominion's name for votes that were counted with no precinct.
  if (/^cumulative$/i.test(area.name)) unit.placeless = true;
  for (const [key, counts] of groupBy(usableCounts(area), (count) => count.key)) {
    const heading = headingOf(key);
    const choice = contest.choice(heading, "", kindOf(heading));
    // Each page of a wide contest may repeat its totals, and each counting group its registered voters.
    const once = [...groupBy(counts, ({ group }) => group).values()].map(([first]) => first);
    const isRegistration = kindOf(heading) === "turnout" && /^reg/i.test(heading);
    for (const count of isRegistration ? once.slice(-1) : once) {
      const { group, cell, place: row } = count;
      const votes = isCount(cell) ? numberIn(cell) : votesIn(cell.text, () => contest.locate(row), notes);
      const mode = isRegistration ? "" : MODE_LABELS[modeOfCount(count)];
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
          row,
        });
    }
  }
}

/** A wide contest gives the same rows under each set of headings, unless a label was misread in one. */
function checkRows({ kept, contest: { grids } }: ContestAreas, contest: RawContest, { notes }: Sink): void {
  const ofCandidates = [...grids.keys()].map((key) =>
    key.split("\t").filter((heading) => kindOf(heading) === "candidate"),
  );
  const lacksSome = ({ counts }: Area): boolean => {
    const own = new Set(counts.map(({ key }) => headingOf(key)));
    return ofCandidates.some(
      (headings) => headings.length > 0 && !headings.some((heading) => own.has(heading)),
    );
  };
  const [short, ...others] = kept.filter((area) => !isTotal(area) && lacksSome(area));
  if (!short) return;
  const message = `${contest.name}: ${quoted(short.name)} is under only some of the candidates' columns${others.length > 0 ? ", as are other rows" : ""}.`;
  notes.problem("row with missing counts", contest.locate(short.counts[0]?.place ?? 0), message);
}

/** Hands a contest over to the checks that every format goes through. */
export function recordContest(rows: ContestAreas, contest: RawContest, county: string, sink: Sink): void {
  contest.seats = rows.contest.seats;
  let totals = 0;
  for (const area of rows.kept) {
    // Each town's total may be called just "Total".
    const name = !isTotal(area) ? area.name : ++totals === 1 ? "Total" : `Further (${totals}) total`;
    recordArea(area, sink.raw.unit(county, [name]), contest, sink);
  }
  const kept = new Set(rows.kept);
  for (const area of rows.areas.filter((each) => !kept.has(each) && votesOf(each) > 0))
    sink.notes.passOver(area.name, "A total for a district or a town would count votes twice", votesOf(area));
  checkRows(rows, contest, sink);
}

const isBallots = (heading: string): boolean => countsBallots({ kind: kindOf(heading), name: heading });

export const hasBallots = ({ grids }: CanvassContest): boolean =>
  [...grids.keys()].some((key) => key.split("\t").some(isBallots));

/** The ballots in a table of turnout. Sums cannot show that two contests were read as one, but more votes than ballots do. */
export function recordBallots(areas: readonly Area[], locate: Report["locate"], sink: Sink): void {
  const contest = sink.raw.contest("Ballots Cast", "", locate);
  const known = new Map(sink.raw.units.map((unit) => [unit.name, unit]));
  for (const area of areas) {
    const counts = area.counts.filter(({ key, cell }) => isBallots(headingOf(key)) && isCount(cell));
    const unit = known.get(area.name);
    if (unit) recordArea({ ...area, counts }, unit, contest, sink);
  }
}
