import { expect } from "vitest";
import { countyTotal } from "../../../support/reported-county.ts";

const bare = (name) => name.replace(/^(DEM|REP|LIB|\([DRL]\)) | \((DEM|REP|LIB)\)$/, "").toLowerCase();

/** Checks every count of every precinct. With `modes`, mail and early votes too. */
export function expectCounty(reading, precincts, { modes = false } = {}) {
  expect(reading.problems).toEqual([]);
  const contests = reading.contests.map(({ name, candidates, precincts: tallies }) => ({
    name,
    tallies: tallies.map((tally) => ({
      name: tally.name.replace(/^0\d{3} /, ""),
      counts: Object.fromEntries(
        candidates.map((each, at) => [
          bare(each.name),
          modes ? [tally.votes[at], tally.mail?.[at], tally.early?.[at]] : tally.votes[at],
        ]),
      ),
    })),
  }));
  expect(contests).toEqual(
    countyTotal(precincts).contests.map(({ title }, index) => ({
      name: title,
      tallies: precincts.map(({ name, contests: own }) => ({
        name,
        counts: Object.fromEntries(
          own[index].candidates.map((each) => [
            bare(each.name),
            modes ? [each.votes, ...each.modes.slice(1)] : each.votes,
          ]),
        ),
      })),
    })),
  );
}
