import { DayBaselines } from "../baselines/one-day.ts";
import { lowerBoundBeside } from "../evaluate.ts";
import { reachOf } from "../model/reach.ts";
import type { Plan, Result } from "../model/types.ts";
import { type Deadline, shareOf } from "../model/work-limit.ts";
import { provenPlan } from "../plan-risk.ts";
import { dayGame } from "./day-game.ts";
import { type DayPlans, type ElectionReach, totalsOf } from "./reach.ts";
import type { ElectionGame } from "./types.ts";

/** Scores each day's plan as if no other day were attacked, and remembers what it can between reports. */
export class DayResults {
  readonly #order: readonly number[];
  readonly #days;

  constructor(election: ElectionGame, { days, order }: ElectionReach, deadline: Deadline) {
    const totals = totalsOf(election);
    this.#order = order;
    this.#days = days.map(({ source }, day) => {
      const game = dayGame(election, order.indexOf(day), totals);
      const reach = reachOf(game);
      const baselines = new DayBaselines(
        game,
        reach,
        source.voters,
        shareOf(deadline, 1 / (days.length - day)),
      );
      return { source, game, reach, baselines, upperOf: new WeakMap<Plan, number>() };
    });
  }

  /** One result for each of the election's days. `isFinal` spends the time until the deadline on closer figures. */
  of(plans: DayPlans, started: number, deadline: Deadline, isFinal = false): Result[] {
    const results = this.#days.map(({ source, game, reach, baselines, upperOf }, day) => {
      const plan = plans[day]!;
      const turn = shareOf(deadline, 1 / (plans.length - day));
      if (isFinal || !upperOf.has(plan)) {
        upperOf.set(plan, Math.min(upperOf.get(plan) ?? 1, provenPlan(game, plan, reach, turn).upper));
      }
      if (isFinal) {
        baselines.proveAgain(turn);
        baselines.finishSearch(turn);
      }
      const solution = { plan, lower: lowerBoundBeside(game, reach, plan), upper: upperOf.get(plan)! };
      return baselines.resultOf(solution, source.plan ? "given" : "election", started);
    });
    return this.#order.map((day) => results[day]!);
  }
}
