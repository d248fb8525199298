import { autoStages, type Stage } from "./auto.ts";
import { solveBanded } from "./banded/engine.ts";
import { DayBaselines } from "./baselines/one-day.ts";
import { freedomOf } from "./model/constraints.ts";
import { deadlineIn, hasPassed, secondsLeft, secondsSince, shareOf } from "./model/work-limit.ts";
import { betterOf, type Engine, type Solution } from "./model/engine.ts";
import { isOneRoster } from "./model/plan.ts";
import { certainRisk, provenPlan } from "./plan-risk.ts";
import { solveCoreLp } from "./paper/core-lp.ts";
import { solveDora, solveDorabe } from "./paper/dora.ts";
import { Progress } from "./model/progress.ts";
import { reachOf } from "./model/reach.ts";
import { OPTIMAL_GAP } from "./model/result.ts";
import { solveByFixedRoster, useSpareGuards } from "./spare-guards/spare-guards.ts";
import type { Game, Method, Result, SolveOptions } from "./model/types.ts";

const ENGINES: Record<Exclude<Method, "auto">, Engine> = {
  "core-lp": solveCoreLp,
  dora: solveDora,
  dorabe: solveDorabe,
  banded: solveBanded,
};

/** The first report waits this long for exact baselines. After that it goes out with looser bounds on them. */
const SECONDS_TO_FIRST_REPORT = 0.3;
const SECONDS_TO_ROSTER_SEARCH = 2;
const BASELINES_SHARE = 0.2;

/** A solution and the name of what found its plan. */
interface Found extends Solution {
  readonly method: string;
}

/** Finds the plan of least risk, or the best that the time limit allows. Never worse than a feasible baseline. */
export async function solve(game: Game, options: SolveOptions): Promise<Result> {
  const { method, voters, targetGap = OPTIMAL_GAP, planOnly = false } = options;
  const started = performance.now();
  const deadline = deadlineIn(options.timeLimit);
  const progress = new Progress<Result>(options.onProgress);
  const freedom = freedomOf(game);
  const reach = reachOf(game);
  const nameOf = (finder: string): string => (method === "auto" ? finder : method);
  const lower = certainRisk(reach, freedom.always.length + freedom.guards);

  const firstReport = Math.min(deadlineIn(SECONDS_TO_FIRST_REPORT), shareOf(deadline, BASELINES_SHARE));
  const baselines = new DayBaselines(game, reach, voters, firstReport);
  const bestBaseline = (): Found => {
    const { name, plan, upper } = baselines.best();
    return { method: nameOf(name), plan, lower, upper };
  };

  const fixed = method === "auto" || voters ? solveByFixedRoster(game, reach, voters, deadline) : undefined;
  if (fixed) baselines.offerFixed({ ...fixed, isExact: true });
  let best = fixed ? { ...fixed, method: nameOf("exact") } : bestBaseline();
  const complete = (): Result => {
    // The banded engine proves a bound that no added guard can break.
    const solution = { ...best, holdsWithMoreGuards: best.method === "banded" };
    const filled = voters && !fixed ? useSpareGuards(game, reach, solution, voters, deadline) : best;
    const final = betterOf(bestBaseline(), { ...best, ...filled });
    if (isOneRoster(final.plan)) baselines.offerFixed(provenPlan(game, final.plan, reach));
    return baselines.resultOf(final, final.method, started);
  };
  await progress.offer(best, complete);

  // A second proof starts over, so it is worth making only with more time than the first had.
  if (!planOnly && BASELINES_SHARE * secondsLeft(deadline) > secondsSince(started)) {
    baselines.proveAgain(shareOf(deadline, BASELINES_SHARE));
    best = betterOf(bestBaseline(), best);
  }
  if (fixed) return complete();

  // The long search for a fixed roster waits, so as not to delay an engine's first plans.
  const searchDue = Math.min(deadlineIn(SECONDS_TO_ROSTER_SEARCH), shareOf(deadline, 0.5));
  const finishRosterSearch = (): void => baselines.finishSearch(shareOf(deadline, BASELINES_SHARE));
  // The best fixed roster is often the best plan, and a short search for plans would leave it no time.
  if (planOnly) finishRosterSearch();
  const stages: Stage[] =
    method === "auto" ? autoStages(reach, freedom) : [{ name: method, engine: ENGINES[method], share: 1 }];
  for (const { name, engine, share } of stages) {
    if (hasPassed(deadline) || (method === "auto" && best.upper - best.lower <= targetGap)) break;
    const onProgress = (solution: Solution): Promise<void> => {
      best = betterOf(best, { ...solution, method: name });
      if (hasPassed(searchDue)) finishRosterSearch();
      return progress.offer(best, complete);
    };
    const found = await engine(game, { deadline: shareOf(deadline, share), targetGap, planOnly, onProgress });
    await onProgress(found);
    // Where the clock stopped an earlier stage, its plan would differ from run to run.
    if (found.upper - found.lower <= targetGap) best = { ...found, method: name, lower: best.lower };
    // What follows the banded engine is there to close the gap, and takes all the time that is left.
    if (planOnly && name === "banded") break;
  }
  finishRosterSearch();
  return complete();
}
