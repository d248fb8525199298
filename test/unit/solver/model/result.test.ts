import { describe, expect, it } from "vitest";
import { coverageOf, parseResult } from "../../../../src-main/solver/model/result.ts";

const plan = [
  { probability: 0.75, picks: [{ sites: [0, 1, 2], count: 2 }] },
  { probability: 0.25, picks: [{ sites: [0], count: 1 }] },
];
const result = {
  format: "pollwarden-result/1",
  method: "exact",
  risk: { lower: 0.25, upper: 0.5 },
  optimal: false,
  plan,
  coverage: [0.75, 0.5, 0.5, 0],
  baselines: { none: 1, random: 0.75, greedy: 1 },
  seconds: 0.5,
};
const withPicks = (...picks: [number[], number][]) => ({
  plan: [{ probability: 1, picks: picks.map(([sites, count]) => ({ sites, count })) }],
});

describe("parseResult", () => {
  it("reads a result", () => {
    expect(parseResult(result)).toEqual(result);
  });

  it.each([
    [{ plan: [] }, "at plan: the probabilities must add up to 1"],
    [{ plan: [plan[0], plan[0]] }, "at plan: the probabilities must add up to 1"],
    [{ plan: [...plan, plan[1], { ...plan[1], probability: -0.25 }] }, "at plan[3].probability"],
    [withPicks([[0, 0], 1]), "at plan[0]: names a site twice"],
    [withPicks([[0, 1], 1], [[1], 1]), "at plan[0]: names a site twice"],
    [withPicks([[0], 2]), "at plan[0].picks[0]: takes more sites than it lists"],
    [withPicks([[0], 0.5]), "at plan[0].picks[0].count"],
    [withPicks([[4], 1]), "at plan: names a site that the coverage does not list"],
    [{ risk: { lower: 0.6, upper: 0.5 } }, "at risk: the lower bound is above the upper"],
  ])("names the fault and its place (%#)", (change, message) => {
    expect(() => parseResult({ ...result, ...change })).toThrow(message);
  });
});

describe("coverageOf", () => {
  it("adds up each site's chance over the patterns", () => {
    expect(coverageOf(plan, 4)).toEqual(result.coverage);
  });
});
