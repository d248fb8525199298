import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { busiestPlan } from "../../../../src-main/solver/baselines/plans.ts";
import { resultFor } from "../../../../src-main/solver/evaluate.ts";
import { checkedLower } from "../../../../src-main/solver/model/engine.ts";
import { coverageOf } from "../../../../src-main/solver/model/result.ts";
import { binomial } from "../../../../src-main/solver/model/subsets.ts";
import { randomPlan } from "../../../../src-main/solver/paper/baselines.ts";
import { solve } from "../../../../src-main/solver/solve.ts";
import { constrainedGame, runs, seeds } from "../../../support/arbitrary-games.ts";
import { allRosters, bruteRisk, sum } from "../../../support/brute-force.ts";
import { countyGame } from "../../../support/counties.ts";
import { gameOf, scenarioOfLeads, wholeBetween } from "../../../support/games.ts";

describe("a game's baselines", () => {
  it("have the best roster of a small game and the busiest sites' risk, and the plan is no worse", () =>
    fc.assert(
      fc.asyncProperty(seeds, async (random) => {
        const game = constrainedGame(random);
        const voters = game.sites.map(() => wholeBetween(random, 0, 50));
        const { risk, baselines, boundedBaselines } = await solve(game, {
          method: "auto",
          timeLimit: 600,
          voters,
        });
        expect(boundedBaselines).toEqual([]);
        expect(baselines.busiest).toBeCloseTo(
          bruteRisk(game, busiestPlan(voters, game.guards, game.constraints)),
          9,
        );
        expect(risk.upper).toBeLessThanOrEqual(baselines.fixed! + 1e-9);
        expect(baselines.fixed).toBeLessThanOrEqual(baselines.busiest!);
        if (game.constraints!.minimumCoverage > 0) return;
        const risks = allRosters(game).map((sites) =>
          bruteRisk(game, [{ probability: 1, picks: [{ sites, count: sites.length }] }]),
        );
        expect(baselines.fixed).toBeCloseTo(Math.min(...risks), 7);
      }),
      runs(80),
    ));

  it("fix only the guards that a floor leaves free", () => {
    const plan = busiestPlan([5, 9, 7, 1, 2, 8], 4, { always: [3], never: [1], minimumCoverage: 0.6 });
    expect(coverageOf(plan, 6)).toEqual([2 / 3, 0, 2 / 3, 1, 2 / 3, 1]);
  });

  it("find a fixed roster that guards both sides, where Greedy guards one", () => {
    const game = countyGame("fixed", { sites: 100, candidates: 2, guards: 16, attacks: 4, scenarios: 40 });
    const { baselines } = resultFor(game, randomPlan(game), "given");
    expect(baselines.fixed).toBeLessThan(0.9 * Math.min(baselines.greedy, baselines.busiest!));
  });

  it("give Random exactly, however many sites are attacked", () => {
    const game = gameOf(15, 24, scenarioOfLeads(Array(50).fill(700), 18 * 700));
    const chances = [18, 19, 20, 21, 22, 23, 24].map(
      (open) => (binomial(35, open) * binomial(15, 24 - open)) / binomial(50, 24),
    );
    const { baselines, boundedBaselines } = resultFor(game, randomPlan(game), "given");
    expect(baselines.random).toBeCloseTo(sum(chances), 9);
    expect(boundedBaselines).toEqual([]);
  });

  it("mark Random where it is only a bound", () => {
    const game = countyGame("wide", { sites: 80, candidates: 3, guards: 30, attacks: 14, scenarios: 1 });
    expect(resultFor(game, randomPlan(game), "given").boundedBaselines).toEqual(["random"]);
  });
});

describe("checkedLower", () => {
  it("forgives rounding error, and throws where bounds really cross", () => {
    expect([checkedLower(0.2, 0.3), checkedLower(0.3 + 1e-9, 0.3)]).toEqual([0.2, 0.3]);
    expect(() => checkedLower(0.301, 0.3)).toThrow(/bounds crossed/);
    expect(() => checkedLower(NaN, 0.3)).toThrow(/bounds crossed/);
  });
});
