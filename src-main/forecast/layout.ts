// The days' sites, arranged so that a scenario costs little more for many days than for one: sites that serve the
// same precincts share one sum, and days that are alike share their tallies.
import { Refusal } from "../refusal.ts";
import { sum } from "../statistics.ts";
import type { Site } from "./types.ts";

/** Precincts that are served together, each with its weight. The weights add up to 1. */
export interface Area {
  readonly precincts: Int32Array;
  readonly weights: Float64Array;
}

/** Days with the same sites, votes at stake and attacks. */
export interface LikeDays {
  readonly count: number;
  readonly attacks: number;
  /** Per site, its area, and the multiple of that area's weighted votes that a disruption there costs. */
  readonly areas: Int32Array;
  readonly scales: Float64Array;
}

export interface Layout {
  readonly areas: readonly Area[];
  readonly groups: readonly LikeDays[];
  /** Per day, its place in `groups`. */
  readonly groupOfDay: readonly number[];
  /** The most attacks that can be made over all days. */
  readonly totalAttacks: number;
}

export interface DayAtStake {
  readonly sites: readonly Site[];
  readonly attacks: number;
  readonly lossShare: number;
}

const WEIGHT_SLACK = 1e-12;
const SHARE_SLACK = 1e-6;

/** Refuses sites that serve unknown precincts, or that between them take more than a precinct's votes. */
export function checkSites(precincts: number, days: readonly Pick<DayAtStake, "sites">[]): void {
  if (days.length === 0) throw new Refusal("The election has no voting day.");
  const served = new Float64Array(precincts);
  for (const { sites } of days) {
    if (sites.length === 0) throw new Refusal("No polling place is open on this day.");
    for (const { name, serves } of sites) {
      for (const { precinct, share } of serves) {
        if (served[precinct] === undefined)
          throw new Refusal(`${name} serves a precinct that does not exist.`);
        served[precinct] += share;
        if (!(share >= 0 && served[precinct] <= 1 + SHARE_SLACK)) {
          throw new Refusal(
            `${name} serves a precinct whose shares of the vote do not add up to between 0% and 100%.`,
          );
        }
      }
    }
  }
}

/** Returns a function that gives a site's place in `areas`, and adds the area if it is new. */
function areaFinder(areas: Area[]): (site: Site, total: number) => number {
  const similar = new Map<string, number[]>();
  return ({ serves }, total) => {
    const weightOf = (share: number): number => (total > 0 ? share / total : 0);
    const key = `${serves.length} ${serves[0]?.precinct} ${serves.at(-1)?.precinct}`;
    const known = similar.get(key) ?? [];
    const same = known.find((index) => {
      const { precincts, weights } = areas[index]!;
      return serves.every(
        ({ precinct, share }, i) =>
          precinct === precincts[i] && Math.abs(weightOf(share) - weights[i]!) <= WEIGHT_SLACK,
      );
    });
    if (same !== undefined) return same;
    similar.set(key, [...known, areas.length]);
    areas.push({
      precincts: Int32Array.from(serves, ({ precinct }) => precinct),
      weights: Float64Array.from(serves, ({ share }) => weightOf(share)),
    });
    return areas.length - 1;
  };
}

const areAlike = (a: LikeDays, b: LikeDays): boolean =>
  a.attacks === b.attacks &&
  a.areas.length === b.areas.length &&
  a.areas.every((area, site) => area === b.areas[site] && a.scales[site] === b.scales[site]);

export function layOut(days: readonly DayAtStake[], totalAttacks: number | null = null): Layout {
  const areas: Area[] = [];
  const areaOf = areaFinder(areas);
  const placed = new Map<readonly Site[], { areas: Int32Array; shares: Float64Array }>();
  const groups: LikeDays[] = [];
  const groupOfDay = days.map(({ sites, attacks, lossShare }) => {
    if (!placed.has(sites)) {
      const shares = Float64Array.from(sites, ({ serves }) => sum(serves.map(({ share }) => share)));
      placed.set(sites, { areas: Int32Array.from(sites, (site, i) => areaOf(site, shares[i]!)), shares });
    }
    const own = placed.get(sites)!;
    const day = {
      count: 1,
      attacks: Math.min(attacks, sites.length),
      areas: own.areas,
      scales: own.shares.map((share) => share * lossShare),
    };
    const index = groups.findIndex((group) => areAlike(group, day));
    if (index < 0) return groups.push(day) - 1;
    groups[index] = { ...day, count: groups[index]!.count + 1 };
    return index;
  });
  const possible = sum(groups.map(({ count, attacks }) => count * attacks));
  return { areas, groups, groupOfDay, totalAttacks: Math.min(possible, totalAttacks ?? possible) };
}
