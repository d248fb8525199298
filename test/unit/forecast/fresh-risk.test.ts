import { describe, expect, it } from "vitest";
import { freshRisk } from "../../../src-main/forecast/fresh-risk.ts";
import { buildForecast } from "../../../src-main/forecast/model.ts";
import { buildGame } from "../../../src-main/forecast/scenarios.ts";
import { planRisk } from "../../../src-main/solver/evaluate.ts";
import { mean, range } from "../../../src-main/statistics.ts";
import { contest, countyVotes, input, ownSites, past } from "./county.ts";

const sites = ownSites(10);
const forecast = buildForecast(input([contest([past(countyVotes(10))])]));
const anyOf = (count: number) => [{ probability: 1, picks: [{ sites: range(10), count }] }];

describe("freshRisk", () => {
  it("has an interval that holds the true risk about 95 times in 100", () => {
    const seeds = range(20).map(String);
    const truth = mean(
      seeds.map((seed) => planRisk(buildGame(forecast, { sites, guards: 3, attacks: 1, seed }), anyOf(3))),
    );
    const estimates = seeds.map((seed) => freshRisk(forecast, { sites, attacks: 1, seed }, anyOf(3)));
    expect(estimates.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThanOrEqual(
      17,
    );
    expect(mean(estimates.map(({ low, high }) => high - low))).toBeLessThan(0.1 * truth);
  });

  it("claims no certainty where every batch happens to agree", () => {
    const { mean: risk, high } = freshRisk(forecast, { sites, attacks: 2, seed: "seed" }, anyOf(10));
    expect(high).toBeGreaterThan(risk + 1e-4);
  });

  it("repeats with its seed, and leaves only exact ties when every site is guarded", () => {
    const estimate = freshRisk(forecast, { sites, attacks: 2, seed: "seed" }, anyOf(10));
    expect(freshRisk(forecast, { sites, attacks: 2, seed: "seed" }, anyOf(10))).toEqual(estimate);
    expect(estimate.high).toBeLessThan(0.005);
  });
});
