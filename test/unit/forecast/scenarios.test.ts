import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layOut } from "../../../src-main/forecast/layout.ts";
import { withLocalNoise } from "../../../src-main/forecast/local-noise.ts";
import { buildForecast } from "../../../src-main/forecast/model.ts";
import { outlook } from "../../../src-main/forecast/outlook.ts";
import { seededRandom } from "../../../src-main/forecast/random.ts";
import { buildGame, scenarioCount } from "../../../src-main/forecast/scenarios.ts";
import { areaVotes, wholeTallies } from "../../../src-main/forecast/tallies.ts";
import { mean, median, range, sum } from "../../../src-main/statistics.ts";
import { contest, countyVotes, input, isOpen, ownSites, past, totalsOf, weightedMean } from "./county.ts";

const PRECINCTS = 40;
const ATTACKS = 2;
const votes = countyVotes(PRECINCTS);
const sites = ownSites(PRECINCTS);
const forecastOf = (rows = votes, settings = {}, overrides = {}) =>
  buildForecast(input([contest([past(rows)], settings)], overrides));
const gameOf = (forecast, options = {}, part = 1) =>
  buildGame(forecast, { sites, guards: 5, attacks: ATTACKS, seed: "seed", ...options }, part);
const openChance = (game) => weightedMean(game, (scenario) => Number(isOpen(scenario, game.attacks)));
const winnerOf = (scenario) => totalsOf(scenario).indexOf(Math.max(...totalsOf(scenario)));

/** Plain simulation of the model, with no strata and no weights. */
function simulate(forecast, draws: number) {
  const [model] = forecast.contests;
  const random = seededRandom("plain");
  const layout = layOut([{ sites, attacks: ATTACKS, lossShare: 1 }]);
  return range(draws).map(() => {
    const spread = model.uncertainty / Math.sqrt(sum(range(4).map(() => random.normal() ** 2)));
    const shocks = model.shares.map(() => spread * random.normal());
    const shares = model.shares.map((share, index) => Math.max(1e-4, share + shocks[index] - mean(shocks)));
    const { groups, safe } = wholeTallies(
      layout,
      areaVotes(model, layout, withLocalNoise(model, random), shares),
    );
    return { weight: 1, tallies: groups[0], safe };
  });
}

