import { describe, expect, it } from "vitest";
import { matchPrecincts } from "../../../../src-main/import/match/match.ts";
import { precinctsWithVotes } from "../../../../src-main/import/match/votes.ts";
import { election, inventedCounty, plainName } from "../../../support/renamed-county.ts";

const county = inventedCounty(60);
const [before, after] = [election(county, "before"), election(county, "after")];
const everyPair = county.map(({ at }) => [at, at]);
const scaled = (precinct, factor) => ({
  ...precinct,
  votes: precinct.votes.map((count) => Math.round(count * factor)),
});
const withReason = ({ unmatched }, reason) => unmatched.filter((entry) => entry.reason === reason);
const firstChoices = (entries) => entries.map(({ from, suggestions }) => [from, suggestions[0]]);

describe("a file's way of writing names", () => {
  const styles = {
    "a code in two parts": ({ town, number, at }) => `${10100 + 7 * at}-1 ${town} Twp District ${number}`,
    "a code with letters": ({ town, number, at }) => `P${at + 1} ${town} ${number}`,
    "a code at the end": ({ town, number, at }) => `${town} ${number} - ${at + 10}-0${number}`,
    "a district tag": ({ town, number, at }) => `Town of ${town} D${number} LD ${1 + (at % 5)}`,
    "a tag on some names": ({ town, number, at }) =>
      `${town} ${number}${at % 3 ? "" : ` (${(at % 4) + 1}th Cong)`}`,
    "an added ward": ({ town, number }) => `${town} Ward ${1 + (number % 2)} Precinct ${number}`,
    "a building after each": ({ town, number, at }) => `${town} ${number} - ${county[59 - at].town} Hall`,
    "no spaces": ({ town, number }) => `${town}${number}`.toUpperCase(),
    "an added word": ({ town, number }) => `${town} Schoolhouse ${number}`,
    "towns cut to two letters": ({ town, number }) => `${town.slice(0, 2).toUpperCase()} 0${number}`,
  };

  it.each(Object.entries(styles))("is learned with or without votes, in any order: %s", (_, style) => {
    for (const [first, second] of [
      ["before", "after"],
      ["no votes", "after"],
    ]) {
      const [from, to] = [election(county, first), election(county, second, style).reverse()];
      const expected = county.map(({ at }) => [at, county.length - 1 - at]);
      expect(matchPrecincts(from, to).pairs).toEqual(expected);
      expect(matchPrecincts(to, from).pairs).toEqual(expected);
    }
  });

  it("may drop the city from its wards", () => {
    const ward = ({ at }) => `Ward ${1 + (at % 3)}-${1 + Math.floor(at / 3)}`;
    const style = (city) => (precinct) =>
      precinct.at < 12 ? `${city}${ward(precinct)}` : plainName(precinct);
    const [from, to] = [
      election(county, "no votes", style("Marlow ")),
      election(county, "no votes", style("")),
    ];
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
  });

  it("may run a ward's number and a district's together", () => {
    const style =
      (between) =>
      ({ town, number }) =>
        `${town} ${1 + (number % 2)}${between}${number}`;
    const [from, to] = [election(county, "no votes", style("-")), election(county, "no votes", style("0"))];
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
  });

  it("may put the district before the ward", () => {
    const numbers = ({ at }) => [1 + Math.floor(at / 3), 1 + (at % 3)];
    const from = election(county, "no votes", (precinct) => `Marlow ${numbers(precinct).join("-")}`);
    const to = election(county, "no votes", (precinct) => `Marlow ${numbers(precinct).reverse().join("-")}`);
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
  });

  it("may tell a town's precincts apart by their tags", () => {
    const numbers = ({ at }) => [1 + Math.floor(at / 3), 1 + (at % 3)];
    const from = election(
      county,
      "no votes",
      (precinct) => `Marlow ${numbers(precinct).reverse().join(" LD ")}`,
    );
    const to = election(
      county,
      "no votes",
      (precinct) => `Marlow Ward ${numbers(precinct).join(" District ")}`,
    );
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
  });

  it("does not take several splits for a style", () => {
    const named = (names) => names.map((name) => ({ name, county: null }));
    const towns = ["Oak", "Elm", "Fir", "Ash"];
    const parts = towns.flatMap((town) => [`${town} 2A`, `${town} 2B`]);
    expect(matchPrecincts(named(towns.map((town) => `${town} 2`)), named(parts)).pairs).toEqual([]);
  });

  it("does not take bare numbers for one town's", () => {
    const numbered = election(county, "no votes", ({ at }) => String(at + 1));
    expect(matchPrecincts(numbered, after.slice(0, 6)).pairs).toEqual([]);
  });

  it("follows a renamed town only on the votes", () => {
    const style = (precinct) => (precinct.at < 6 ? `Zenith ${precinct.number}` : plainName(precinct));
    expect(matchPrecincts(before, election(county, "after", style)).pairs).toEqual(everyPair);
    expect(matchPrecincts(before, election(county, "no votes", style)).pairs).toEqual(everyPair.slice(6));
  });
});

