import { DISRUPTION_COSTS, type Costs } from "./costs.ts";
import type { WhatIf } from "./types.ts";

export const DISRUPTION_FACTORS = { half: 0.5, twice: 2 };

/** An attacker other than the one planned for. */
export interface WhatIfCase {
  readonly change: WhatIf["change"];
  readonly disruptionFactor: number;
  readonly costs: Costs;
}

export const scaledDisruptions = (disruptions: number, factor: number): number =>
  Math.ceil(disruptions * factor);

/** Half and twice the disruptions, and each other cost on every day. Cases that change nothing are left out. */
export function whatIfCases(
  disruptions: number,
  totalDisruptions: number | null,
  costs: Costs,
): WhatIfCase[] {
  const daily = Math.min(disruptions, totalDisruptions ?? disruptions);
  if (daily === 0) return [];
  const changes = (factor: number): boolean =>
    [daily, totalDisruptions ?? 0].some((limit) => scaledDisruptions(limit, factor) !== limit);
  return [
    ...(["half", "twice"] as const)
      .map((change) => ({ change, disruptionFactor: DISRUPTION_FACTORS[change], costs }))
      .filter(({ disruptionFactor }) => changes(disruptionFactor)),
    ...DISRUPTION_COSTS.filter(
      ({ lossShare }) => lossShare !== costs.lossShare || costs.earlyLossShare !== null,
    ).map(({ id, lossShare }) => ({
      change: id,
      disruptionFactor: 1,
      costs: { lossShare, earlyLossShare: null },
    })),
  ];
}

/** A stronger attacker can do all that a weaker one can, so sampling noise must not show it doing less. */
export function orderedEstimate(
  estimate: number,
  { disruptionFactor, costs }: WhatIfCase,
  planned: { readonly value: number; readonly costs: Costs },
): number {
  const early = ({ lossShare, earlyLossShare }: Costs): number => earlyLossShare ?? lossShare;
  const differences = [
    disruptionFactor - 1,
    costs.lossShare - planned.costs.lossShare,
    early(costs) - early(planned.costs),
  ];
  if (differences.every((difference) => difference >= 0)) return Math.max(estimate, planned.value);
  if (differences.every((difference) => difference <= 0)) return Math.min(estimate, planned.value);
  return estimate;
}
