import type { Pick, Plan } from "./types.ts";

export const ascending = (a: number, b: number): number => a - b;

/** A pick of `count` of `sites`, or none if it would guard nothing. */
export function picksOf(sites: readonly number[], count = sites.length): Pick[] {
  return count > 0 ? [{ sites: [...sites].sort(ascending), count }] : [];
}

export function onlyPattern(picks: readonly Pick[]): Plan {
  return [{ probability: 1, picks }];
}

/** The most guards in any of the plan's rosters. */
export function maxGuardsIn(plan: Plan): number {
  return plan.reduce((most, { picks }) => Math.max(most, guardsIn(picks)), 0);
}

/** Whether the plan leaves nothing to chance. */
export function isOneRoster(plan: Plan): boolean {
  return (
    plan.length === 1 && plan[0]!.picks.every(({ sites, count }) => count === 0 || count === sites.length)
  );
}

export function guardsIn(picks: readonly { readonly count: number }[]): number {
  return picks.reduce((sum, { count }) => sum + count, 0);
}