describe("codes", () => {
  const coded = (precincts, shift = 0) =>
    precincts.map((precinct, at) => ({ ...precinct, code: `0${at + shift}` }));
  const halls = election(
    county,
    "no votes",
    ({ at }) => `Hall ${"QXZ"[at % 3].repeat(2 + Math.floor(at / 3))}`,
  );

  it("pair precincts whose names have nothing in common", () => {
    expect(matchPrecincts(coded(halls), coded(after)).pairs).toEqual(everyPair);
  });

  it("are set aside where the names show that each file has its own", () => {
    expect(matchPrecincts(coded(before), coded(after, 1)).pairs).toEqual(everyPair);
  });

  it("meet a name that is only the code", () => {
    expect(
      matchPrecincts(
        election(county, "no votes", ({ at }) => `Precinct ${at + 1}`),
        coded(after, 1),
      ).pairs,
    ).toEqual(everyPair);
  });
});

describe("votes", () => {
  it("settle a doubtful name, and two precincts with one name", () => {
    const rename = (precincts, names) =>
      precincts.map((precinct, at) => ({ ...precinct, name: names[at] ?? precinct.name }));
    const from = rename(before, ["Mill Pond Elementary", "Union", "Union"]);
    const to = rename(after, ["Mill Pond", "Union Borough", "Union Township"]);
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
    expect(
      matchPrecincts(
        from.map(({ name }) => ({ name, county: null })),
        to,
      ).pairs,
    ).toEqual(everyPair.slice(3));
  });

  it.each([
    ["doubled", (precinct) => scaled(precinct, 2.1)],
    ["changed sides", (precinct) => ({ ...precinct, votes: [...precinct.votes].reverse() })],
  ])("send a precinct that kept its name and %s to review", (_, change) => {
    const at = county.findIndex(({ after: [first, second] }) => first > 2.5 * second);
    const matching = matchPrecincts(before, after.with(at, change(after[at])));
    expect(matching.unmatched).toMatchObject([{ from: at, reason: "changed", namesake: at }]);
  });

  it("send a precinct that lost a part to a new one to review", () => {
    const to = [
      ...after.with(7, scaled(after[7], 0.6)),
      { ...scaled(after[7], 0.4), name: `${county[7].town} 7` },
    ];
    expect(matchPrecincts(before, to).unmatched).toMatchObject([
      { from: 7, reason: "changed", suggestions: expect.arrayContaining([7, 60]), parts: 2 },
    ]);
  });

  it("send a whole county to review where its names were dealt out anew", () => {
    const dealt = after.map((precinct, at) => ({ ...precinct, votes: after[(at * 23 + 5) % 60].votes }));
    expect(matchPrecincts(before, dealt).pairs).toEqual([]);
  });

  it("do not join two towns that both files have, however alike their names", () => {
    const style = (last) => (precinct) =>
      `${precinct.at === 59 ? last : ["Delta", "Dell Tract"][precinct.at % 2]} ${precinct.at}`;
    const [from, to] = [
      election(county, "before", style("Delta")),
      election(county, "after", style("Dell Tract")),
    ];
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair.slice(0, -1));
  });

  it("allow for a part of a city that turns out differently, unless precincts are gone from it", () => {
    const city = ({ at }) => `Marlow ${at + 1}`;
    const from = election(county, "before", city);
    const to = election(county, "after", city).map((precinct, at) =>
      at < 5 ? scaled(precinct, 2.2) : precinct,
    );
    expect(matchPrecincts(from, to).pairs).toEqual(everyPair);
    expect(matchPrecincts(from, to.slice(0, -5)).pairs).toEqual(everyPair.slice(5, -5));
  });

  it("allow for a whole town that turns out differently", () => {
    const to = after.map((precinct, at) => (at < 6 ? scaled(precinct, 2) : precinct));
    expect(matchPrecincts(before, to).pairs).toEqual(everyPair);
  });

  it("deny nothing where the contests are unrelated, or have other candidates", () => {
    const other = inventedCounty(60, "another contest");
    const size = ({ votes }) => votes[0] + votes[1];
    const unrelated = after.map((precinct, at) =>
      scaled({ ...precinct, votes: other[at].after }, size(precinct) / size({ votes: other[at].after })),
    );
    const threeWay = after.map(({ votes: [a, b], ...rest }) => ({
      ...rest,
      votes: [Math.round(a / 3), b, Math.round((2 * a) / 3)],
    }));
    for (const to of [unrelated, threeWay]) expect(matchPrecincts(before, to).pairs).toEqual(everyPair);
  });

  it("are weighed against each county's own swing", () => {
    const inCounty = (name, precincts) => precincts.map((precinct) => ({ ...precinct, county: name }));
    const from = [...inCounty("Ash", before), ...inCounty("Yew", before.slice(0, 12))];
    const to = [
      ...inCounty("Ash", after),
      ...inCounty(
        "Yew",
        after.slice(0, 12).map((precinct) => scaled(precinct, 0.3)),
      ),
    ];
    expect(matchPrecincts(from, to).pairs).toEqual(from.map((_, at) => [at, at]));
  });
});

