import { describe, expect, it } from "vitest";
import { backtest } from "../../../src-main/forecast/backtest.ts";
import { contest, countyVotes, input, ownSites, past } from "./county.ts";

// Oak leads by 30 votes, and only the first precinct (a lead of 100) can undo that. The last is the busiest.
const votes = [
  [150, 50],
  [100, 135],
  [100, 135],
  [400, 400],
];
const optionsFor = (...days) => ({
  days: days.map((day) => ({ sites: ownSites(4, 1 / days.length), guards: 1, attacks: 1, ...day })),
  timeLimit: 2,
  seed: "seed",
});
const options = optionsFor({});
const earlier = (settings = {}) => input([contest([past(votes)], settings)]);

describe("backtest", () => {
  it("scores every plan on the actual tallies", async () => {
    const result = await backtest(earlier({ uncertainty: 0.1 }), past(votes), options);
    expect(result.risk).toMatchObject({ none: 1, random: expect.closeTo(0.75, 9), greedy: 0, busiest: 1 });
    expect(result.risk.plan).toBeLessThan(0.5);
    expect(result.margin.votes).toBe(30);
    expect(result.expected?.margin).toBeCloseTo(result.margin.points, 9);
    expect(result.precincts).toEqual({ linked: 4, unlinked: 0, unlinkedVotes: 0 });
  });

  it("lets the attacker strike on every day", async () => {
    // Half of the first precinct's lead, on either day, undoes the margin.
    const { risk } = await backtest(earlier({ uncertainty: 0.1 }), past(votes), {
      ...optionsFor({}, {}),
      timeLimit: 1,
    });
    expect(risk).toMatchObject({ none: 1, random: expect.closeTo(1 - 0.25 ** 2, 6), greedy: 0, busiest: 1 });
  });

  it("does not let Greedy or the busiest sites see the actual election", async () => {
    const moved = past(
      [votes[1], votes[3], votes[0], votes[2]].map((row, index) => (index === 2 ? [950, 850] : row)),
    );
    const { risk } = await backtest(earlier(), moved, options);
    expect(risk).toMatchObject({ greedy: 1, busiest: 1 });
  });

  it("scores an unlinked precinct as a site that nobody can protect", async () => {
    const actual = past(votes, { links: [[], [1], [2], [3]] });
    const result = await backtest(earlier(), actual, optionsFor({ guards: 4 }));
    expect(Object.values(result.risk)).toEqual([1, 1, 1, 1, 1]);
    expect(result.precincts).toEqual({ linked: 3, unlinked: 1, unlinkedVotes: 200 });
    expect(result.notes.join()).toMatch(/1 precinct with 200 votes matched none/);
  });

  it("keeps the actual mail votes safe", async () => {
    const mail = [
      [90, 10],
      [0, 0],
      [0, 0],
      [0, 0],
    ];
    expect((await backtest(earlier(), past(votes, { mail }), options)).risk.none).toBe(0);
  });

  it("carries the outside votes over to the actual candidates", async () => {
    const actual = past(votes, { names: ["Fir", "Yew"] });
    const result = await backtest(earlier({ outsideVotes: { Elm: 50 } }), actual, options);
    expect(result).toMatchObject({ candidates: ["Yew", "Fir"], margin: { votes: 20 } });
  });

  it("says when the margin was out of reach, and still tells the plans apart near a tie", async () => {
    const history = input([contest([past(countyVotes(30))])]);
    const actual = past(countyVotes(30, [0.65, 0.35]));
    const result = await backtest(
      history,
      actual,
      optionsFor({ sites: ownSites(30), guards: 6, attacks: 2 }),
    );
    expect(Object.values(result.risk)).toEqual([0, 0, 0, 0, 0]);
    expect(result.notes[0]).toMatch(/out of the disruptions' reach/);
    expect(result.nearTieRisk.none).toBeCloseTo(1, 6);
    expect(result.nearTieRisk.plan).toBeLessThan(result.nearTieRisk.random);
  });

  it("refuses an election with no precinct in common", async () => {
    const actual = past(votes, { links: [[], [], [], []], label: "2030" });
    await expect(backtest(earlier(), actual, options)).rejects.toThrow(/No precinct in 2030 matches/);
  });
});
