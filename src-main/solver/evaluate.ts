import { scenarioRisks } from "./banded/upper-bound/evaluate.ts";
import { freedomOf } from "./model/constraints.ts";
import { type Deadline, secondsSince, WorkLimit } from "./model/work-limit.ts";
import type { Solution } from "./model/engine.ts";
import { exactRiskOf } from "./exact/plan-risk.ts";
import { greedyPlan, randomPlan } from "./paper/baselines.ts";
import { type Reach, reachOf, riskOf, type ScenarioInReach, topSum } from "./model/reach.ts";
import { coverageOf, OPTIMAL_GAP } from "./model/result.ts";
import type { Baselines, Game, Plan, Result } from "./model/types.ts";

/** About a quarter of a second. */
const EXACT_STEPS = 40_000_000;

/** A bound per scenario in reach. Past the deadline it is still true, but may not be exact. */
function risksInReach(game: Game, reach: Reach, plan: Plan, deadline: Deadline): number[] {
  const exactRisk = exactRiskOf(plan, reach.siteCount, reach.attacks, new WorkLimit(deadline, EXACT_STEPS));
  const exact = reach.scenarios.map(({ rivals }) => exactRisk(rivals));
  const scenarios = reach.scenarios.flatMap(({ index }, place) =>
    exact[place] === undefined ? [game.scenarios[index]!] : [],
  );
  const bounds = scenarios.length > 0 ? scenarioRisks({ ...game, scenarios }, plan, deadline) : [];
  let next = 0;
  return exact.map((risk) => risk ?? bounds[next++]!);
}

/** The plan's risk against the best attacks: exact where that is cheap, else a proven upper bound. */
export function planRisk(
  game: Game,
  plan: Plan,
  reach = reachOf(game),
  deadline: Deadline = Infinity,
): number {
  const risks = risksInReach(game, reach, plan, deadline);
  return riskOf(
    reach,
    reach.scenarios.reduce((sum, { weight }, place) => sum + weight * risks[place]!, 0),
  );
}

export function baselinePlans(game: Game): { random: Plan; greedy: Plan } {
  return { random: randomPlan(game), greedy: greedyPlan(game) };
}

export function baselinesOf(
  game: Game,
  plans = baselinePlans(game),
  reach = reachOf(game),
  deadline: Deadline = Infinity,
): Baselines {
  return {
    none: riskOf(reach, 1),
    random: planRisk(game, plans.random, reach, deadline),
    greedy: planRisk(game, plans.greedy, reach, deadline),
  };
}

/** Whether one attack wins the scenario even if every guard stands in its way. */
export function isLost({ rivals }: ScenarioInReach, guards: number, attacks: number): boolean {
  return rivals.some(
    ({ lead, margin }) => topSum(lead, attacks) - topSum(lead, Math.min(guards, attacks)) >= margin,
  );
}

/** The share of scenarios that are lost under every plan: a lower bound that takes no solving. */
export function certainRisk(reach: Reach, guards: number): number {
  const lost = reach.scenarios.filter((scenario) => isLost(scenario, guards, reach.attacks));
  return riskOf(
    reach,
    lost.reduce((sum, { weight }) => sum + weight, 0),
  );
}

/** Drops the last digits of a sum of many terms, which are rounding error. */
const tidy = (risk: number): number => Number(risk.toPrecision(11));

export function resultOf(
  game: Game,
  { plan, lower, upper }: Solution,
  method: string,
  baselines: Baselines,
  started: number,
): Result {
  return {
    format: "pollwarden-result/1",
    method,
    risk: { lower: tidy(Math.min(lower, upper)), upper: tidy(upper) },
    optimal: upper - lower <= OPTIMAL_GAP,
    plan,
    coverage: coverageOf(plan, game.sites.length),
    baselines: { none: tidy(baselines.none), random: tidy(baselines.random), greedy: tidy(baselines.greedy) },
    seconds: secondsSince(started),
  };
}

/** Scores a plan that was chosen some other way. */
export function resultFor(game: Game, plan: Plan, method: string): Result {
  const started = performance.now();
  const reach = reachOf(game);
  const { always, guards } = freedomOf(game);
  const solution = {
    plan,
    lower: certainRisk(reach, always.length + guards),
    upper: planRisk(game, plan, reach),
  };
  return resultOf(game, solution, method, baselinesOf(game, baselinePlans(game), reach), started);
}
