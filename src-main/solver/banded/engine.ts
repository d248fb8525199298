import { freedomOf } from "../model/constraints.ts";
import { hasPassed, OutOfTime, WorkLimit } from "../model/work-limit.ts";
import { checkedLower, type Engine, type Solution } from "../model/engine.ts";
import { onlyPattern, picksOf } from "../model/plan.ts";
import { reachOf, riskOf } from "../model/reach.ts";
import { coverageOf } from "../model/result.ts";
import { CutSearch } from "./lower-bound/cut-search.ts";
import { KnownTalliesSearch } from "./lower-bound/known-tallies.ts";
import { Planner } from "./plan/planner.ts";
import { type Problem, problemOf } from "./problem.ts";

/** A search that pauses often, and its share of the work. */
interface Task {
  readonly steps: AsyncGenerator<void>;
  readonly share: number;
  work: number;
}

/** The engine for counties and states. docs/bounds.md explains it, and why its bounds are true. */
export const solveBanded: Engine = async (game, { deadline, targetGap, planOnly, onProgress }) => {
  const freedom = freedomOf(game);
  const reach = reachOf(game, freedom.always);
  const uniform = onlyPattern([...picksOf(freedom.always), ...picksOf(freedom.open, freedom.guards)]);
  let best: Solution = { plan: uniform, lower: riskOf(reach, 0), upper: riskOf(reach, 1) };
  if (reach.scenarios.length === 0 || freedom.guards === 0) return { ...best, lower: best.upper };
  const offer = async (better: Partial<Solution>): Promise<void> => {
    const { plan, lower, upper } = { ...best, ...better };
    if (upper > best.upper || lower < best.lower || (upper === best.upper && lower === best.lower)) return;
    await onProgress((best = { plan, lower: checkedLower(lower, upper), upper }));
  };

  const problem = problemOf(reach, freedom);
  const workLimit = new WorkLimit(deadline);
  try {
    const planner = new Planner(problem, workLimit, (plan, chance) =>
      offer({ plan, upper: riskOf(reach, chance) }),
    );
    const plans = planner.search();
    await plans.next();
    const lowerBounds = planOnly
      ? []
      : lowerSearches(problem, coverageOf(best.plan, problem.siteCount), workLimit, (chance) =>
          offer({ lower: riskOf(reach, chance) }),
        );
    let tasks: Task[] = [{ steps: plans, share: 1, work: 0 }, ...lowerBounds];
    while (tasks.length > 0 && best.upper - best.lower > targetGap && !hasPassed(deadline)) {
      const task = tasks.reduce((a, b) => (b.work / b.share < a.work / a.share ? b : a));
      const before = workLimit.work;
      if ((await task.steps.next()).done) tasks = tasks.filter((other) => other !== task);
      task.work += workLimit.work - before;
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best;
};

function lowerSearches(
  problem: Problem,
  coverage: readonly number[],
  workLimit: WorkLimit,
  onBound: (chance: number) => Promise<void>,
): Task[] {
  const cuts = new CutSearch(problem, coverage, workLimit, onBound).search();
  if (problem.cases.length > 1) return [{ steps: cuts, share: 1.2, work: 0 }];
  return [
    { steps: new KnownTalliesSearch(problem, workLimit, onBound).search(), share: 0.8, work: 0 },
    { steps: cuts, share: 0.05, work: 0 },
  ];
}
