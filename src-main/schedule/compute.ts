import { expectedVoters, protectedShares } from "../forecast/fairness.ts";
import { freshRisk } from "../forecast/fresh-risk.ts";
import { buildForecast, type Forecast } from "../forecast/model.ts";
import { outlook } from "../forecast/outlook.ts";
import { buildGame } from "../forecast/scenarios.ts";
import { talliesFor } from "../forecast/tallies.ts";
import { Refusal } from "../refusal.ts";
import { resultFor } from "../solver/evaluate.ts";
import { exposure } from "../solver/exposure.ts";
import { protectVoters, voterLoss } from "../solver/spare-guards/protect-voters.ts";
import { reachOf, riskOf } from "../solver/model/reach.ts";
import { solve } from "../solver/solve.ts";
import type { Bounds, Game, Result, SolveOptions } from "../solver/model/types.ts";
import { longDate } from "../words.ts";
import type { DayGame } from "./calendar.ts";
import type { ScheduleInputs } from "./inputs.ts";
import type { Schedule, SchedulePart } from "./types.ts";

/** Public and fixed, so that the same inputs give the same game. It has nothing to do with the draw's seed. */
export const FORECAST_SEED = "pollwarden";

/** As a share of the risk with no teams. A forecast is not sharp enough to reward a narrower gap. */
const TARGET_GAP = 0.02;
const FIRST_PASS_SECONDS = 1;

export interface ScheduleProgress {
  readonly stage: string;
  /** From 0 to 1. */
  readonly share: number;
  readonly bounds: Bounds | null;
  /** The best schedule so far, once every day has a plan. */
  readonly draft: Schedule | null;
}

export function gameFor(forecast: Forecast, day: DayGame): Game {
  const game = buildGame(forecast, {
    sites: day.sites,
    guards: day.teams,
    attacks: day.disruptions,
    seed: FORECAST_SEED,
  });
  const { always, never, minimumCoverage } = day.constraints;
  return always.length + never.length + minimumCoverage > 0
    ? { ...game, constraints: day.constraints }
    : game;
}

function partFor(forecast: Forecast, day: DayGame, result: Result): SchedulePart {
  const voters = expectedVoters(forecast, day.sites);
  const unguarded = voters.map(() => 0);
  return {
    days: day.days,
    teams: day.teams,
    disruptions: day.disruptions,
    places: day.places.map(({ id, name, address, region, latitude, longitude }, site) => ({
      ...{ id, name, address, region, latitude, longitude },
      voters: Math.round(voters[site] ?? 0),
    })),
    result,
    kept: false,
    fairness: protectedShares(forecast, day.sites, result.coverage),
    votersLost: {
      none: voterLoss(voters, unguarded, day.disruptions),
      plan: voterLoss(voters, result.coverage, day.disruptions),
    },
    freshRisk: null,
    exposure: null,
    riskWithoutMinimum: null,
  };
}

/** The first contest's expected tallies, as a game of one scenario. */
function expectedGame({ contests, lossShare }: Forecast, day: DayGame): Game {
  const model = contests[0]!;
  return {
    format: "pollwarden-game/1",
    candidates: model.candidates,
    sites: day.sites.map((site) => site.name),
    guards: day.teams,
    attacks: day.disruptions,
    scenarios: [{ weight: 1, ...talliesFor({ model, sites: day.sites, lossShare }, model.shares, null) }],
  };
}

async function solveDay(
  { objective }: ScheduleInputs,
  forecast: Forecast,
  day: DayGame,
  options: Pick<SolveOptions, "timeLimit" | "onProgress">,
): Promise<Result> {
  const game = gameFor(forecast, day);
  const voters = expectedVoters(forecast, day.sites);
  try {
    if (objective === "voters") {
      const { plan } = protectVoters(voters, game.guards, game.attacks, game.constraints);
      return resultFor(game, plan, "protect-voters");
    }
    const targetGap = TARGET_GAP * riskOf(reachOf(game), 1);
    return await solve(game, { ...options, method: "auto", targetGap, voters });
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${longDate(day.days[0]!)}: ${error.message}`) : error;
  }
}

/** Solves each day game for up to `timeLimit` seconds, then puts the plans to the test. */
export async function computeSchedule(
  inputs: ScheduleInputs,
  timeLimit: number,
  onProgress: (progress: ScheduleProgress) => void | Promise<void>,
): Promise<Schedule> {
  const { games, objective, minimumCoverage, notices } = inputs;
  const forecast = buildForecast(inputs.forecast);
  const outlooks = outlook(forecast);
  const parts: SchedulePart[] = [];
  const schedule = (): Schedule => ({
    objective,
    minimumCoverage,
    outlook: outlooks,
    parts: [...parts],
    election: null,
    notices,
  });
  const report = async (stage: string, i: number, done: number): Promise<void> => {
    const which = games.length > 1 ? ` for ${longDate(games[i]!.days[0]!)}` : "";
    await onProgress({
      stage: stage + which,
      share: (i + done) / games.length,
      bounds: parts[i]?.result.risk ?? null,
      draft: parts.length === games.length ? schedule() : null,
    });
  };
  const keepIfBetter = (i: number, result: Result): void => {
    if (result.risk.upper <= (parts[i]?.result.risk.upper ?? Infinity)) {
      parts[i] = partFor(forecast, games[i]!, result);
    }
  };

  // The later days get a rough plan first, so that a whole schedule exists whenever the user stops.
  const rough: Result[] = [];
  await report("Building the forecast", 0, 0);
  for (const day of games.slice(1)) {
    rough.push(await solveDay(inputs, forecast, day, { timeLimit: FIRST_PASS_SECONDS }));
  }
  for (const [i, day] of games.entries()) {
    const improve = async (result: Result): Promise<void> => {
      keepIfBetter(i, result);
      rough.splice(0).forEach((plan, later) => keepIfBetter(later + 1, plan));
      await report("Searching for the best schedule", i, 0.8 * Math.min(1, result.seconds / timeLimit));
    };
    const result = await solveDay(inputs, forecast, day, { timeLimit, onProgress: improve });
    await improve(result);
    parts[i] = partFor(forecast, day, result);

    await report("Testing on fresh scenarios", i, 0.8);
    const { sites, disruptions: attacks } = day;
    parts[i] = {
      ...parts[i],
      freshRisk: freshRisk(forecast, { sites, attacks, seed: FORECAST_SEED }, result.plan),
      exposure: await exposure(expectedGame(forecast, day)),
    };
    if (minimumCoverage > 0) {
      await report("Measuring what the minimum coverage costs", i, 0.9);
      const free = { ...day, constraints: { ...day.constraints, minimumCoverage: 0 } };
      const { risk } = await solveDay(inputs, forecast, free, { timeLimit });
      parts[i] = { ...parts[i], riskWithoutMinimum: Math.min(risk.upper, result.risk.upper) };
    }
  }
  return schedule();
}
