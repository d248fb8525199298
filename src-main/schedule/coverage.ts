import { ratio, sum } from "../statistics.ts";
import type { RegionCoverage, SchedulePart, VoterCoverage } from "./types.ts";

type Covered = Pick<SchedulePart, "places"> & { readonly result: { readonly coverage: readonly number[] } };

function coverageAt({ places, result }: Covered, sites: readonly number[]): VoterCoverage {
  const voters = sum(sites.map((site) => places[site]!.voters));
  const covered = sum(sites.map((site) => places[site]!.voters * result.coverage[site]!));
  return { places: sites.length, voters, coverage: ratio(covered, voters) };
}

export function dayCoverage(part: Covered): VoterCoverage {
  return coverageAt(part, [...part.places.keys()]);
}

/** The region with the most voters first. */
export function regionCoverage(part: Covered): RegionCoverage[] {
  const regions = new Map<string, number[]>();
  part.places.forEach((place, site) => {
    const region = place.region || "No region given";
    if (!regions.has(region)) regions.set(region, []);
    regions.get(region)!.push(site);
  });
  return [...regions]
    .map(([region, sites]) => ({ region, ...coverageAt(part, sites) }))
    .sort((a, b) => b.voters - a.voters);
}
