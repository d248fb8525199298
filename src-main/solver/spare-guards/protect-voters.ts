import { sum } from "../../statistics.ts";
import { type Freedom, freedomUnder } from "../model/constraints.ts";
import { picksOf } from "../model/plan.ts";
import { topSum, topValues } from "../model/reach.ts";
import { coverageOf } from "../model/result.ts";
import type { Constraints, Pick, Plan } from "../model/types.ts";
import { combPlan, pooledPicks, type Share } from "./coverage-plan.ts";

/** The exact plan lists up to this many sites, over all its patterns. Past that, similar sites are pooled. */
const MAX_LISTED = 120_000;

/** The expected number of voters lost to the worst `attacks` attacks. */
export function voterLoss(voters: readonly number[], coverage: readonly number[], attacks: number): number {
  return topSum(
    Float64Array.from(voters, (count, site) => count * (1 - coverage[site]!)),
    attacks,
  );
}

/**
 * The coverage of the open sites that minimizes `voterLoss`, largest site first.
 *
 * The sum of the k largest losses is the least, over levels t, of k t + the sum of each loss's excess over t.
 * For a given t the best coverage brings sites down to t, largest first, until the guards run out. The result
 * is convex in t, so a ternary search solves the LP.
 */
function bestCoverage(voters: readonly number[], attacks: number, freedom: Freedom): Share[] {
  const { guards, floor } = freedom;
  const sites = [...freedom.open].sort((a, b) => voters[b]! - voters[a]! || a - b);
  const counts = new Float64Array(sites.map((site) => voters[site]!));
  const isDecided = new Uint8Array(voters.length);
  for (const site of [...freedom.always, ...sites]) isDecided[site] = 1;
  const unguarded = topValues(
    new Float64Array(voters.map((count, site) => (isDecided[site] ? 0 : count))),
    attacks,
  );
  const coverage = new Float64Array(sites.length);
  let spare = 0;

  const lossAt = (level: number): number => {
    let loss = Math.min(attacks, voters.length) * level;
    for (const count of unguarded) loss += Math.max(0, count - level);
    spare = Math.max(0, guards - floor * sites.length);
    for (let rank = 0; rank < counts.length; rank++) {
      const count = counts[rank]!;
      if (count <= level) break;
      const extra = count > 0 ? Math.min(spare, Math.max(0, 1 - level / count - floor)) : 0;
      coverage[rank] = floor + extra;
      spare -= extra;
      loss += Math.max(0, count * (1 - floor - extra) - level);
    }
    return loss;
  };

  let low = 0;
  let high = voters.reduce((most, count) => Math.max(most, count), 0);
  for (let step = 0; step < 80; step++) {
    const third = (high - low) / 3;
    if (lossAt(low + third) <= lossAt(high - third)) high -= third;
    else low += third;
  }
  coverage.fill(floor);
  lossAt(low);

  // The loss is convex, so sites with as many voters can share their coverage evenly at no cost.
  for (let start = 0, end = 1; start < counts.length; start = end++) {
    while (counts[end] === counts[start]) end++;
    coverage.fill(sum(coverage.subarray(start, end)) / (end - start), start, end);
  }

  // Guards that cannot lower the worst case still go out: they close the same share of every site's gap.
  const gaps = sites.length - guards + spare;
  return sites.map((site, rank) => {
    const share = coverage[rank]!;
    return { site, coverage: gaps > 0 ? share + ((1 - share) * spare) / gaps : share };
  });
}

/** One pattern's worth of picks that protects voters nearly as well as any plan, using every guard. */
export function voterPicks(voters: readonly number[], attacks: number, freedom: Freedom): Pick[] {
  return pooledPicks(bestCoverage(voters, Math.max(1, attacks), freedom), freedom.guards, freedom.floor);
}

/** The plan that loses the fewest voters, in expectation, to the worst attacks. Every guard is used. */
export function protectVoters(
  voters: readonly number[],
  guards: number,
  attacks: number,
  constraints?: Constraints,
): { plan: Plan; expectedLoss: number } {
  const freedom = freedomUnder(voters.length, guards, constraints);
  const shares = bestCoverage(voters, Math.max(1, attacks), freedom);
  const patterns = combPlan(shares, MAX_LISTED) ?? [
    { probability: 1, picks: pooledPicks(shares, freedom.guards, freedom.floor) },
  ];
  const plan = patterns.map(({ probability, picks }) => ({
    probability,
    picks: [...picksOf(freedom.always), ...picks],
  }));
  return { plan, expectedLoss: voterLoss(voters, coverageOf(plan, voters.length), attacks) };
}
