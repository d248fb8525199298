import { ratio, sum } from "../statistics.ts";
import type { Forecast } from "./model.ts";
import { votesAtSite } from "./tallies.ts";
import type { ProtectedShare, Site } from "./types.ts";

/** Voters expected in person at each site. A precinct's voters are those of its best-attended contest. */
export function expectedVoters(forecast: Forecast, sites: readonly Site[]): number[] {
  const votersIn = (precinct: number): number =>
    Math.max(...forecast.contests.map(({ inPersonVoters }) => inPersonVoters[precinct]!));
  return sites.map(({ serves }) => sum(serves.map(({ precinct, share }) => share * votersIn(precinct))));
}

export function protectedShares(
  forecast: Forecast,
  sites: readonly Site[],
  coverage: readonly number[],
): ProtectedShare[] {
  return forecast.contests.flatMap((model) =>
    model.candidates.map((candidate, index) => {
      const voters = sites.map((site) => votesAtSite(model, model.votes, site, index));
      const covered = voters.map((count, site) => count * coverage[site]!);
      return { contest: model.name, candidate, share: ratio(sum(covered), sum(voters)) };
    }),
  );
}
