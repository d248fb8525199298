import { freedomOf } from "../constraints.ts";
import type { Engine, Solution } from "../engine.ts";
import { picksOf, onlyPattern } from "../plan.ts";
import { reachOf, riskOf } from "../reach.ts";
import { Meter, OutOfTime } from "./meter.ts";
import { Planner } from "./planner.ts";
import type { Problem } from "./problem.ts";
import { combinedThreat } from "./threat.ts";

/** The engine for counties and states. docs/bounds.md explains it. */
export const solveBanded: Engine = async (game, { deadline, targetGap, onProgress }) => {
  const freedom = freedomOf(game);
  const reach = reachOf(game, freedom.always);
  const cases = reach.scenarios.map(({ weight, rivals: signed }) => {
    const rivals = signed.map(({ margin, lead }) => ({
      margin,
      lead: lead.map((votes) => Math.max(0, votes)),
    }));
    return { weight, rivals, threat: combinedThreat(rivals) };
  });
  const problem: Problem = { ...freedom, siteCount: reach.siteCount, attacks: reach.attacks, cases };
  const plan = onlyPattern([...picksOf(freedom.always), ...picksOf(freedom.open, freedom.guards)]);
  let best: Solution = { plan, lower: riskOf(reach, 0), upper: riskOf(reach, 1) };
  if (cases.length === 0) return best;
  if (freedom.guards === 0) return { ...best, lower: best.upper };
  try {
    const planner = new Planner(problem, new Meter(deadline), (plan, chance) => {
      const upper = riskOf(reach, chance);
      return upper < best.upper ? onProgress((best = { ...best, plan, upper })) : undefined;
    });
    while (!planner.isFinished && best.upper - best.lower > targetGap) await planner.step();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best;
};