describe("order and votes alone", () => {
  const serial = ({ at }) => String(7001 + at);

  it("propose pairs, across a precinct that is gone, and make none", () => {
    const matching = matchPrecincts(before, election(county, "after", serial).toSpliced(20, 1));
    expect(matching.pairs).toEqual([]);
    expect(firstChoices(withReason(matching, "proposed"))).toEqual(
      everyPair.toSpliced(20, 1).map(([from], to) => [from, to]),
    );
  });

  it("propose nothing for another county", () => {
    for (const seed of ["a", "b", "c", "d", "e", "f", "g", "h"]) {
      const matching = matchPrecincts(before, election(inventedCounty(60, seed), "after", serial));
      expect(withReason(matching, "proposed")).toEqual([]);
    }
  });

  it.each([2, 30])("see through numbers that moved up by one from precinct %i on", (gone) => {
    const numbered = (precincts) =>
      precincts.map((precinct, at) => ({ ...precinct, name: `Precinct ${at + 1}` }));
    const matching = matchPrecincts(numbered(before), numbered(after.toSpliced(gone, 1)));
    expect(matching.pairs).toEqual(everyPair.slice(0, gone));
    expect(firstChoices(withReason(matching, "proposed"))).toEqual(
      everyPair.slice(gone + 1).map(([at]) => [at, at - 1]),
    );
  });
});

it("takes a file's votes from its widest real contest, and only the voters from the others", () => {
  const contest = (name, rows, unfit = null) => ({
    name,
    unfit,
    precincts: rows.map(([precinct, ...votes]) => ({ name: precinct, county: null, votes })),
  });
  const precincts = precinctsWithVotes([
    contest(
      "Council",
      [
        ["A", 300, 200],
        ["B", 300, 200],
      ],
      "Several seats",
    ),
    contest("Clerk", [
      ["A", 90, 1],
      ["B", 95, 2],
    ]),
    contest("Mayor", [
      ["A", 60, 40],
      ["B", 55, 45],
    ]),
    contest("Constable", [["C", 7, 5]]),
  ]);
  expect(precincts).toEqual([
    { name: "A", county: null, votes: [60, 40], voters: 100 },
    { name: "B", county: null, votes: [55, 45], voters: 100 },
    { name: "C", county: null, voters: 12 },
  ]);
});
