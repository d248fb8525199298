import { describe, expect, it } from "vitest";
import { buildForecast } from "../../../src-main/forecast/model.ts";
import { teamsNeeded } from "../../../src-main/forecast/teams-needed.ts";
import { contest, countyVotes, input, ownSites, past } from "./county.ts";

const forecast = buildForecast(input([contest([past(countyVotes(8))])]));
const options = { sites: ownSites(8), attacks: [1], teams: 2, targetRisk: 0.05, timeLimit: 60, seed: "seed" };

describe("teamsNeeded", () => {
  it("traces falling curves, and shows that one team fewer misses the target", async () => {
    const shares: number[] = [];
    const { curves } = await teamsNeeded(forecast, {
      ...options,
      attacks: [1, 2],
      onProgress: (share) => shares.push(share),
    });
    expect(curves.map(({ attacks }) => attacks)).toEqual([1, 2]);
    for (const { points, fewestTeams } of curves) {
      const riskAt = (teams: number) => points.find((point) => point.teams === teams)?.risk;
      const risks = points.map(({ risk }) => risk);
      expect(risks).toEqual([...risks].sort((a, b) => b - a));
      expect(riskAt(2)).toBeLessThan(riskAt(0));
      expect(riskAt(fewestTeams)).toBeLessThanOrEqual(0.05);
      expect(riskAt(fewestTeams - 1)).toBeGreaterThan(0.05);
    }
    expect(curves[1].points[0].risk).toBeGreaterThan(curves[0].points[0].risk);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it("spans only the budgets that the constraints allow, and says when none reaches the target", async () => {
    const constraints = { always: [0], never: [1, 2, 3], minimumCoverage: 0.3 };
    const [curve] = (await teamsNeeded(forecast, { ...options, constraints, targetRisk: 0.001 })).curves;
    expect(curve.points.map(({ teams }) => teams)).toEqual([3, 4, 5]);
    expect(curve).toMatchObject({ fewestTeams: null, outOfTime: false });
  });

  it("needs no teams for a target that is met without any", async () => {
    expect((await teamsNeeded(forecast, { ...options, targetRisk: 1 })).curves[0].fewestTeams).toBe(0);
  });

  it("still gives the present budget's point when there is no time", async () => {
    const [curve] = (await teamsNeeded(forecast, { ...options, timeLimit: 0 })).curves;
    expect(curve.points.map(({ teams }) => teams)).toEqual([0, 2]);
    expect(curve.outOfTime).toBe(true);
  });
});
