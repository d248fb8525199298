import { electionRisk } from "../solver/election/risk.ts";
import type { Plan } from "../solver/model/types.ts";
import { clamp, mean, median, range, sum } from "../statistics.ts";
import { electionOf } from "./election-game.ts";
import type { Forecast } from "./model.ts";
import { seededRandom } from "./random.ts";
import { scenarioSampler, type GameOptions } from "./scenarios.ts";
import type { ElectionOptions, Estimate } from "./types.ts";

const BATCHES = 10;
/** Student's t at 97.5%, for one degree of freedom fewer than BATCHES. */
const INTERVAL_FACTOR = 2.262;
/** A batch's size against that of the solver's game. */
const BATCH_PART = 1 / 3;

/**
 * The risk of one plan for each day, on scenarios that `buildElection` never gives. Scenarios within a batch are
 * stratified, and so not independent; the interval comes from the differences between batches, which are.
 * A shorter time limit, in seconds, errs higher.
 */
export function freshElectionRisk(
  forecast: Forecast,
  options: ElectionOptions,
  plans: readonly Plan[],
  timeLimit = Infinity,
): Estimate {
  const sample = scenarioSampler(forecast, options, seededRandom("fresh", options.seed));
  const batches = range(BATCHES).map(() => {
    const election = electionOf(forecast, sample(BATCH_PART), options.days);
    return {
      risk: electionRisk(election, plans, timeLimit / BATCHES).upper,
      weight: median(election.scenarios.map(({ weight }) => weight)),
    };
  });
  const risks = batches.map(({ risk }) => risk);
  const middle = mean(risks);
  const variance = sum(risks.map((risk) => (risk - middle) ** 2)) / (BATCHES - 1);
  // Batches can all agree by missing the same thing. By the rule of three, it weighs no more than this.
  const unseen = (3 * mean(batches.map(({ weight }) => weight))) / BATCHES;
  const error = Math.max(INTERVAL_FACTOR * Math.sqrt(variance / BATCHES), unseen);
  return { mean: clamp(middle, 0, 1), low: clamp(middle - error, 0, 1), high: clamp(middle + error, 0, 1) };
}

/** The same for one day, with the votes of all other days safe. */
export function freshRisk(forecast: Forecast, options: Omit<GameOptions, "guards">, plan: Plan): Estimate {
  const days = [{ ...options, guards: options.sites.length }];
  return freshElectionRisk(forecast, { days, seed: options.seed }, [plan]);
}
