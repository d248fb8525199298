import { contestTotals } from "../import/contest.ts";
import { sameCounty } from "../import/match/match.ts";
import type { Contest, PrecinctName } from "../import/types.ts";

export function countiesOf(items: readonly Pick<PrecinctName, "county">[]): string[] {
  return [...new Set(items.flatMap(({ county }) => (county === null ? [] : [county])))].sort();
}

/** Those of `counties` that `precincts` lie in. */
export function sharedCounties(counties: readonly string[], precincts: readonly PrecinctName[]): string[] {
  const known = countiesOf(precincts);
  return counties.filter((county) => known.some((other) => sameCounty(county, other)));
}

/** The contests held in these counties. Their votes elsewhere stay in the totals, as safe votes. */
export function withinCounties(contests: readonly Contest[], counties: readonly string[]): Contest[] {
  const inside = ({ county }: PrecinctName): boolean => county === null || counties.includes(county);
  return contests
    .map((contest) => ({
      ...contest,
      precincts: contest.precincts.filter(inside),
      unplaced: contestTotals({
        ...contest,
        precincts: contest.precincts.filter((precinct) => !inside(precinct)),
      }),
    }))
    .filter((contest) => contest.precincts.length > 0);
}
