import type { Rival } from "../model/reach.ts";
import { sitesWorthAttacking } from "../lp/roster-game.ts";

/** One scenario laid out for a search over attacks, which takes sites in order of rank. */
export interface RankedSites {
  /** The sites worth attacking, by rank: the largest share of some rival's margin comes first. */
  readonly sites: readonly number[];
  /** The most sites in an attack. */
  readonly attacks: number;
  readonly margins: Float64Array;
  /** At `rank * rivals + rival`. */
  readonly leads: Float64Array;
  /** The sum of a rival's `count` largest positive leads from a rank on, at `reachAt(...) + rival`. */
  readonly reach: Float64Array;
}

export function reachAt({ attacks, margins }: RankedSites, rank: number, count: number): number {
  return (rank * (attacks + 1) + count) * margins.length;
}

/** The size of the tables that `rankedSitesOf` would build, at most. */
export function rankedSitesSize(rivals: readonly Rival[], attacks: number): number {
  return rivals.length * rivals[0]!.lead.length * (attacks + 2);
}

export function rankedSitesOf(rivals: readonly Rival[], maxAttacks: number): RankedSites {
  const sites = sitesWorthAttacking(rivals, maxAttacks);
  const share = new Float64Array(rivals[0]!.lead.length);
  for (const { lead, margin } of rivals) {
    for (const site of sites) share[site] = Math.max(share[site]!, lead[site]! / margin);
  }
  sites.sort((a, b) => share[b]! - share[a]! || a - b);

  const attacks = Math.min(maxAttacks, sites.length);
  const ranked = {
    sites,
    attacks,
    margins: Float64Array.from(rivals, ({ margin }) => margin),
    leads: new Float64Array(sites.length * rivals.length),
    reach: new Float64Array((sites.length + 1) * (attacks + 1) * rivals.length),
  };
  const { leads, reach } = ranked;
  for (let rank = sites.length - 1; rank >= 0; rank--) {
    for (let rival = 0; rival < rivals.length; rival++) {
      const lead = rivals[rival]!.lead[sites[rank]!]!;
      leads[rank * rivals.length + rival] = lead;
      for (let count = 1; count <= attacks; count++) {
        reach[reachAt(ranked, rank, count) + rival] = Math.max(
          reach[reachAt(ranked, rank + 1, count) + rival]!,
          reach[reachAt(ranked, rank + 1, count - 1) + rival]! + lead,
        );
      }
    }
  }
  return ranked;
}
