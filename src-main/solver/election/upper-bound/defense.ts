import { type PlanBands, planBandsOf } from "../../banded/upper-bound/plan-bands.ts";
import { coverageOf } from "../../model/result.ts";
import type { Plan } from "../../model/types.ts";

/** A day's plan in the forms that the proofs read. */
export interface DayDefense {
  readonly planBands: PlanBands;
  /** Per site, its chance of having no guard. */
  readonly exposure: Float64Array;
  readonly isOnePattern: boolean;
}

export function defenseOf(plan: Plan, siteCount: number): DayDefense {
  return {
    planBands: planBandsOf(plan, siteCount),
    exposure: Float64Array.from(coverageOf(plan, siteCount), (share) => 1 - share),
    isOnePattern: plan.length === 1,
  };
}
