// Which of a file's votes the matcher goes by.
import { columnTotals, correlation, ratio, sum } from "../../statistics.ts";
import type { Contest } from "../types.ts";
import type { MatchPrecinct } from "./types.ts";

type Votes = readonly number[];

const MAX_LEADERS = 3;
const LEAST_LEADER_SHARE = 0.05;

/** Most votes first. */
export function leadingCandidates(rows: readonly Votes[]): number[] {
  const totals = columnTotals(
    rows.filter((row) => row.length > 0),
    rows.find((row) => row.length > 0)?.length ?? 0,
  );
  return [...totals.keys()]
    .filter((candidate) => totals[candidate]! > LEAST_LEADER_SHARE * sum(totals))
    .sort((a, b) => totals[b]! - totals[a]!)
    .slice(0, MAX_LEADERS);
}

export interface CandidatePair {
  readonly from: number;
  readonly to: number;
}

const FEWEST_VOTERS = 20;
/** In a race of two, both pairs of candidates fit alike, and the leader's should be the one shown. */
const CLEARLY_BETTER = 0.03;

/** One candidate from each contest, whose shares rise and fall together over paired precincts. No party is needed. */
export function comparableCandidates(
  pairs: readonly (readonly [from: Votes, to: Votes])[],
): CandidatePair & { readonly correlation: number } {
  const sizable = pairs.filter((pair) => pair.every((votes) => sum(votes) >= FEWEST_VOTERS));
  const sides = [0, 1].map((side) => {
    const rows = sizable.map((pair) => pair[side]!);
    return leadingCandidates(rows).map((candidate) => ({
      candidate,
      shares: rows.map((votes) => ratio(votes[candidate] ?? 0, sum(votes))),
    }));
  });
  let best = { from: 0, to: 0, correlation: 0 };
  for (const to of sides[1]!) {
    for (const from of sides[0]!) {
      const fit = correlation(from.shares, to.shares);
      if (fit > best.correlation + CLEARLY_BETTER)
        best = { from: from.candidate, to: to.candidate, correlation: fit };
    }
  }
  return best;
}

/** The contest that tells precincts apart best: held almost everywhere, for one seat, and with a strong runner-up. */
export function tellingContest<C extends Contest>(contests: readonly C[]): C | undefined {
  const reach = ({ precincts }: C): number => precincts.filter(({ votes }) => sum(votes) > 0).length;
  const widest = contests.reduce((most, contest) => Math.max(most, reach(contest)), 0);
  const wide = contests.filter((contest) => reach(contest) >= 0.95 * widest);
  const fit = wide.filter(({ unfit }) => unfit === null);
  const usable = fit.length > 0 ? fit : wide;
  const strength = ({ precincts }: C): number =>
    sum(precincts.map(({ votes }) => (votes[0] ?? 0) + 2 * (votes[1] ?? 0)));
  const strongest = usable.reduce((most, contest) => Math.max(most, strength(contest)), 0);
  // Of several that are about as good, the one at the top of the ballot.
  return usable.find((contest) => strength(contest) >= 0.9 * strongest);
}

/** Each precinct of a file once, in order of first appearance, with the votes to match it by. */
export function precinctsWithVotes(contests: readonly Contest[]): MatchPrecinct[] {
  const telling = tellingContest(contests);
  const found = new Map<string, MatchPrecinct>();
  for (const contest of contests) {
    for (const precinct of contest.precincts) {
      const key = JSON.stringify([precinct.county, precinct.name]);
      const known = found.get(key);
      const { name, county, code, votes } = precinct;
      const voters = sum(votes);
      const named = { name, county, ...(code ? { code } : {}) };
      if (contest === telling && voters > 0) found.set(key, { ...named, votes, voters });
      else if (!known?.votes)
        found.set(key, {
          ...named,
          voters: Math.max(known?.voters ?? 0, contest.unfit === null ? voters : 0),
        });
    }
  }
  return [...found.values()];
}
