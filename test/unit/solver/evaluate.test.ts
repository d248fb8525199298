import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { baselinePlans, planRisk, resultFor } from "../../../src-main/solver/evaluate.ts";
import { anyPlan, constrainedGame, runs, seeds, smallGame } from "../../support/arbitrary-games.ts";
import { bruteRisk, bruteRisks, bruteValue, mixOf } from "../../support/brute-force.ts";
import { gameOf, scenarioOf, scenarioOfLeads } from "../../support/games.ts";

describe("planRisk", () => {
  it("is exact for any plan of a small game", () =>
    fc.assert(
      fc.property(seeds, (random) => {
        const game = smallGame(random);
        for (const plan of [anyPlan(random, game.sites.length), ...Object.values(baselinePlans(game))]) {
          const risks = game.scenarios.map((scenario) => planRisk({ ...game, scenarios: [scenario] }, plan));
          expect(risks).toEqual(bruteRisks(game, mixOf(plan)).map((risk) => expect.closeTo(risk, 9)));
        }
      }),
      runs(300),
    ));

  it.each([3, 30])(
    "follows the hypergeometric law at state scale, when all of %i sites must fall",
    (attacks) => {
      const game = gameOf(500, attacks, scenarioOfLeads(Array(5000).fill(1), attacks));
      const allOpen = Array.from({ length: attacks }, (_, i) => (4500 - i) / (5000 - i)).reduce(
        (a, b) => a * b,
      );
      expect(planRisk(game, baselinePlans(game).random)).toBeCloseTo(allOpen, 6);
    },
  );
});

describe("baselinePlans", () => {
  const greedySites = (...game: Parameters<typeof gameOf>) =>
    baselinePlans(gameOf(...game)).greedy[0]!.picks[0]!.sites;

  it("has Greedy measure the lead over each site's own next best candidate", () => {
    // prettier-ignore
    const tallies = [[50, 0, 45], [30, 10, 0], [20, 15, 0]];
    expect(greedySites(1, 1, scenarioOf(tallies))).toEqual([1]);
  });

  it("has Greedy work from the weighted mean tallies", () => {
    expect(greedySites(1, 1, scenarioOfLeads([9, 1], 5, 1), scenarioOfLeads([1, 5], 5, 3))).toEqual([1]);
  });
});

describe("resultFor", () => {
  it("scores a plan and the baselines, with a lower bound that holds for every plan", () =>
    fc.assert(
      fc.asyncProperty(seeds.map(constrainedGame), async (game) => {
        const { random, greedy } = baselinePlans(game);
        const { risk, baselines } = resultFor(game, random, "given");
        expect(risk.upper).toBeCloseTo(bruteRisk(game, random), 9);
        expect(risk.lower).toBeLessThanOrEqual((await bruteValue(game)) + 1e-8);
        expect(baselines.none).toBeCloseTo(bruteRisk(game, [{ probability: 1, picks: [] }]), 9);
        expect(baselines.greedy).toBeCloseTo(bruteRisk(game, greedy), 9);
      }),
      runs(60),
    ));
});
