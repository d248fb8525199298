import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../../../src-main/limits.ts";
import { Refusal } from "../../../../src-main/refusal.ts";
import { parseGame } from "../../../../src-main/solver/model/game.ts";
import { constrainedGame, runs, seeds } from "../../../support/arbitrary-games.ts";

// prettier-ignore
const tallies = [[5, 0], [4, 1], [0, 5]];
const plain = {
  format: "pollwarden-game/1",
  candidates: ["Oak", "Elm"],
  sites: ["Hall", "School", "Library"],
  guards: 1,
  attacks: 1,
  scenarios: [{ tallies }],
};
const withScenario = (change: object) => ({ scenarios: [{ tallies, ...change }] });
const withRow = (row: unknown) => withScenario({ tallies: [tallies[0], row, tallies[2]] });

describe("parseGame", () => {
  it("fills in defaults and drops other keys", () => {
    expect(parseGame({ ...plain, note: "x", constraints: { never: [2] } })).toEqual({
      ...plain,
      scenarios: [{ tallies, weight: 1, safe: [0, 0] }],
      constraints: { always: [], never: [2], minimumCoverage: 0 },
    });
  });

  it("reads back any game that it is given as JSON", () =>
    fc.assert(
      fc.property(seeds.map(constrainedGame), (game) => {
        expect(parseGame(JSON.parse(JSON.stringify(game)))).toEqual(game);
      }),
      runs(50),
    ));

  it.each([
    [{ format: "other" }, 'at format: must be "pollwarden-game/1"'],
    [{ guards: -1 }, "at guards: must be a whole number"],
    [{ attacks: 1.5 }, "at attacks: must be a whole number"],
    [{ sites: [] }, "at sites: has no sites"],
    [{ sites: Array(LIMITS.sites + 1).fill("") }, "at sites: has more than 100,000 sites"],
    [{ candidates: ["Oak", 2] }, "at candidates[1]"],
    [{ scenarios: null }, "at scenarios: must be a list of scenarios"],
    [withScenario({ weight: 0 }), "at scenarios[0].weight: must be above zero"],
    [withScenario({ safe: [1] }), "at scenarios[0].safe: must be a list of 2 counts"],
    [withScenario({ tallies: [[1, 1]] }), "at scenarios[0].tallies: has 1 rows for 3 sites"],
    [withRow([4]), "at scenarios[0].tallies[1]: must be a list of 2 counts"],
    [withRow([4, -1]), "at scenarios[0].tallies[1][1]: must be a whole number"],
    [withRow(["4", 1]), "at scenarios[0].tallies[1][0]: must be a whole number"],
    [withRow([1e300, 1]), "at scenarios[0].tallies[1][0]: is more than"],
    [{ constraints: { always: [3] } }, "names polling place 3"],
    [{ constraints: { always: [1], never: [1] } }, '"School" is set both to always and to never'],
    [{ constraints: { always: [0, 1] } }, "2 polling places must always get a team"],
    [{ constraints: { minimumCoverage: 0.5 } }, "takes 2 teams. With 1, it can be at most 33.33%"],
  ])("names the fault and its place (%#)", (change, message) => {
    expect(() => parseGame({ ...plain, ...change })).toThrow(Refusal);
    expect(() => parseGame({ ...plain, ...change })).toThrow(message);
  });

  it("meets any JSON in any field with a game or a refusal", () =>
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(plain), "constraints", "tallies", "safe", "weight"),
        fc.jsonValue(),
        (key, value) => {
          try {
            parseGame({ ...plain, ...withScenario({ [key]: value }), [key]: value });
          } catch (error) {
            expect(error).toBeInstanceOf(Refusal);
          }
        },
      ),
      runs(500),
    ));
});
