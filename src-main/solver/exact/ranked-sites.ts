import type { Rival } from "../model/reach.ts";
import { sitesWorthAttacking } from "../lp/roster-game.ts";

/** One scenario laid out for a search over attacks, which takes sites in order of rank. */
export interface Targets {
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

export function reachAt({ attacks, margins }: Targets, rank: number, count: number): number {
  return (rank * (attacks + 1) + count) * margins.length;
}

/** The size of the tables that `targetsOf` would build, at most. */
export function targetsSize(rivals: readonly Rival[], attacks: number): number {
  return rivals.length * rivals[0]!.lead.length * (attacks + 2);
}

export function targetsOf(rivals: readonly Rival[], mostAttacks: number): Targets {
  const sites = sitesWorthAttacking(rivals, mostAttacks);
  const share = new Float64Array(rivals[0]!.lead.length);
  for (const { lead, margin } of rivals) {
    for (const site of sites) share[site] = Math.max(share[site]!, lead[site]! / margin);
  }
  sites.sort((a, b) => share[b]! - share[a]! || a - b);

  const attacks = Math.min(mostAttacks, sites.length);
  const targets = {
    sites,
    attacks,
    margins: Float64Array.from(rivals, ({ margin }) => margin),
    leads: new Float64Array(sites.length * rivals.length),
    reach: new Float64Array((sites.length + 1) * (attacks + 1) * rivals.length),
  };
  const { leads, reach } = targets;
  for (let rank = sites.length - 1; rank >= 0; rank--) {
    for (let rival = 0; rival < rivals.length; rival++) {
      const lead = rivals[rival]!.lead[sites[rank]!]!;
      leads[rank * rivals.length + rival] = lead;
      for (let count = 1; count <= attacks; count++) {
        reach[reachAt(targets, rank, count) + rival] = Math.max(
          reach[reachAt(targets, rank + 1, count) + rival]!,
          reach[reachAt(targets, rank + 1, count - 1) + rival]! + lead,
        );
      }
    }
  }
  return targets;
}
