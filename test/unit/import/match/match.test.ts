import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { matchPrecincts, precinctLabels, sameCounty } from "../../../../src-main/import/match/match.ts";

const list = (names, county = null) => names.map((name) => ({ name, county }));
const pairsOf = (from, to) => matchPrecincts(list(from), list(to)).pairs;

describe("matchPrecincts", () => {
  it.each([
    ["OAK FIFTH WARD 7TH DIS", "1507 - OAK FIFTH WARD 7TH DISTRICT"],
    ["1107 - OAK FIRST WARD 7TH DISTRICT", "OAK WARD 01 DISTRICT 07"],
    ["Oak Twp 7th-1st", "Oak Township 7-1"],
    ["Oak District 2 Ward 1", "Oak Ward 1 District 2"],
    ["Oak Twenty-First Ward", "OAK W 21"],
    ["OAK, 1W, 2P", "Oak Ward 1 Precinct 2"],
    ["Oak Boro # 3", "Borough of Oak No. 3"],
    ["Oak Two", "OAK II"],
    ["N. Oak Twp- 0068", "NORTH OAK"],
    ["Union City Boro 1st Ward", "UNION CITY BOR DISTRICT 1"],
    ["Honey Brook 1", "HONEYBROOK TWP 1"],
    ["LAW. PARK TWP. 1ST DISTRICT", "Lawrence Park Township 1"],
    ["Cedar Spgs", "Cedar Springs"],
    ["UNION TOWNSIP", "Union Twp"],
    ["Chestnuthill 2", "Chestnuthil 2"],
    ["Town of Oak Wards 1-3", "Oak Town Wards 1, 2 & 3"],
    ["01-02", "0102"],
    ["Ward 02", "2"],
    ["0007 CEDAR", "0009 CEDAR"],
    ["PINE COUNTY PRECINCT 010001", "10001"],
    ["Oak", "Oak 1"],
    ["0056 Oak B", "OakB"],
    ["060 St. Olaf North", "Saint Olaf North"],
    ["NOakD2", "North Oak Township 2"],
    ["Oak Charter Township", "Township of Oak"],
  ])("pairs %s with %s", (a, b) => {
    expect(pairsOf([a], [b])).toEqual([[0, 0]]);
    expect(pairsOf([b], [a])).toEqual([[0, 0]]);
  });

  it.each([
    [["Oak Township"], ["Oak Borough"]],
    [["Town of Oak 1"], ["City of Oak 1"]],
    [["Oak"], ["Oak Township", "Oak Borough"]],
    [["Oak"], ["Oak 1", "Oak 2"]],
    [["Oak"], ["Oak East", "Oak West"]],
    [["Oak 2"], ["Oak 2A", "Oak 2B"]],
    [["Oak 1"], ["Oak 1E", "Oak 1W"]],
    [["Oak 1"], ["Oak 1C", "Oak 1D"]],
    [["Oak 1"], ["Oak 11"]],
    [["Oak 1-2"], ["Oak 2-1", "Oak 12"]],
    [["Oak Wards 1-3"], ["Oak Wards 1, 3", "Oak Ward 1 District 3"]],
    [["East Oak"], ["West Oak", "Oak East"]],
    [["Easttown 1"], ["Westtown 1"]],
    [["Green Twp"], ["Greenfield Twp", "Greene Twp"]],
    [["0007 CEDAR"], ["0007 MAPLE"]],
    [["1 School", "2 School"], ["3 School"]],
    [["1 West"], ["2 West"]],
    [["Oak", "Oak"], ["Oak"]],
  ])("leaves %j and %j for review", (a, b) => {
    expect(pairsOf(a, b)).toEqual([]);
    expect(pairsOf(b, a)).toEqual([]);
  });

  it("takes a bare name for the township once the borough is paired", () => {
    expect(pairsOf(["Oak", "Oak Boro"], ["Oak Borough", "Oak Twp"])).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  it("pairs names cut at a fixed width", () => {
    const whole = [
      "CEDARCREEK TOWNSHIP 1ST DISTRICT",
      "CEDARCREEK TOWNSHIP 3RD DISTRICT",
      "NORTH OAK BORO 1ST WARD",
      "LOWER MAPLE TWP EASTSIDE",
    ];
    expect(
      pairsOf(
        whole.map((name) => name.slice(0, 22)),
        whole,
      ),
    ).toEqual(whole.map((_, at) => [at, at]));
  });

  it("suggests the parts of a split, and the whole of a merge", () => {
    const [before, after] = [list(["Oak", "Elm 1", "Elm 2"]), list(["Fir", "Oak East", "Oak West", "Elm 1"])];
    expect(matchPrecincts(before, after).unmatched).toMatchObject([
      { from: 0, suggestions: [2, 1], parts: 2 },
      { from: 2, suggestions: [3], parts: 1 },
    ]);
  });

  it("stays within counties, and works out a county that is not named", () => {
    const state = [
      ...list(["Union", "1", "Fir"], "Cedar County"),
      ...list(["Union", "1", "Oak", "Elm", "Ash"], "Pine County"),
    ];
    expect(matchPrecincts(list(["Union", "Fir"], "PINE"), state).pairs).toEqual([[0, 3]]);
    expect(
      matchPrecincts(list(["Union", "1", "Oak", "Elm", "Ash"]), state).pairs.map(([, to]) => to),
    ).toEqual([3, 4, 5, 6, 7]);
    expect(matchPrecincts(list(["Union", "1"]), state).pairs).toEqual([]);
  });

  it("finds exactly the shared precincts of two lists in different styles", () => {
    const ordinal = (n) => `${n}${["st", "nd", "rd"][n - 1] ?? "th"}`;
    const styles = [
      ([town, kind, ward, district]) => `${town} ${kind} Ward ${ward} District ${district}`,
      ([town, kind, ward, district], at) =>
        `${1000 + at} - ${town} ${kind} ${ordinal(ward)} WARD ${ordinal(district)} DIST`.toUpperCase(),
      ([town, kind, ward, district]) =>
        `${town} ${kind === "Township" ? "Twp" : "Boro"} 0${ward}-0${district}`,
    ];
    const number = fc.integer({ min: 1, max: 12 });
    const precinct = fc.tuple(
      fc.constantFrom("Oak", "East Oak", "Oakland", "Elm"),
      fc.constantFrom("Township", "Borough"),
      number,
      number,
    );
    const style = fc.constantFrom(...styles);
    const property = fc.property(
      fc.uniqueArray(precinct, { minLength: 12, maxLength: 60, selector: String }),
      style,
      style,
      (all, a, b) => {
        const { pairs, unmatched } = matchPrecincts(list(all.slice(0, -4).map(a)), list(all.slice(4).map(b)));
        expect(pairs).toEqual(all.slice(8).map((_, at) => [at + 4, at]));
        expect(unmatched.map(({ from }) => from)).toEqual([0, 1, 2, 3]);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it("is one to one on any names", () => {
    const names = fc.array(
      fc.record({
        name: fc.string({ unit: fc.constantFrom("Oak", " ", "1", "0", "W", "-", "Twp", "é") }),
        county: fc.constantFrom(null, "A", "B"),
      }),
    );
    const property = fc.property(names, names, (from, to) => {
      const { pairs, unmatched } = matchPrecincts(from, to);
      expect(new Set(pairs.map(([, index]) => index)).size).toBe(pairs.length);
      expect(
        [...pairs.map(([index]) => index), ...unmatched.map((item) => item.from)].sort((a, b) => a - b),
      ).toEqual([...from.keys()]);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

it("knows a county by any of its spellings", () => {
  expect([
    sameCounty("BUCKS", "Bucks County"),
    sameCounty("St. Clair", "SAINT CLAIR"),
    sameCounty("Baltimore City", "Baltimore County"),
  ]).toEqual([true, true, false]);
});

it("adds the county only to names that need it", () => {
  expect(precinctLabels([...list(["Union", "Oak"], "Pine"), ...list(["Union"], "Fir")])).toEqual([
    "Union (Pine)",
    "Oak",
    "Union (Fir)",
  ]);
});
