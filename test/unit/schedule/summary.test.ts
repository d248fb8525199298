import { expect, it } from "vitest";
import { exposureSentences, summarize } from "../../../src-main/schedule/summary.ts";

function summaryOf({
  upper = 0.1801,
  none = 0.36,
  objective = "outcome",
  winChance = [0.6, 0.4],
  ...part
} = {}) {
  const result = {
    risk: { lower: upper / 2, upper },
    optimal: false,
    coverage: [1, 0, 0.5],
    baselines: { none, random: 0.3, greedy: 0.3 },
  };
  const places = [
    ["East", 100],
    ["East", 300],
    ["", 50],
  ].map(([region, voters]) => ({ region, voters }));
  return summarize(
    { objective, minimumCoverage: 0.05, outlook: [{ winChance }] },
    {
      teams: 20,
      disruptions: 5,
      result,
      places,
      votersLost: { none: 9000, plan: 4000 },
      freshRisk: null,
      exposure: null,
      riskWithoutMinimum: null,
      ...part,
    },
  );
}

it("leads with one plain sentence, whose bound is rounded up", () => {
  expect(summaryOf().headline).toBe(
    "With 20 teams, the chance that 5 disruptions change the winner falls from 36% to at most 18.1%.",
  );
  expect(summaryOf({ upper: 0.36, teams: 0, disruptions: 1 }).headline).toBe(
    "With 0 teams, the chance that 1 disruption changes the winner stays at about 36%.",
  );
  expect(summaryOf({ upper: 0.3601, none: 0.3604 }).headline).toContain("stays at about 36%");
  expect(summaryOf({ objective: "voters" }).headline).toContain("from 9,000 voters to 4,000 voters");
});

it("calls a landslide what it is, but not a close race with few votes at stake", () => {
  const small = { none: 0.002, upper: 0.001 };
  expect(summaryOf({ none: 0.012, upper: 0.007, winChance: [0.96, 0.04] })).toMatchObject({
    close: false,
    headline: expect.stringMatching(/^This race is not close/),
  });
  expect(summaryOf(small).headline).toMatch(/^Too few votes are within reach/);
});

it("tells proofs from estimates, and prices the minimum coverage", () => {
  const { details } = summaryOf({
    freshRisk: { mean: 0.18, low: 0.1712, high: 0.1888 },
    riskWithoutMinimum: 0.17,
  });
  expect(details.join(" ")).toMatch(
    /proven to be at most 18\.1%.*below 9%.*estimate is 18% \(95% interval 17\.1% to 18\.9%\).*at most 17%, against 18\.1%/,
  );
});

it("does not claim the minimum for places that never get a team", () => {
  expect(summaryOf({ riskWithoutMinimum: 0.17 }).details.at(-1)).toContain(
    "5% coverage, except those that never",
  );
});

it("weighs a region's coverage by its voters", () => {
  expect(summaryOf().regions).toEqual([
    { region: "East", places: 2, voters: 400, coverage: 0.25 },
    { region: "No region given", places: 1, voters: 50, coverage: 0.5 },
  ]);
});

it("says how exposed a result is, with a range where that is all that is known", () => {
  expect(
    exposureSentences({ fewestAttacks: 5, fewestGuards: { lower: 9, upper: 12 } }, 6, "this result"),
  ).toEqual([
    "Losing as few as 5 polling places could change this result.",
    "A fixed roster would need 9 to 12 teams to be safe against 6 disruptions.",
  ]);
});
