// The game and the result that `plan` writes. Both are in the one-day formats, whatever the number of days.
import { expectedVoters } from "../../forecast/fairness.ts";
import { buildForecast } from "../../forecast/model.ts";
import { buildGame } from "../../forecast/scenarios.ts";
import { TARGET_GAP } from "../../schedule/compute.ts";
import { FORECAST_SEED } from "../../schedule/election-options.ts";
import type { SchedulePart } from "../../schedule/types.ts";
import { resultFor } from "../../solver/evaluate.ts";
import { checkedLower } from "../../solver/model/engine.ts";
import { OPTIMAL_GAP } from "../../solver/model/result.ts";
import type { Game, Result } from "../../solver/model/types.ts";
import { solve } from "../../solver/solve.ts";
import { studyInputs, type Study } from "./study.ts";

/** With several days, the share of the time limit that goes to the one-day game's lower bound. */
const ONE_DAY_SHARE = 0.5;

export const planningSeconds = ({ days }: Study, timeLimit: number): number =>
  days.length === 1 ? timeLimit : (1 - ONE_DAY_SHARE) * timeLimit;

/** The game in which all in-person votes are cast on one day, and the days' shared plan with its bounds there. */
export async function oneDayFiles(
  study: Study,
  part: SchedulePart,
  timeLimit: number,
): Promise<{ game: Game; result: Result }> {
  const inputs = studyInputs({ ...study, days: study.days.slice(-1) });
  const forecast = buildForecast(inputs.forecast);
  const { sites } = inputs.games[0]!;
  const attacks = Math.min(study.disruptions, inputs.totalDisruptions ?? Infinity);
  const game = buildGame(forecast, { sites, guards: study.teams, attacks, seed: FORECAST_SEED });
  if (study.days.length === 1) return { game, result: part.result };

  const options = { timeLimit: ONE_DAY_SHARE * timeLimit, voters: expectedVoters(forecast, sites) };
  const scored = resultFor(game, part.result.plan, part.result.method, options);
  const { upper } = scored.risk;
  const best = await solve(game, {
    ...options,
    method: "auto",
    targetGap: TARGET_GAP * scored.baselines.none,
  });
  const lower = checkedLower(Math.max(scored.risk.lower, best.risk.lower), upper);
  const { seconds } = part.result;
  return {
    game,
    result: { ...scored, risk: { lower, upper }, optimal: upper - lower <= OPTIMAL_GAP, seconds },
  };
}
