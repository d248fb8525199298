import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { companionNames, inspection } from "../../../src-main/import/inspect.ts";
import { matchPrecincts } from "../../../src-main/import/match/match.ts";
import { readFiles } from "../../../src-main/import/read.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";

const manifest = hasShared ? JSON.parse(readFileSync(sharedPath("corpus", "manifest.json"), "utf8")) : [];
const readings = new Map();

function readCorpus(file) {
  const path = sharedPath("corpus", file);
  const paths = [
    path,
    ...companionNames(basename(path))
      .map((name) => join(dirname(path), name))
      .filter(existsSync),
  ];
  if (!readings.has(file))
    readings.set(file, readFiles(paths.map((each) => ({ name: basename(each), bytes: readFileSync(each) }))));
  return readings.get(file);
}

async function precinctsIn(pattern) {
  const { contests, places } = await readCorpus(manifest.find(({ file }) => pattern.test(file)).file);
  return (
    contests[0]?.precincts ??
    places.flatMap(({ county, precincts }) => precincts.map((name) => ({ name, county })))
  );
}

describe.skipIf(!hasShared)("the corpus", () => {
  it("gives every contest's units and leading totals", async () => {
    for (const { file, expected } of manifest.filter((entry) => entry.expected.contest)) {
      // The manifest adds a year, which the file does not state, to one name.
      const contest = inspection(await readCorpus(file)).contests.find(
        ({ name }) => name === expected.contest.replace(/ \(\d{4}\)$/, ""),
      );
      expect(contest?.units, file).toBe(expected.units);
      expect(Object.entries(contest.totals).slice(0, 5), file).toEqual(Object.entries(expected.totals));
    }
  });

  it("accounts for every row of the polling-place lists", async () => {
    for (const { file, expected } of manifest.filter((entry) => entry.expected.rows)) {
      const { places, placeRows, leftOut } = await readCorpus(file);
      const linked = places.flatMap((place) => place.precincts).length;
      const rows =
        { "precinct.txt": linked + leftOut.length, "precinct_polling_location.txt": linked }[
          basename(file)
        ] ?? placeRows;
      expect(rows, file).toBe(expected.rows);
      expect(places.length, file).toBeGreaterThan(placeRows / 2);
    }
  });

  const LIST = /Pennsylvania_2020/;

  // Erie lists its precincts in one order in all three years, which tells the true pairs without their names.
  it.each([
    [/2018.*erie/, /2020.*erie/],
    [/2018.*erie/, /2024.*erie/],
    [/2020.*erie/, /2024.*erie/],
  ])("pairs %s with %s", async (from, to) => {
    const { pairs } = matchPrecincts(await precinctsIn(from), await precinctsIn(to));
    expect(pairs).toEqual(Array.from({ length: 149 }, (_, at) => [at, at]));
  });

  it.each([
    [/2018.*bucks/, /2020.*bucks/, 304],
    [/2020.*bucks/, /2024.*bucks/, 304],
    [/2016.*ontario/, /2020.*ontario/, 93],
    [/2020.*ontario/, /2022.*ontario/, 92],
    [/2024.*erie/, LIST, 149],
    [/2024.*bucks/, LIST, 304],
    [/luzerne/, LIST, 186],
    [/Lehigh/, LIST, 158],
    [/wi_2020/, /wi_polling/, 3698],
  ])("pairs %s with %s, %i times, keeping first letters and numbers", async (fromFile, toFile, count) => {
    const [from, to] = [await precinctsIn(fromFile), await precinctsIn(toFile)];
    const { pairs } = matchPrecincts(from, to);
    const last = ({ name }) => Number(/(\d+)\D*$/.exec(name.replace(/- \d{4}$/, ""))?.[1]);
    const initial = ({ name }) => /[a-z]/i.exec(name)[0].toUpperCase();
    expect(pairs).toHaveLength(count);
    expect(
      pairs.filter(
        ([a, b]) => initial(from[a]) !== initial(to[b]) || Math.abs(last(from[a]) - last(to[b])) > 0,
      ),
    ).toEqual([]);
  });
});