describe("buildGame", () => {
  it("depends on the seed alone", () => {
    const { scenarios } = gameOf(forecastOf());
    expect(gameOf(forecastOf(), { guards: 9 }).scenarios).toEqual(scenarios);
    expect(gameOf(forecastOf(), { seed: "other" }).scenarios).not.toEqual(scenarios);
  });

  it("spends most scenarios within reach, on both sides of a tie, even in a landslide", () => {
    for (const rows of [votes, countyVotes(PRECINCTS, [0.7, 0.3])]) {
      const open = gameOf(forecastOf(rows)).scenarios.filter((scenario) => isOpen(scenario, ATTACKS));
      expect(open.filter((scenario) => winnerOf(scenario) === 0).length).toBeGreaterThan(60);
      expect(open.filter((scenario) => winnerOf(scenario) === 1).length).toBeGreaterThan(60);
    }
    expect(openChance(gameOf(forecastOf(countyVotes(PRECINCTS, [0.7, 0.3]))))).toBeLessThan(0.005);
  });

  it.each([
    ["two-way", [0.53, 0.47]],
    ["three-way", [0.36, 0.33, 0.31]],
  ])("weighs a %s race as plain simulation does", (_, shares) => {
    const forecast = forecastOf(countyVotes(PRECINCTS, shares));
    const game = gameOf(forecast);
    const plain = simulate(forecast, 12_000);
    expect(
      Math.abs(openChance(game) - mean(plain.map((scenario) => Number(isOpen(scenario, ATTACKS))))),
    ).toBeLessThan(0.015);
    outlook(forecast)[0].winChance.forEach((chance, candidate) => {
      const wins = (scenario) => Number(winnerOf(scenario) === candidate);
      expect(Math.abs(chance - mean(plain.map(wins)))).toBeLessThan(0.02);
      expect(Math.abs(chance - weightedMean(game, wins))).toBeLessThan(0.02);
    });
  });

  it("gives no scenario in reach much more weight than the others", () => {
    const forecast = forecastOf(countyVotes(12));
    for (const seed of ["a", "b", "c"]) {
      const open = gameOf(forecast, { sites: ownSites(12), seed }).scenarios.filter((scenario) =>
        isOpen(scenario, ATTACKS),
      );
      const weights = open.map(({ weight }) => weight);
      expect(Math.max(...weights)).toBeLessThan(5 * median(weights));
    }
  });

  it("has the expected tallies as its weighted mean, however thin the lead", () => {
    const game = gameOf(forecastOf(votes, { margin: 0.02 }));
    const lead = weightedMean(game, (scenario) => totalsOf(scenario)[0] - totalsOf(scenario)[1]);
    expect(Math.abs(lead - 0.0002 * sum(votes.flat()))).toBeLessThan(1);
    votes.forEach(([first], site) => {
      expect(Math.abs(weightedMean(game, ({ tallies }) => tallies[site][0]) / first - 1)).toBeLessThan(0.04);
    });
  });

  it("exposes only the lost part of the day's votes at the day's sites", () => {
    const centre = { name: "Centre", serves: range(PRECINCTS).map((precinct) => ({ precinct, share: 0.1 })) };
    const game = gameOf(forecastOf(votes, {}, { mailShare: 0.2, lossShare: 0.5 }), { sites: [centre] });
    for (const scenario of game.scenarios) {
      expect(sum(scenario.tallies[0]) / sum(totalsOf(scenario))).toBeCloseTo(0.1 * 0.8 * 0.5, 3);
    }
  });

  it("joins contests by weight, with the sides that are strong in the same places in one column", () => {
    const mirrored = past(
      votes.map(([first, second]) => [second, first]),
      { names: ["Fir", "Yew"] },
    );
    const both = [contest([past(votes)], {}, "Mayor", 3), contest([mirrored], { margin: 60 }, "Sheriff", 1)];
    const game = gameOf(buildForecast(input(both)));
    expect(game.candidates).toEqual(["Oak / Yew", "Elm / Fir"]);
    expect(Math.abs(openChance(game) - 0.75 * openChance(gameOf(forecastOf())))).toBeLessThan(0.01);
  });

  it("pads a two-way race that shares a game with a three-way one", () => {
    const three = past(countyVotes(PRECINCTS, [0.35, 0.33, 0.32]));
    const game = gameOf(buildForecast(input([contest([past(votes)]), contest([three])])));
    expect(weightedMean(game, (scenario) => Number(totalsOf(scenario).includes(0)))).toBeCloseTo(0.5, 9);
  });

  it("takes fewer scenarios for a state", () => {
    expect(scenarioCount(1_500)).toBeGreaterThanOrEqual(200);
    expect(scenarioCount(15_000) * 15_000).toBeLessThan(1_500_000);
  });

  it("refuses a day with no sites, or one that counts votes twice", () => {
    expect(() => gameOf(forecastOf(), { sites: [] })).toThrow(/No polling place/);
    expect(() => gameOf(forecastOf(), { sites: [sites[0], sites[0]] })).toThrow(
      /Site 0 serves a precinct whose shares/,
    );
  });

  it("makes a well-formed game from any tallies and settings", () => {
    const rows = fc
      .integer({ min: 2, max: 4 })
      .chain((width) =>
        fc.array(
          fc.array(fc.oneof(fc.constant(0), fc.nat(5), fc.nat(2000)), { minLength: width, maxLength: width }),
          { minLength: 1, maxLength: 5 },
        ),
      )
      .filter((table) => sum(table.flat()) > 0);
    const settings = fc.record({
      margin: fc.constantFrom(null, 0, -100, 100, 3),
      uncertainty: fc.constantFrom(null, 0, 0.01, 100),
    });
    const overrides = fc.record({
      mailShare: fc.constantFrom(null, 0.5, 1),
      lossShare: fc.constantFrom(0, 0.3, 1),
    });
    fc.assert(
      fc.property(rows, settings, overrides, fc.nat(6), (table, chosen, shares, attacks) => {
        const { scenarios } = gameOf(
          forecastOf(table, chosen, shares),
          {
            sites: ownSites(table.length),
            attacks,
          },
          0.1,
        );
        const counts = scenarios.flatMap(({ tallies, safe }) => [...tallies.flat(), ...safe]);
        expect(counts.every((count) => Number.isInteger(count) && count >= 0)).toBe(true);
        expect(scenarios.every(({ weight }) => weight > 0)).toBe(true);
        expect(sum(scenarios.map(({ weight }) => weight))).toBeCloseTo(1, 9);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});
