import type { Weighted } from "../../lp/restricted-lp.ts";
import type { Plan } from "../../model/types.ts";
import type { Counts } from "../counts.ts";

/** A plan seen as bands: each pattern guards a count of each band's sites, taken uniformly. */
export interface PlanBands {
  readonly bands: readonly (readonly number[])[];
  readonly patterns: readonly Weighted<Counts>[];
  /** False if some of the plan's guards are left out. A bound is then true only if leads below 0 count as 0. */
  readonly isExact: boolean;
}

/** The finest bands that the plan's picks allow. Sites that are never guarded share one band. */
export function planBandsOf(plan: Plan, siteCount: number): PlanBands {
  const used = plan.filter(({ probability }) => probability > 0);
  const bandOf = new Int32Array(siteCount).fill(-1);
  const bands = randomBands(used, bandOf);
  addCertainBands(used, bandOf, bands);

  let isExact = true;
  const patterns = new Map<string, Weighted<Counts>>();
  for (const { probability, picks } of used) {
    const counts = bands.map(() => 0);
    for (const { sites, count } of picks) {
      if (count === 0) continue;
      const first = bandOf[sites[0]!]!;
      if (count === sites.length) for (const site of sites) counts[bandOf[site]!]!--;
      else if (bands[first]!.length === sites.length && sites.every((site) => bandOf[site] === first))
        counts[first] = count;
      else isExact = false;
    }
    // A negative count stands for particular sites, which are a uniform pick only if they fill the band.
    counts.forEach((count, band) => {
      if (count >= 0) return;
      counts[band] = -count === bands[band]!.length ? -count : 0;
      isExact &&= counts[band] > 0;
    });
    const key = counts.join();
    patterns.set(key, { strategy: counts, weight: probability + (patterns.get(key)?.weight ?? 0) });
  }
  return { bands, patterns: [...patterns.values()], isExact };
}

/** A band for each pick that is left to chance. Where two overlap, the one that gives more coverage is kept. */
function randomBands(plan: Plan, bandOf: Int32Array): (readonly number[])[] {
  const picks = new Map<string, { sites: readonly number[]; coverage: number }>();
  for (const pattern of plan) {
    for (const { sites, count } of pattern.picks) {
      if (count === 0 || count === sites.length) continue;
      const key = Int32Array.from(sites).sort().join();
      const coverage = (picks.get(key)?.coverage ?? 0) + (pattern.probability * count) / sites.length;
      picks.set(key, { sites, coverage });
    }
  }
  const bands: (readonly number[])[] = [];
  for (const { sites } of [...picks.values()].sort((a, b) => b.coverage - a.coverage)) {
    if (sites.some((site) => bandOf[site]! >= 0)) continue;
    for (const site of sites) bandOf[site] = bands.length;
    bands.push(sites);
  }
  return bands;
}

/** Groups the remaining sites by the patterns that are sure to guard them. */
function addCertainBands(plan: Plan, bandOf: Int32Array, bands: (readonly number[])[]): void {
  const groupOf = new Int32Array(bandOf.length);
  let groupCount = 1;
  for (const { picks } of plan) {
    const guardedPart = new Map<number, number>();
    for (const { sites, count } of picks) {
      if (count < sites.length) continue;
      for (const site of sites) {
        if (!guardedPart.has(groupOf[site]!)) guardedPart.set(groupOf[site]!, groupCount++);
        groupOf[site] = guardedPart.get(groupOf[site]!)!;
      }
    }
  }
  const groups = new Map<number, number[]>();
  groupOf.forEach((group, site) => {
    if (bandOf[site]! >= 0) return;
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)!.push(site);
  });
  for (const sites of groups.values()) {
    for (const site of sites) bandOf[site] = bands.length;
    bands.push(sites);
  }
}
