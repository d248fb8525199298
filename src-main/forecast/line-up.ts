import { contestTotals } from "../import/contest.ts";
import { sum } from "../statistics.ts";
import { pairByGeography, project } from "./geography.ts";
import { nameLikeness, nameWords, partiesOf } from "./names.ts";
import type { LineUpBasis, PastContest } from "./types.ts";

/** Whom a candidate of another election stands for, as an index into the newest election's candidates. */
export interface Side {
  readonly side: number | null;
  readonly basis: LineUpBasis;
}

/** Where a minor candidate's votes lie says too little. */
const LEAST_SHARE_FOR_GEOGRAPHY = 0.1;
const LEAST_CORRELATION = 0.3;

/** The index of the one highest score, if it is positive. */
function clearBest(scores: readonly number[]): number | null {
  const best = Math.max(...scores);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best) ? scores.indexOf(best) : null;
}

function majorCandidates(past: PastContest): number[] {
  const totals = contestTotals(past.contest);
  const least = LEAST_SHARE_FOR_GEOGRAPHY * sum(totals);
  return totals.flatMap((votes, candidate) => (votes >= least ? [candidate] : []));
}

function byLabels(other: PastContest, newest: PastContest): Side[] {
  const { candidates } = newest.contest;
  const parties = candidates.map(partiesOf);
  const names = candidates.map(nameWords);
  const majors = majorCandidates(newest);
  const byParty = (party: string): number | null =>
    // In a primary the leading candidates share their party, so it tells nothing.
    clearBest(parties.map((own, index) => (!own.includes(party) ? 0 : majors.includes(index) ? 2 : 1)));

  return other.contest.candidates.map((candidate): Side => {
    if (Object.hasOwn(other.lineUp, candidate.name)) {
      const chosen = other.lineUp[candidate.name];
      if (chosen === null) return { side: null, basis: "user" };
      // A correction that names nobody in the newest election is out of date.
      const side = candidates.findIndex(({ name }) => name === chosen);
      if (side >= 0) return { side, basis: "user" };
    }
    const [partySide] = partiesOf(candidate).flatMap((party) => byParty(party) ?? []);
    if (partySide !== undefined) return { side: partySide, basis: "party" };
    const name = nameWords(candidate);
    const side = clearBest(names.map((own) => nameLikeness(name, own)));
    return { side, basis: side === null ? "none" : "name" };
  });
}

/** A candidate on several parties' lines stands for one side on all of them. */
function withFusionLines(sides: readonly Side[], { contest: { candidates } }: PastContest): Side[] {
  return sides.map((own, line) => {
    if (own.basis !== "none") return own;
    const twin = sides.find(
      ({ side }, index) => side !== null && candidates[index]!.name === candidates[line]!.name,
    );
    return twin ? { side: twin.side, basis: "name" } : own;
  });
}

/** One entry per candidate of `other`: by the user's word, else party, name, or where the votes lie. */
export function lineUp(other: PastContest, newest: PastContest, precincts: number): Side[] {
  const sides = withFusionLines(byLabels(other, newest), other);
  const majors = majorCandidates(other);
  const open = majors.filter((candidate) => sides[candidate]!.basis === "none");
  if (open.length === 0) return sides;
  const unclaimed = majorCandidates(newest).filter(
    (side) => !majors.some((candidate) => sides[candidate]!.side === side),
  );
  const pairs = pairByGeography(
    { votes: project(other, precincts), candidates: open },
    { votes: project(newest, precincts), candidates: unclaimed },
  );
  for (const { from, to, correlation } of pairs) {
    if (correlation >= LEAST_CORRELATION) sides[from] = { side: to, basis: "geography" };
  }
  return sides;
}
