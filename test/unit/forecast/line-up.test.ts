import { describe, expect, it } from "vitest";
import { lineUp } from "../../../src-main/forecast/line-up.ts";
import { countyVotes, past } from "./county.ts";

const votes = countyVotes(20);
const mirrored = votes.map(([first, second]) => [second, first]);
const newest = past(votes, { names: ["Ann B. Oak", "Carl Elm"], parties: ["DEM", "REP"] });
const sidesOf = (older, target = newest) =>
  lineUp(older, target, 20).map(({ side, basis }) => `${side} ${basis}`);

describe("lineUp", () => {
  it.each([
    ["R", "D"],
    ["Republican", "Democratic"],
    ["Republican Party", "DEMOCRAT"],
    ["GOP", "Democratic-Farmer-Labor"],
    ["CON/REP", "WOR, DEM"],
  ])("reads the parties %s and %s, even against the geography", (...parties) => {
    expect(sidesOf(past(votes, { names: ["Fir", "Yew"], parties }))).toEqual(["1 party", "0 party"]);
  });

  it.each([
    ["Fir (R)", "Yew (Dem)"],
    ["REP Fir", "DEM Yew"],
    ["Fir - Republican", "Yew, Democratic"],
  ])("finds the party inside %s", (...names) => {
    expect(sidesOf(past(votes, { names }))).toEqual(["1 party", "0 party"]);
  });

  it("takes neither an initial nor a surname for a party", () => {
    expect(sidesOf(past(votes, { names: ["Fay R Fir", "Guy D Green"] }))).toEqual([
      "0 geography",
      "1 geography",
    ]);
  });

  it("joins fusion lines by name", () => {
    const older = past(
      votes.map(([first, second]) => [first, second, 9, 5]),
      { names: ["Fir", "Yew", "Yew", "Ash"], parties: ["DEM", "REP", "CON", "LIB"] },
    );
    expect(sidesOf(older)).toEqual(["0 party", "1 party", "1 name", "null none"]);
  });

  it("goes by name in a primary, in any word order", () => {
    const primary = past(votes, { names: ["Ann B. Oak", "Carl Elm"], parties: ["DEM", "DEM"] });
    const older = past(votes, { names: ["ELM, CARL", "Oak"], parties: ["DEM", "DEM"] });
    expect(sidesOf(older, primary)).toEqual(["1 name", "0 name"]);
  });

  it("does not take two independents for one party", () => {
    const target = past(votes, { parties: ["Independent", "REP"] });
    const older = past(mirrored, { names: ["Fir", "Yew"], parties: ["Independent", null] });
    expect(sidesOf(older, target)).toEqual(["1 geography", "0 geography"]);
  });

  it("tells lettered candidates apart", () => {
    const target = past(votes, { names: ["Candidate A", "Candidate B"] });
    const older = past(mirrored, { names: ["Candidate C", "Candidate A"] });
    expect(sidesOf(older, target)).toEqual(["1 geography", "0 name"]);
  });

  it("leaves candidates unmatched where their votes lie nothing alike", () => {
    const flat = votes.map(() => [60, 40]);
    expect(sidesOf(past(flat, { names: ["Fir", "Yew"] }))).toEqual(["null none", "null none"]);
  });

  it("puts the user's corrections on top, and ignores one that is out of date", () => {
    const options = { names: ["Fir", "constructor"], parties: ["DEM", "REP"] };
    expect(sidesOf(past(votes, { ...options, lineUp: { Fir: "Carl Elm" } }))).toEqual(["1 user", "1 party"]);
    expect(sidesOf(past(votes, { ...options, lineUp: { Fir: null } }))[0]).toBe("null user");
    expect(sidesOf(past(votes, { ...options, lineUp: { Fir: "Gone" } }))[0]).toBe("0 party");
  });
});
