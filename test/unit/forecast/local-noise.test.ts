import { describe, expect, it } from "vitest";
import { lean, ordinaryDeviation, withLocalNoise } from "../../../src-main/forecast/local-noise.ts";
import { buildForecast } from "../../../src-main/forecast/model.ts";
import { seededRandom } from "../../../src-main/forecast/random.ts";
import { mean, range } from "../../../src-main/statistics.ts";
import { contest, countyVotes, input, past } from "./county.ts";

/** One precinct's lean in many draws, less its expected lean. */
function changesIn(history, precinct: number): number[] {
  const [model] = buildForecast(input([contest(history)])).contests;
  const random = seededRandom("noise");
  const leanIn = (votes) => lean([...votes.subarray(2 * precinct, 2 * precinct + 2)]);
  return range(4000).map(() => leanIn(withLocalNoise(model, random)) - leanIn(model.votes));
}

describe("local noise", () => {
  const votes = [[500, 500], [50, 50], [950, 50], ...countyVotes(20)];

  it("moves some precincts far more than a normal law would", () => {
    const changes = changesIn([past(votes)], 0);
    const deviation = ordinaryDeviation(changes);
    expect(deviation).toBeCloseTo(0.052, 2);
    const farOut = mean(changes.map((change) => Number(Math.abs(change) > 4 * deviation)));
    expect(farOut).toBeGreaterThan(0.01);
    expect(farOut).toBeLessThan(0.05);
  });

  it("is wider in small precincts, and in the odds of one-sided ones", () => {
    const [even, small, oneSided] = range(3).map((precinct) =>
      ordinaryDeviation(changesIn([past(votes)], precinct)),
    );
    expect(small).toBeGreaterThan(2 * even);
    expect(oneSided).toBeGreaterThan(1.5 * even);
  });

  it("lets a precinct with no result lean any way that the others do", () => {
    const links = votes.map((_, index) => (index === 0 ? [] : [index]));
    expect(ordinaryDeviation(changesIn([past(votes, { links })], 0))).toBeGreaterThan(0.2);
  });
});
