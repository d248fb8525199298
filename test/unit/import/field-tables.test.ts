import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasShared, sharedPath } from "../../support/shared.ts";
import { inspect } from "./support.ts";

const LARGEST_BYTES = 500_000;

/** Larger files would take most of the suite's time. */
function samples(folder, manifest) {
  if (!hasShared) return [];
  return JSON.parse(readFileSync(sharedPath("field", folder, manifest), "utf8"))
    .filter(({ file }) => /\.(csv|xlsx|htm|xml|geojson)$/.test(file))
    .map((entry) => ({ ...entry, bytes: readFileSync(sharedPath("field", folder, entry.file)) }))
    .filter(({ bytes }) => bytes.length <= LARGEST_BYTES);
}

describe.skipIf(!hasShared)("tables and lists from the field", () => {
  it("give their expected values, and those with none are refused", async () => {
    for (const { file, bytes, expected } of [
      ...samples("small", "expected.json"),
      ...samples("results", "manifest.json"),
    ]) {
      const { contests, places, warnings } = await inspect(bytes, file);
      if (expected?.warnings === 0) expect(warnings, file).toEqual([]);
      expect(places, file).toBe(expected?.places ?? 0);
      const contest = contests.find(({ name }) =>
        name.toLowerCase().includes(expected?.contest?.toLowerCase() ?? ""),
      );
      expect(contest?.units, file).toBe(expected?.units);
      expect(Object.entries(contest?.totals ?? {}).slice(0, 2), file).toEqual(
        Object.entries(expected?.totals ?? {}),
      );
    }
  });
});
