import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { companionNames, inspection } from "../../../src-main/import/inspect.ts";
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
});
