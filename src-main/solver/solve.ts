import { autoStages, type Stage } from "./auto.ts";
import { solveBanded } from "./banded/engine.ts";
import { freedomOf } from "./constraints.ts";
import { deadlineIn, hasPassed, secondsLeft, secondsSince } from "./deadline.ts";
import { betterOf, type Engine, type Solution } from "./engine.ts";
import { baselinePlans, baselinesOf, certainRisk, resultOf } from "./evaluate.ts";
import { solveCoreLp } from "./paper/core-lp.ts";
import { solveDora, solveDorabe } from "./paper/dora.ts";
import { reachOf } from "./reach.ts";
import { OPTIMAL_GAP } from "./result.ts";
import { solveByFixedRoster, useSpareGuards } from "./spare-guards.ts";
import type { Game, Method, Result, SolveOptions } from "./types.ts";

const ENGINES: Record<Exclude<Method, "auto">, Engine> = {
  "core-lp": solveCoreLp,
  dora: solveDora,
  dorabe: solveDorabe,
  banded: solveBanded,
};

const SECONDS_BETWEEN_REPORTS = 0.25;
/** The most of the time that reports may take. */
const REPORTING_SHARE = 0.1;

/** A solution and the name of what found its plan. */
interface Found extends Solution {
  readonly method: string;
}

/** Finds the plan of least risk, or the best that the time limit allows. Never worse than a feasible baseline. */
export async function solve(game: Game, options: SolveOptions): Promise<Result> {
  const { method, voters, onProgress, targetGap = OPTIMAL_GAP } = options;
  const started = performance.now();
  const deadline = deadlineIn(options.timeLimit);
  const { always, guards, floor } = freedomOf(game);
  const reach = reachOf(game);
  const plans = baselinePlans(game);
  const baselines = baselinesOf(game, plans, reach, deadline);
  const nameOf = (finder: string): string => (method === "auto" ? finder : method);

  const fixed = method === "auto" || voters ? solveByFixedRoster(game, reach, voters, deadline) : undefined;
  if (fixed) {
    const result = resultOf(game, fixed, nameOf("exact"), baselines, started);
    await onProgress?.(result);
    return result;
  }

  const baseline = floor === 0 && baselines.greedy < baselines.random ? "greedy" : "random";
  const first: Found = {
    method: nameOf(baseline),
    plan: plans[baseline],
    lower: certainRisk(reach, always.length + guards),
    upper: baselines[baseline],
  };
  let best = first;
  const complete = (): Result => {
    // The banded engine proves a bound that no added guard can break.
    const solution = { ...best, holdsWithMoreGuards: best.method === "banded" };
    const filled = voters ? { ...best, ...useSpareGuards(game, reach, solution, voters, deadline) } : best;
    const final = betterOf(first, filled);
    return resultOf(game, final, final.method, baselines, started);
  };

  let reported: Result | undefined;
  let reportedFrom: Found | undefined;
  let nextReport = 0;
  const report = async (): Promise<void> => {
    if (!onProgress || !hasPassed(nextReport)) return;
    if (best.upper === reportedFrom?.upper && best.lower === reportedFrom.lower) return;
    const begun = performance.now();
    const result = complete();
    const isFirst = !reported;
    reportedFrom = best;
    if (!reported || result.risk.upper <= reported.risk.upper) await onProgress((reported = result));
    // An engine's first plan is usually far better than a baseline, so it does not wait its turn.
    if (!isFirst)
      nextReport = deadlineIn(Math.max(SECONDS_BETWEEN_REPORTS, secondsSince(begun) / REPORTING_SHARE));
  };
  await report();

  const stages: Stage[] =
    method === "auto" ? autoStages(game) : [{ name: method, engine: ENGINES[method], share: 1 }];
  for (const { name, engine, share } of stages) {
    if (method === "auto" && (best.upper - best.lower <= targetGap || hasPassed(deadline))) break;
    const offer = (solution: Solution): Promise<void> => {
      best = betterOf(best, { ...solution, method: name });
      return report();
    };
    await offer(
      await engine(game, {
        deadline: deadlineIn(share * secondsLeft(deadline)),
        targetGap,
        onProgress: offer,
      }),
    );
  }
  return complete();
}
