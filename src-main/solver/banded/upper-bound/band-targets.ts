import type { PlanBands } from "./plan-bands.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import { type RivalLeads, topSites } from "../rivals.ts";

/** The sites of one band that a best attack may need, largest lead first. */
interface TargetBand {
  readonly size: number;
  readonly sites: readonly number[];
  readonly leads: readonly number[];
  /** Per pattern, how many of the band's sites are unguarded. */
  readonly open: readonly number[];
  readonly isNeverGuarded: boolean;
}

/** What an attack on one rival has to choose from. A band that is never guarded comes first, then by lead. */
export interface BandTargets {
  readonly margin: number;
  readonly attacks: number;
  /** Per pattern, its probability. */
  readonly chances: readonly number[];
  readonly bands: readonly TargetBand[];
}

/** Sites in a band are guarded alike, so against one rival only each band's top leads matter. */
export function bandTargetsOf(planBands: PlanBands, rival: RivalLeads, attacks: number): BandTargets {
  const tops = planBands.bands.map((sites) => topSites(sites, rival.lead, attacks));
  const free = planBands.bands.findIndex((_, band) => isNeverGuarded(planBands, band));
  const lastFree = tops[free]?.[attacks - 1];
  const floor = lastFree === undefined ? 0 : rival.lead[lastFree]!;
  const worthTheRisk = tops.map((top, band) =>
    band === free ? top : top.filter((site) => rival.lead[site]! > floor),
  );
  return assemble(planBands, rival, attacks, worthTheRisk);
}

/** Against several rivals, a site matters unless `attacks` others in its band do as much for every rival. */
export function jointTargetsOf(
  planBands: PlanBands,
  combined: RivalLeads,
  rivals: readonly RivalLeads[],
  attacks: number,
  workLimit: WorkLimit,
): BandTargets {
  const undominated = planBands.bands.map((sites) => {
    const kept: number[] = [];
    const useful = sites.filter((site) => combined.lead[site]! > 0);
    for (const site of useful.sort((a, b) => combined.lead[b]! - combined.lead[a]!)) {
      let better = 0;
      let compared = 0;
      for (; compared < kept.length && better < attacks; compared++) {
        if (rivals.every(({ lead }) => lead[kept[compared]!]! >= lead[site]!)) better++;
      }
      workLimit.spend(100 + 10 * compared);
      if (better < attacks) kept.push(site);
    }
    return kept;
  });
  return assemble(planBands, combined, attacks, undominated);
}

function isNeverGuarded(planBands: PlanBands, band: number): boolean {
  return planBands.patterns.every(({ strategy }) => strategy[band] === 0);
}

function assemble(
  planBands: PlanBands,
  { margin, lead }: RivalLeads,
  attacks: number,
  chosen: number[][],
): BandTargets {
  const bands = chosen
    .flatMap((sites, band): TargetBand[] => {
      if (sites.length === 0) return [];
      const size = planBands.bands[band]!.length;
      const open = planBands.patterns.map(({ strategy }) => size - strategy[band]!);
      if (open.every((count) => count === 0)) return [];
      const leads = sites.map((site) => Math.min(margin, lead[site]!));
      return [{ size, sites, leads, open, isNeverGuarded: isNeverGuarded(planBands, band) }];
    })
    .sort((a, b) => Number(b.isNeverGuarded) - Number(a.isNeverGuarded) || b.leads[0]! - a.leads[0]!);
  return { margin, attacks, chances: planBands.patterns.map(({ weight }) => weight), bands };
}
