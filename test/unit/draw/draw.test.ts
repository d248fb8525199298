import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { teamsFor } from "../../../src-main/draw/teams.ts";
import { Deployment } from "../../../src-main/draw/deployment.ts";
import { drawSites } from "../../../src-main/draw/draw.ts";
import { deriveDaySeed, seedFromDice } from "../../../src-main/draw/seed.ts";
import { Stream } from "../../../src-main/draw/stream.ts";
import { coverageOf } from "../../../src-main/solver/model/result.ts";
import { anyPlan, anySeed, PLAN } from "./plans.ts";

const DAYS = ["2028-11-05", "2028-11-06", "2028-11-07"];
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

// Computed from docs/draws.md with Python's hmac and hashlib. They must never change.
describe("known answers", () => {
  const daySeed = deriveDaySeed("pollwarden", "2028-11-07");

  it("derives a day's seed", () => {
    expect(daySeed).toBe("b678be4596c4c6fdfd2d92b50c88f5b8f37c7b8630e078a21d9e967dcc7a85bb");
  });

  it("streams numbers", () => {
    const stream = new Stream(daySeed, "sites");
    expect(times(5, () => stream.below(1000))).toEqual([898, 541, 798, 973, 124]);
  });

  it("rejects the words that would bias a bound", () => {
    const stream = new Stream(daySeed, "sites");
    // Two of the first six words lie past the only whole multiple of this bound.
    expect(times(4, () => stream.below(2 ** 47 + 1))).toEqual([
      85344916073798, 77916637047973, 101411248717124, 112455037479922,
    ]);
  });

  it("stretches dice rolls, however they are spaced", () => {
    expect(seedFromDice("123456 123456, 1-2-3-4-5-6 12")).toBe(
      "131530e71c0ff4a2ac5bb1f2a0f94789d4f3717b0cb5c01b984c9fdf56fa4afd",
    );
  });

  it.each([
    [
      "pollwarden",
      [
        [0, 1, 8],
        [3, 4, 9],
        [3, 6, 9],
      ],
      [6, 3, 9],
    ],
    [
      "007",
      [
        [3, 5, 9],
        [0, 2, 5],
        [2, 3, 9],
      ],
      [2, 3, 9],
    ],
    [
      "Ünïcode ✓",
      [
        [1, 2, 4],
        [0, 1, 8],
        [3, 8, 9],
      ],
      [9, 3, 8],
    ],
  ])("draws and deals the sites for the seed %s", (seed, sites, dealt) => {
    expect(DAYS.map((day) => drawSites(PLAN, deriveDaySeed(seed, day)))).toEqual(sites);
    const teams = teamsFor([{ kind: "Team", count: 3, available: [] }]);
    const plan = { plan: PLAN, coverage: coverageOf(PLAN, 10) };
    expect(new Deployment(plan, deriveDaySeed(seed, DAYS[2]), teams).sites).toEqual(dealt);
  });
});

it("always draws a roster that one of the patterns allows", () => {
  const property = fc.property(anyPlan, anySeed, (plan, seed) => {
    const drawn = drawSites(plan, seed);
    const allows = ({ picks }) =>
      picks.reduce((sum, { count }) => sum + count, 0) === drawn.length &&
      picks.every(({ sites, count }) => sites.filter((site) => drawn.includes(site)).length === count);
    expect(plan.some(allows)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

it("covers each site as often as the plan says, with no link between days", () => {
  const pairs = times(6000, (i) =>
    DAYS.slice(0, 2).map((day) => drawSites(PLAN, deriveDaySeed(`seed ${i}`, day))),
  );
  const share = (holds) => pairs.filter(holds).length / pairs.length;
  coverageOf(PLAN, 10).forEach((coverage, site) => {
    expect(Math.abs(share(([first]) => first.includes(site)) - coverage)).toBeLessThan(0.02);
    expect(
      Math.abs(share((days) => days.every((drawn) => drawn.includes(site))) - coverage ** 2),
    ).toBeLessThan(0.02);
  });
});

it("names the fault in dice rolls", () => {
  expect(() => seedFromDice("1 2 7")).toThrow('Roll 3 is "7"');
  expect(() => seedFromDice("123456")).toThrow("there are 6");
});

it("fills a budget with named teams first, never repeats a name, and keeps the rest on standby", () => {
  const named = (...names) => names.map((name, id) => ({ id, name }));
  const budgets = [
    { kind: "Observer", count: 1, available: named("Oak", "Spare") },
    { kind: "Van", count: 3, available: named("Van 2") },
  ];
  const teams = teamsFor(budgets, ["Oak", "Spare", "Van 2", "VAN 4"]);
  expect(teams.map(({ team }) => team)).toEqual(["Oak", "Van 2", "Van 3", "Van 5", "Spare"]);
});

it("chooses by weights that add up to more than a word holds", () => {
  const sites = times(1500, (i) => i);
  const chosen = times(400, (i) =>
    new Stream(`seed ${i}`, "change-0").weighted(sites, (site) => (site < 500 ? 0.9 : 0.15)),
  );
  expect(Math.abs(chosen.filter((site) => site < 500).length / 400 - 0.75)).toBeLessThan(0.06);
  expect(() => new Stream("seed", "sites").below(2 ** 48 + 1)).toThrow("No word");
});
