import { planAround } from "../baselines/plans.ts";
import { onlyPattern, picksOf } from "../model/plan.ts";
import type { Plan } from "../model/types.ts";
import { type Deadline, hasPassed } from "../model/work-limit.ts";
import { voterPicks } from "../spare-guards/protect-voters.ts";
import type { DistinctDay, ElectionReach } from "./reach.ts";
import { ElectionProof } from "./upper-bound/proof.ts";

/** Guards `needed` every time. The other guards protect voters, or without `voters` go anywhere. */
export function voterPlanAround({ source, freedom, attacks }: DistinctDay, needed: readonly number[]): Plan {
  if (!source.voters) return planAround(freedom, needed);
  const isNeeded = new Set(needed);
  const rest = {
    always: [...freedom.always, ...needed],
    open: freedom.open.filter((site) => !isNeeded.has(site)),
    guards: freedom.guards - needed.length,
    floor: freedom.floor,
  };
  return onlyPattern([...picksOf(rest.always), ...voterPicks(source.voters, attacks, rest)]);
}

/** On each day whose plan makes no difference to the risk, sends the guards to protect voters. */
export function withSpareDaysForVoters(
  reach: ElectionReach,
  start: ElectionProof,
  deadline: Deadline,
): ElectionProof {
  const free = [...reach.days.keys()].filter(
    (day) => reach.days[day]!.source.voters && !reach.days[day]!.source.plan,
  );
  let best = start;
  for (const days of free.length > 1 ? [free, ...free.map((day) => [day])] : free.map((day) => [day])) {
    if (hasPassed(deadline)) break;
    const plans = best.plans.map((plan, day) =>
      days.includes(day) ? voterPlanAround(reach.days[day]!, []) : plan,
    );
    const proof = new ElectionProof(reach, plans);
    // Most days matter, which the quick bound already shows.
    if (proof.quickUpper > best.quickUpper * (1 + 1e-4)) continue;
    if (proof.tighten(deadline).upper > best.upper + 1e-12) continue;
    best = proof;
    if (days === free) break;
  }
  return best;
}
