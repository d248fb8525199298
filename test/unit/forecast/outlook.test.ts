import { describe, expect, it } from "vitest";
import { buildForecast } from "../../../src-main/forecast/model.ts";
import { outlook } from "../../../src-main/forecast/outlook.ts";
import { seededRandom } from "../../../src-main/forecast/random.ts";
import { Refusal } from "../../../src-main/refusal.ts";
import { median, sum } from "../../../src-main/statistics.ts";
import { contest, countyVotes, input, past } from "./county.ts";

const votes = countyVotes(60, [0.52, 0.48]);
const outlookOf = (history, settings = {}, overrides = {}) =>
  outlook(buildForecast(input([contest(history, settings)], overrides)))[0];
const said = (result) => result.assumptions.join("\n");

describe("the expected result", () => {
  it("repeats a single election with stated defaults, and lets either side win", () => {
    const result = outlookOf([past(votes)]);
    expect(result.margin).toBeCloseTo(4, 1);
    expect(result.uncertainty).toBe(10);
    expect(result.winChance[1]).toBeGreaterThan(0.2);
    expect(said(result)).toMatch(/a gap of 4 points .* \(as in the last election\)/);
    expect(said(result)).not.toMatch(/Oak|Elm/);
    expect(said(result)).toMatch(/about 10 points either way.*\(a default\)/);
  });

  it("calls a landslide a landslide", () => {
    const { winChance } = outlookOf([past(countyVotes(60, [0.7, 0.3]))]);
    expect(winChance[1]).toBeGreaterThan(0);
    expect(winChance[1]).toBeLessThan(0.005);
  });

  it("follows the user's margin and uncertainty into the spread", () => {
    const result = outlookOf([past(votes)], { margin: -3, uncertainty: 2 });
    const middle = ({ from, to }) => (from + to) / 2;
    expect(sum(result.spread.map(({ chance }) => chance))).toBeCloseTo(1, 12);
    expect(sum(result.spread.map((bin) => bin.chance * middle(bin)))).toBeCloseTo(-3, 2);
    expect(sum(result.spread.filter(({ from }) => from >= 0).map(({ chance }) => chance))).toBeCloseTo(
      result.winChance[0],
      9,
    );
    expect(said(result)).toMatch(/a gap of 3 points .* \(your setting\)/);
  });

  it.each([
    [0, 0],
    [5, 0],
    [100, 100],
    [-100, 1],
  ])("has a whole spread for a margin of %d and an uncertainty of %d", (margin, uncertainty) => {
    const { spread, winChance } = outlookOf([past(votes)], { margin, uncertainty });
    expect(sum(spread.map(({ chance }) => chance))).toBeCloseTo(1, 9);
    expect(sum(winChance)).toBeCloseTo(1, 9);
    expect(spread.some(({ from, to }) => from < 0 && to > 0)).toBe(false);
  });

  it("keeps a close third and drops the hopeless", () => {
    const result = outlookOf([past(countyVotes(60, [0.32, 0.3, 0.25, 0.11, 0.02]))]);
    expect(result.candidates).toEqual(["Oak", "Elm", "Ash"]);
    expect(result.winChance[2]).toBeGreaterThan(0.05);
    expect(result.winChance[2]).toBeLessThan(result.winChance[1]);
  });

  it("counts the rest of the district, where a local also-ran may lead", () => {
    const result = outlookOf([past([[60, 35, 5]])], { outsideVotes: { Oak: 40, Elm: 45, Ash: 215 } });
    expect(result.margin).toBeCloseTo(5, 6);
    expect(result.safeShare).toBeCloseTo(0.75, 6);
    expect(result.winChance[2]).toBeGreaterThan(0.9);
  });
});

