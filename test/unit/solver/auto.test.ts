import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { autoStages } from "../../../src-main/solver/auto.ts";
import { freedomOf } from "../../../src-main/solver/model/constraints.ts";
import { planRisk } from "../../../src-main/solver/evaluate.ts";
import { reachOf } from "../../../src-main/solver/model/reach.ts";
import { solve } from "../../../src-main/solver/solve.ts";
import type { Game } from "../../../src-main/solver/model/types.ts";
import { feasibleConstraints, runs, seeds, townGame } from "../../support/arbitrary-games.ts";
import { gameOf, scenarioOfLeads } from "../../support/games.ts";

const equalSites = (sites: number, guards: number, attacks: number) =>
  gameOf(guards, attacks, scenarioOfLeads(Array(sites).fill(1), attacks));
const enginesFor = (game: Game) => autoStages(reachOf(game), freedomOf(game)).map(({ name }) => name);

describe("auto", () => {
  it("chooses its engines by the size of the game", () => {
    expect(enginesFor(equalSites(60, 6, 4))).toEqual(["exact", "banded"]);
    expect(enginesFor(equalSites(60, 12, 4))).toEqual(["exact", "banded", "exact"]);
    expect(enginesFor(equalSites(150, 20, 5))).toEqual(["banded"]);
    expect(enginesFor(equalSites(16, 1, 14))).toEqual(["banded", "dorabe"]);
  });

  it("counts only the sites worth attacking, unless a floor brings in the rest", () => {
    const game = gameOf(10, 2, scenarioOfLeads([...Array(20).fill(100), ...Array(1000).fill(1)], 200));
    expect(enginesFor(game)).toEqual(["exact", "banded"]);
    expect(enginesFor({ ...game, constraints: { always: [], never: [], minimumCoverage: 0.001 } })).toEqual([
      "banded",
    ]);
  });

  it("is exact where attacks are too long for the tuned engine", async () => {
    const game = gameOf(1, 14, scenarioOfLeads(Array(16).fill(1), 14));
    const { risk, optimal } = await solve(game, { method: "auto", timeLimit: 100 });
    // All 14 must fall, so the guard must be on one of the other two sites.
    expect(risk.upper).toBeCloseTo(2 / 16, 6);
    expect(optimal).toBe(true);
  });

  it("agrees with Core-LP on games large enough for its searches to prune", () =>
    fc.assert(
      fc.asyncProperty(seeds, async (random) => {
        const free = townGame(random);
        const constraints = feasibleConstraints(random, free.sites.length, free.guards);
        const game = random.uniform() < 0.3 ? { ...free, constraints } : free;
        const ours = await solve(game, { method: "auto", timeLimit: 100 });
        const { risk } = await solve(game, { method: "core-lp", timeLimit: 100 });
        expect(ours.optimal).toBe(true);
        expect(ours.risk.lower).toBeLessThanOrEqual(risk.upper + 1e-9);
        expect(ours.risk.upper).toBeGreaterThanOrEqual(risk.lower - 1e-9);
        expect(planRisk(game, ours.plan)).toBeLessThanOrEqual(ours.risk.upper + 1e-9);
      }),
      runs(15),
    ));
});
