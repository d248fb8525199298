import { sum } from "../../statistics.ts";
import { IMPORT_LIMITS, refuseTooMany } from "../limits.ts";
import type { Notes } from "../notes.ts";
import type { PrecinctTally, ReadContest } from "../types.ts";
import { quoted } from "../words.ts";
import { checkSpellings, findRunners, type Runner } from "./candidates.ts";
import { settleDistricts } from "./districts.ts";
import {
  checkMergedContests,
  checkNames,
  checkOneContest,
  checkOrientation,
  checkVotesPerBallot,
  whyUnfit,
} from "./fit.ts";
import { columnSums, type GridRow, toGrid } from "./grid.ts";
import { isPseudoContest, mayBePlaceless } from "./labels.ts";
import { checkNamesakes } from "./namesakes.ts";
import { findPools } from "./pools.ts";
import type { RawContest, RawContests, Unit } from "./raw-contests.ts";
import { settleRepeats } from "./repeats.ts";
import { settleChoices } from "./sums.ts";
import { withoutTotalRows } from "./total-rows.ts";
import { checkStatedTotals, checkUnitTotals } from "./totals.ts";
import { findTurnout } from "./turnout.ts";
import { joinZeroPaddedUnits, nameUnitsByCounty, separateTotalRows, shortenUnitNames } from "./units.ts";

function toTally({ unit, votes, mail, early }: GridRow, runners: readonly Runner[]): PrecinctTally {
  const byRunner = (counts: readonly number[]): number[] =>
    runners.map(({ lines }) => lines.reduce((total, line) => total + (counts[line] ?? 0), 0));
  return {
    name: unit.name,
    county: unit.county,
    ...(unit.code ? { code: unit.code } : {}),
    votes: byRunner(votes),
    mail: mail && byRunner(mail),
    early: early && byRunner(early),
  };
}

function toContest(
  rawContest: RawContest,
  placeless: ReadonlySet<Unit>,
  ballots: ReadonlyMap<Unit, number>,
  notes: Notes,
): ReadContest | null {
  const grid = toGrid(rawContest, settleRepeats(rawContest, notes), notes);
  settleChoices(
    rawContest,
    grid.filter(({ unit }) => !unit.isTotal),
  );
  const rows = withoutTotalRows(rawContest, grid, notes);
  checkStatedTotals(rawContest, rows, notes);
  checkUnitTotals(rawContest, rows, notes);
  const runners = findRunners(rawContest, rows, notes);
  if (runners.length === 0 || rows.length === 0) {
    const reason =
      runners.length === 0 ? "The contest has no named candidate" : "The contest has totals but no precincts";
    notes.leaveOut(rawContest.name, reason, 0, rawContest.entries.length, runners.length === 0);
    return null;
  }
  const unfit = whyUnfit(rawContest);
  if (!unfit && !checkVotesPerBallot(rawContest, rows, ballots, notes))
    checkMergedContests(rawContest, rows, notes);
  const pools = rows.filter((row) => placeless.has(row.unit)).map((row) => toTally(row, runners));
  for (const { name, votes } of pools) {
    notes.leaveOut(
      name || "(no precinct)",
      "Not a place: its votes count in the totals, as safe votes",
      sum(votes),
    );
  }
  const contest = {
    name: rawContest.name,
    candidates: runners.map(({ name, party }) => ({ name, party })),
    precincts: rows.filter((row) => !placeless.has(row.unit)).map((row) => toTally(row, runners)),
    unplaced: columnSums(pools, runners.length),
    unfit,
    units: rows.filter(({ unit, votes }) => !placeless.has(unit) || (unit.isMasked && sum(votes) === 0))
      .length,
  };
  checkOneContest(contest, rawContest.isPrimary, notes);
  checkNames(contest, notes);
  checkSpellings(contest, notes);
  return contest;
}

function withoutPseudoContests(rawContests: readonly RawContest[], notes: Notes): RawContest[] {
  return rawContests.filter(({ office, choices, entries }) => {
    if (!isPseudoContest(office) && choices.some(({ kind }) => kind !== "turnout")) return entries.length > 0;
    if (entries.length > 0)
      notes.passOver(office, "Not a contest", sum(entries.map((entry) => entry.votes)), entries.length);
    return false;
  });
}

function refuseHugeGrids(rawContests: readonly RawContest[]): void {
  const sizes = rawContests.map(
    (rawContest) => new Set(rawContest.entries.map(({ unit }) => unit)).size * rawContest.choices.length,
  );
  refuseTooMany("pairs of a precinct and a candidate", sum(sizes), IMPORT_LIMITS.cells);
}

function noteDoubtfulPlaces(raw: RawContests, contests: readonly ReadContest[], notes: Notes): void {
  for (const name of new Set(raw.units.map((unit) => unit.name).filter(mayBePlaceless))) {
    if (!contests.some((contest) => contest.precincts.some((precinct) => precinct.name === name))) continue;
    const message = `${quoted(name)} was kept as a precinct, but may be a pool of ballots and not a place.`;
    notes.problem("doubtful precinct", "", message, 0);
  }
}

function withUniqueNames(contests: readonly ReadContest[]): ReadContest[] {
  const seen = new Map<string, number>();
  return contests.map((contest) => {
    const count = (seen.get(contest.name) ?? 0) + 1;
    seen.set(contest.name, count);
    return count === 1 ? contest : { ...contest, name: `${contest.name} [${count}]` };
  });
}

/** The chain of checks between a file's counts and its contests. */
export function finishContests(raw: RawContests, notes: Notes): ReadContest[] {
  joinZeroPaddedUnits(raw, notes);
  shortenUnitNames(raw);
  nameUnitsByCounty(raw);
  const rawContests = settleDistricts(withoutPseudoContests(raw.contests, notes));
  for (const rawContest of rawContests) separateTotalRows(rawContest, raw);
  refuseHugeGrids(rawContests);
  const turnout = findTurnout(raw.contests);
  const placeless = findPools(raw, turnout);
  const contests = rawContests.flatMap(
    (rawContest) => toContest(rawContest, placeless, turnout.ballots, notes) ?? [],
  );
  checkOrientation(contests, notes);
  checkNamesakes(contests, notes);
  noteDoubtfulPlaces(raw, contests, notes);
  return withUniqueNames(contests);
}
