import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../../../src-main/refusal.ts";
import {
  electionFile,
  electionResultFile,
  parseElection,
} from "../../../../src-main/solver/election/file.ts";
import { solveElection } from "../../../../src-main/solver/election/solve.ts";
import { runs, seeds } from "../../../support/arbitrary-games.ts";
import { countyElection, smallElection } from "../../../support/elections.ts";

const FILE = {
  format: "pollwarden-election/1",
  candidates: ["A", "B"],
  sites: ["Hall, day 1", "Hall, day 2", "Gym, day 1", "Gym, day 2"],
  attacks: 2,
  days: [
    { sites: [2, 0], guards: 1 },
    { sites: [1, 3], guards: 1, constraints: { always: [3] } },
  ],
  scenarios: [
    {
      tallies: [
        [9, 0],
        [4, 0],
        [1, 0],
        [6, 0],
      ],
      safe: [0, 10],
    },
  ],
};
const withFirstDay = (changes: object) => ({
  ...FILE,
  days: [{ ...FILE.days[0], ...changes }, FILE.days[1]],
});

describe("election files", () => {
  it("read back as they were written", () =>
    fc.assert(
      fc.property(seeds, (random) => {
        const written = electionFile(smallElection(random));
        const { election } = parseElection(JSON.parse(JSON.stringify(written)));
        expect({ ...electionFile(election), sites: written.sites }).toEqual(written);
      }),
      runs(30),
    ));

  it("number the result's sites as the file does", async () => {
    const { election, siteNumbers } = parseElection(FILE);
    const { risk, days } = electionResultFile(
      election,
      await solveElection(election, { timeLimit: 600 }),
      siteNumbers,
    );
    expect(risk.upper).toBe(0);
    expect(days.map(({ plan }) => plan)).toEqual(
      [0, 3].map((site) => [{ probability: 1, picks: [{ sites: [site], count: 1 }] }]),
    );
  });

  it("merge like days, and only those", () => {
    const shape = { places: 20, guards: 3, attacks: 2, scenarios: 2, earlyDays: 3 };
    const distinctDays = (unlike: boolean) =>
      new Set(parseElection(electionFile(countyElection("like", { ...shape, unlike }))).election.days).size;
    expect([distinctDays(false), distinctDays(true)]).toEqual([2, 4]);
  });

  it.each([
    [{ ...FILE, days: [] }, /days.*has no days/],
    [{ ...FILE, attacks: undefined }, /attacks.*whole number/],
    [{ ...FILE, constraints: { always: [0] } }, /constraints.*each of an election's days/],
    [withFirstDay({ sites: [0, 2, 4] }), /days\[0\].sites: names site 4, but they run from 0 to 3/],
    [withFirstDay({ sites: [0, 1, 2] }), /days\[1\].sites: names site 1, which is already in days\[0\]/],
    [withFirstDay({ sites: [0] }), /days: none has site 2/],
    [withFirstDay({ guards: -1 }), /days\[0\].guards.*whole number/],
    [withFirstDay({ constraints: { never: [3] } }), /days\[0\]: site 3 is not one of its sites/],
    [
      withFirstDay({ constraints: { always: [0, 2] } }),
      /days\[0\].constraints: 2 polling places must always/,
    ],
    [withFirstDay({ plan: [{ probability: 0.5, picks: [] }] }), /days\[0\].plan.*add up to 1/],
    [
      withFirstDay({ plan: [{ probability: 1, picks: [{ sites: [0, 2], count: 2 }] }] }),
      /days\[0\].plan: places 2 guards, but the day has 1/,
    ],
    [{ ...FILE, scenarios: [{ tallies: [[1, 0]] }] }, /scenarios\[0\].tallies: has 1 rows for 4 sites/],
  ])("refuse a fault by its place (%#)", (file, message) => {
    expect(() => parseElection(file)).toThrow(Refusal);
    expect(() => parseElection(file)).toThrow(message);
  });
});
