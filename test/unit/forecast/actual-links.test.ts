import { expect, it } from "vitest";
import { linkActual } from "../../../src-main/forecast/actual-links.ts";
import { countyVotes } from "./county.ts";

const votes = countyVotes(60);
const named = (nameOf, rows = votes) =>
  rows.map((row, index) => ({ name: nameOf(index), county: null, votes: row }));
const planned = named((index) => `Ward ${index + 1}`);
const ownLinks = votes.map((_, index) => [index]);

it("leaves its team to a precinct that kept its name while its voters changed", () => {
  const grown = votes.map((row, index) => (index === 7 ? [6000, 500] : row));
  expect(
    linkActual(
      named((index) => `Ward ${index + 1}`, grown),
      planned,
    ),
  ).toEqual({ links: ownLinks, unconfirmed: 1 });
});

it("takes the pairs that order and votes propose, and leaves a new precinct unlinked", () => {
  const renamed = named((index) => String(40_100 + 7 * index));
  const { links, unconfirmed } = linkActual(
    [...renamed, { name: "Annex", county: null, votes: [9, 90] }],
    planned,
  );
  expect(links).toEqual([...ownLinks, []]);
  expect(unconfirmed).toBe(60);
});
