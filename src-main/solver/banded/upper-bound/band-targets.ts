import type { Cover } from "./plan-bands.ts";
import type { Meter } from "../meter.ts";
import { type Threat, topSites } from "../rivals.ts";

/** The sites of one band that a best attack may need, largest lead first. */
interface TargetBand {
  readonly size: number;
  readonly sites: readonly number[];
  readonly leads: readonly number[];
  /** Per pattern, how many of the band's sites are unguarded. */
  readonly open: readonly number[];
  readonly isNeverGuarded: boolean;
}

/** What an attack on one threat has to choose from. A band that is never guarded comes first, then by lead. */
export interface Targets {
  readonly margin: number;
  readonly attacks: number;
  /** Per pattern, its probability. */
  readonly chances: readonly number[];
  readonly bands: readonly TargetBand[];
}

/** Sites in a band are guarded alike, so against one rival only each band's top leads matter. */
export function targetsOf(cover: Cover, threat: Threat, attacks: number): Targets {
  const tops = cover.bands.map((sites) => topSites(sites, threat.lead, attacks));
  const free = cover.bands.findIndex((_, band) => isNeverGuarded(cover, band));
  const lastFree = tops[free]?.[attacks - 1];
  const floor = lastFree === undefined ? 0 : threat.lead[lastFree]!;
  const worthTheRisk = tops.map((top, band) =>
    band === free ? top : top.filter((site) => threat.lead[site]! > floor),
  );
  return assemble(cover, threat, attacks, worthTheRisk);
}

/** Against several rivals, a site matters unless `attacks` others in its band do as much for every rival. */
export function jointTargetsOf(
  cover: Cover,
  combined: Threat,
  rivals: readonly Threat[],
  attacks: number,
  meter: Meter,
): Targets {
  const undominated = cover.bands.map((sites) => {
    const kept: number[] = [];
    const useful = sites.filter((site) => combined.lead[site]! > 0);
    for (const site of useful.sort((a, b) => combined.lead[b]! - combined.lead[a]!)) {
      let better = 0;
      let compared = 0;
      for (; compared < kept.length && better < attacks; compared++) {
        if (rivals.every(({ lead }) => lead[kept[compared]!]! >= lead[site]!)) better++;
      }
      meter.spend(100 + 10 * compared);
      if (better < attacks) kept.push(site);
    }
    return kept;
  });
  return assemble(cover, combined, attacks, undominated);
}

function isNeverGuarded(cover: Cover, band: number): boolean {
  return cover.patterns.every(({ strategy }) => strategy[band] === 0);
}

function assemble(cover: Cover, { margin, lead }: Threat, attacks: number, chosen: number[][]): Targets {
  const bands = chosen
    .flatMap((sites, band): TargetBand[] => {
      if (sites.length === 0) return [];
      const size = cover.bands[band]!.length;
      const open = cover.patterns.map(({ strategy }) => size - strategy[band]!);
      if (open.every((count) => count === 0)) return [];
      const leads = sites.map((site) => Math.min(margin, lead[site]!));
      return [{ size, sites, leads, open, isNeverGuarded: isNeverGuarded(cover, band) }];
    })
    .sort((a, b) => Number(b.isNeverGuarded) - Number(a.isNeverGuarded) || b.leads[0]! - a.leads[0]!);
  return { margin, attacks, chances: cover.patterns.map(({ weight }) => weight), bands };
}
