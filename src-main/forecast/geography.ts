import type { PrecinctTally } from "../import/types.ts";
import { correlation, sum } from "../statistics.ts";
import type { PastContest } from "./types.ts";

/** votes[precinct][candidate], over today's precincts. */
export type VoteTable = readonly (readonly number[])[];

/** Moves a past election's counts onto today's precincts. A split precinct is divided evenly. */
export function project(
  past: PastContest,
  precincts: number,
  counts: (tally: PrecinctTally) => readonly number[] | null = (tally) => tally.votes,
  width = past.contest.candidates.length,
): number[][] {
  const table = Array.from({ length: precincts }, () => new Array<number>(width).fill(0));
  past.contest.precincts.forEach((tally, index) => {
    const links = past.links[index] ?? [];
    const row = counts(tally) ?? [];
    for (const precinct of links) {
      row.forEach((count, candidate) => (table[precinct]![candidate]! += count / links.length));
    }
  });
  return table;
}

/** The past precincts that have votes and no counterpart today, as indexes. */
export function unlinkedPrecincts(past: PastContest): number[] {
  return past.contest.precincts.flatMap((tally, index) =>
    !past.links[index]?.length && sum(tally.votes) > 0 ? [index] : [],
  );
}

const MIN_SHARED_PRECINCTS = 3;

interface Likeness {
  readonly from: number;
  readonly to: number;
  /** Of the two candidates' vote shares, over the precincts that have both elections. */
  readonly correlation: number;
}

/** Pairs candidates of two tables one to one, those whose votes lie most alike first. */
export function pairByGeography(
  from: { readonly votes: VoteTable; readonly candidates: readonly number[] },
  to: { readonly votes: VoteTable; readonly candidates: readonly number[] },
): Likeness[] {
  if (from.candidates.length === 0 || to.candidates.length === 0) return [];
  const shared = from.votes.flatMap((row, precinct) =>
    sum(row) > 0 && sum(to.votes[precinct]!) > 0 ? [precinct] : [],
  );
  const shares = (votes: VoteTable, candidate: number): number[] =>
    shared.map((precinct) => votes[precinct]![candidate]! / sum(votes[precinct]!));
  const toShares = to.candidates.map((candidate) => shares(to.votes, candidate));
  const likenesses = from.candidates.flatMap((candidate) => {
    const fromShares = shares(from.votes, candidate);
    return to.candidates.map((other, index) => ({
      from: candidate,
      to: other,
      correlation: shared.length < MIN_SHARED_PRECINCTS ? 0 : correlation(fromShares, toShares[index]!),
    }));
  });
  const pairs: Likeness[] = [];
  for (const likeness of likenesses.sort((a, b) => b.correlation - a.correlation)) {
    if (!pairs.some((pair) => pair.from === likeness.from || pair.to === likeness.to)) pairs.push(likeness);
  }
  return pairs;
}
