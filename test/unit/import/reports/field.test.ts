import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasShared, sharedPath } from "../../../support/shared.ts";
import { inspect } from "../support.ts";

/** One file of each maker. The others would take most of the suite's time. */
const SAMPLES = [
  ["small", "expected.json", /^(precinct-summary|results-site|vertical-names)/],
  ["results", "manifest.json", /^(pa-(union|mercer)|oh-jefferson|mi-menominee|ca-(colusa|calaveras)|ga-)/],
];

describe.skipIf(!hasShared)("reports from the field", () => {
  it.each(SAMPLES)("in %s give their expected values", async (folder, manifest, wanted) => {
    const entries = JSON.parse(readFileSync(sharedPath("field", folder, manifest), "utf8")).filter(
      ({ file }) => wanted.test(file),
    );
    expect(entries.length).toBeGreaterThan(3);
    for (const { file, expected } of entries) {
      const { contests } = await inspect(readFileSync(sharedPath("field", folder, file)), file);
      const contest = contests.find(({ name }) =>
        name.toLowerCase().includes(expected.contest.toLowerCase()),
      );
      expect(contest, file).toMatchObject({ units: expected.units, totals: expected.totals });
    }
  });
});
