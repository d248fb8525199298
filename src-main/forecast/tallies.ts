import type { Scenario } from "../solver/model/types.ts";
import type { ContestModel } from "./model.ts";
import type { Random } from "./random.ts";
import { swingTo } from "./swing.ts";
import type { Site } from "./types.ts";

export type Tallies = Omit<Scenario, "weight">;

/** One contest on one day. */
export interface ContestDay {
  readonly model: ContestModel;
  readonly sites: readonly Site[];
  readonly lossShare: number;
}

const SWING_ROUNDS = 3;

function addLocalNoise(votes: Float64Array, model: ContestModel, random: Random): void {
  const width = model.candidates.length;
  const { localSwing, localTurnout } = model.variation;
  model.noiseFactors.forEach((factor, precinct) => {
    if (factor === 0) return;
    let before = 0;
    let after = 0;
    for (let cell = precinct * width; cell < (precinct + 1) * width; cell++) {
      before += votes[cell]!;
      // Near a tie, the lead moves by half of the difference between two candidates' shocks.
      after += votes[cell]! *= Math.exp(Math.SQRT2 * localSwing * factor * random.normal());
    }
    const scale = (before / after) * random.factor(localTurnout * factor);
    for (let cell = precinct * width; cell < (precinct + 1) * width; cell++) votes[cell]! *= scale;
  });
}

/** A candidate's votes cast in person at a site, from a table laid out like `model.votes`. */
export function votesAtSite(model: ContestModel, votes: Float64Array, site: Site, candidate: number): number {
  let total = 0;
  for (const { precinct, share } of site.serves) {
    const cell = precinct * model.candidates.length + candidate;
    total += share * votes[cell]! * model.inPerson[cell]!;
  }
  return total;
}

/** Whole-number tallies that add up to these shares of the expected turnout. No generator, no local noise. */
export function talliesFor(day: ContestDay, shares: readonly number[], random: Random | null): Tallies {
  const { model, sites, lossShare } = day;
  const votes = model.votes.slice();
  if (random) addLocalNoise(votes, model, random);
  const totals = shares.map((share) => share * model.turnout);
  swingTo(votes, totals, SWING_ROUNDS);

  // Rounding running totals keeps rounding errors from adding up to a different margin.
  const running = totals.map(() => 0);
  const tallies = sites.map((site) =>
    totals.map((_, candidate) => {
      const before = Math.round(running[candidate]!);
      running[candidate]! += lossShare * votesAtSite(model, votes, site, candidate);
      return Math.round(running[candidate]!) - before;
    }),
  );
  const safe = totals.map((total, candidate) =>
    Math.max(0, Math.round(total) - Math.round(running[candidate]!)),
  );
  return { tallies, safe };
}

/** The most that `attacks` unguarded sites take off one candidate's lead over another, in votes. */
export function removableLead({ tallies }: Tallies, winner: number, rival: number, attacks: number): number {
  const leads = Float64Array.from(tallies, (tally) => Math.max(0, tally[winner]! - tally[rival]!)).sort();
  return leads.subarray(Math.max(0, leads.length - attacks)).reduce((total, lead) => total + lead, 0);
}
