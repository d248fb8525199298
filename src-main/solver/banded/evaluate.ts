import { reachOf } from "../reach.ts";
import type { Game, Plan } from "../types.ts";
import { coverOf } from "./cover.ts";
import { Meter } from "./meter.ts";
import { proveCover } from "./proof.ts";

/** About two seconds. */
const BUDGET = 2e9;

/**
 * Per scenario, a proven upper bound on the best attack's chance against any plan. It is exact where the search
 * ends within a fixed amount of work, and looser where it does not.
 */
export function scenarioRisks(game: Game, plan: Plan): number[] {
  const { scenarios, tied, attacks, siteCount } = reachOf(game);
  const findings = proveCover(coverOf(plan, siteCount), scenarios, attacks, new Meter(Infinity), BUDGET);
  const risks = game.scenarios.map(() => 0);
  for (const index of tied) risks[index] = 1;
  scenarios.forEach(({ index }, place) => (risks[index] = Math.min(1, findings[place]!.bound)));
  return risks;
}
