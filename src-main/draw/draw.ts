import type { Plan } from "../solver/model/types.ts";
import { Stream } from "./stream.ts";

/** One day's sites, in ascending order. Frozen: see docs/draws.md. */
export function drawSites(plan: Plan, daySeed: string): number[] {
  const stream = new Stream(daySeed, "sites");
  const { picks } = stream.weighted(plan, (pattern) => pattern.probability);
  return picks.flatMap((pick) => stream.sample(pick.sites, pick.count)).sort((a, b) => a - b);
}