describe("several elections", () => {
  const before = countyVotes(600);
  const random = seededRandom("later");
  const after = before.map(([first, second]) => {
    const odds = (first / second) * Math.exp(2 * (0.1 + 0.03 * random.normal()));
    const size = (first + second) * 1.3 * random.factor(0.12);
    return [Math.round((size * odds) / (1 + odds)), Math.round(size / (1 + odds))];
  });

  it("go half way from the default to the local noise that made them", () => {
    const { variation, noiseFactors } = buildForecast(input([contest([past(before), past(after)])]))
      .contests[0];
    const made = 0.03 / median(noiseFactors.swing);
    expect(Math.abs(variation.localSwing - Math.sqrt(0.05 * made))).toBeLessThan(0.003);
    expect(Math.abs(variation.localTurnout - Math.sqrt(0.065 * 0.12))).toBeLessThan(0.006);
    expect(variation.turnout).toBeCloseTo(Math.sqrt((4 * 0.2 ** 2 + Math.log(1.3) ** 2) / 5), 2);
  });

  it("give the same estimate when the winner changes places in the file", () => {
    const swapped = past(
      before.map(([first, second]) => [second, first]),
      { names: ["Fir", "Yew"] },
    );
    const result = outlookOf([swapped, past(after)]);
    expect(result.uncertainty).toBeCloseTo(outlookOf([past(before), past(after)]).uncertainty, 9);
    expect(result.lineUps[0].candidates[0]).toEqual({ name: "Fir", side: "Elm", basis: "geography" });
    expect(said(result)).toMatch(/estimated from 2 elections/);
  });

  it("blend the swing seen with the default", () => {
    const { uncertainty } = outlookOf([past([[65, 35]]), past([[50, 50]])]);
    expect(uncertainty).toBeCloseTo(Math.sqrt((4 * 10 ** 2 + 30 ** 2) / 5), 9);
  });

  it("compare like with like where an older file covers a wider area", () => {
    const wider = past([...votes, [200_000, 50_000]], { links: [...votes.map((_, index) => [index]), []] });
    expect(outlookOf([wider, past(votes)]).uncertainty).toBe(
      outlookOf([past(votes), past(votes)]).uncertainty,
    );
  });

  it("stay unsure after one calm pair", () => {
    expect(outlookOf([past(votes), past(votes)]).uncertainty).toBeGreaterThan(8);
  });

  it("leave out, and name, an election that lacks one side", () => {
    const unopposed = past(
      votes.map(([first]) => [first]),
      { label: "2019" },
    );
    const result = outlookOf([unopposed, past(votes)]);
    expect(result.uncertainty).toBe(10);
    expect(said(result)).toMatch(/2019 is not used/);
  });
});

describe("kinds of election", () => {
  const president = { office: "President of the United States", date: "2024-11-05" };

  it.each([
    [7, president, "2028-11-07"],
    [14, president, "2026-11-03"],
    [14, president, "2028-03-07"],
    [14, president, "2027-11-02"],
    [10, president, null],
    [9, { office: "Sheriff", date: "2024-11-05" }, "2028-11-07"],
    [9, { office: "Village President", date: "2024-11-05" }, "2028-11-07"],
    [9, { office: "Governor", date: "2022-12-01" }, "2026-11-03"],
    [14, { office: "Governor", date: "2022" }, "2028-11-07"],
    [10, { date: "2023-11-07" }, "2027-11-02"],
    [14, { office: "President", date: "2024-02-27" }, "2028-11-07"],
    [7, { office: "President", label: "President, results.csv" }, "2028-11-07"],
    [14, { office: "President", label: "President, primary-2024.csv" }, "2028-11-07"],
    [14, { office: "Governor", label: "Governor, erie-2022.csv" }, "2028-11-07"],
    [10, { office: "Governor", label: "Governor, results.csv" }, "2028-11-07"],
  ])("give %d points from %j to %s", (points, options, electionDate) => {
    expect(outlookOf([past(votes, options)], {}, { electionDate }).uncertainty).toBeCloseTo(points, 9);
  });

  it("say which default holds", () => {
    expect(said(outlookOf([past(votes, president)], {}, { electionDate: "2026-11-03" }))).toMatch(
      /14 points .*default from a presidential year to a midterm\)\. A contest from the same kind/,
    );
  });

  it("judge each past change by its own kinds", () => {
    const history = [past([[57, 43]], { date: "2022-11-08" }), past([[50, 50]], president)];
    expect(outlookOf(history, {}, { electionDate: "2028-11-07" }).uncertainty).toBeCloseTo(7, 9);
  });
});

describe("refusals", () => {
  it.each([
    [/no past result/, [], {}, {}],
    [/fewer than two candidates/, [past([[5]])], {}, {}],
    [/no votes/, [past([[0, 0]])], {}, {}],
    [/expected margin/, [past(votes)], { margin: Number.NaN }, {}],
    [/uncertainty/, [past(votes)], { uncertainty: -1 }, {}],
    [/outside votes for Oak/, [past(votes)], { outsideVotes: { Oak: -1 } }, {}],
    [/by mail/, [past(votes)], {}, { mailShare: 40 }],
    [/does not exist/, [past([[5, 4]], { links: [[1]] })], {}, {}],
  ])("%s", (message, history, settings, overrides) => {
    expect(() => outlookOf(history, settings, overrides)).toThrow(Refusal);
    expect(() => outlookOf(history, settings, overrides)).toThrow(message);
  });
});
