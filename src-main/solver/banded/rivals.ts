import type { Rival } from "../model/reach.ts";

/** An attack succeeds if the leads of its unguarded sites add up to the margin. Both are whole numbers. */
export type RivalLeads = Pick<Rival, "margin" | "lead">;

const FINEST_SCALE = 2 ** 20;

/**
 * One rival that succeeds whenever any of `rivals` does: each site counts for the largest share of a margin that
 * it holds, rounded up.
 */
export function combinedRival(rivals: readonly RivalLeads[]): RivalLeads {
  if (rivals.length === 1) return rivals[0]!;
  const margin = Math.max(FINEST_SCALE, ...rivals.map((rival) => rival.margin));
  const lead = rivals[0]!.lead.map((_, site) =>
    rivals.reduce((most, rival) => Math.max(most, Math.ceil((rival.lead[site]! * margin) / rival.margin)), 0),
  );
  return { margin, lead };
}

/** Up to `count` of `sites`, those with the largest positive values, largest first. */
export function topSites(sites: Iterable<number>, values: Float64Array, count: number): number[] {
  const top: number[] = [];
  let floor = count > 0 ? 0 : Infinity;
  for (const site of sites) {
    const value = values[site]!;
    if (value <= floor) continue;
    let place = Math.min(top.length, count - 1);
    for (; place > 0 && values[top[place - 1]!]! < value; place--) top[place] = top[place - 1]!;
    top[place] = site;
    if (top.length === count) floor = values[top[count - 1]!]!;
  }
  return top;
}
