import fc from "fast-check";
import { expect, it } from "vitest";
import { addDays } from "../../src-main/days.ts";
import { count, longDate, percent, someNames } from "../../src-main/words.ts";

it("keeps a bound true when it rounds it", () => {
  const property = fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (share) => {
    expect(parseFloat(percent(share, "up")) / 100).toBeGreaterThanOrEqual(share - 1e-8);
    expect(parseFloat(percent(share, "down")) / 100).toBeLessThanOrEqual(share + 1e-8);
  });
  fc.assert(property, { seed: 1 });
});

it("never shows a risk as none at all", () => {
  expect([percent(0), percent(1e-12), percent(1e-12, "up"), percent(0.19, "up"), percent(0.996)]).toEqual([
    "0%",
    "under 0.1%",
    "0.1%",
    "19%",
    "99.6%",
  ]);
});

it("words counts, names and days", () => {
  expect([count(1, "team"), count(1200, "team")]).toEqual(["1 team", "1,200 teams"]);
  expect(someNames(["A", "B", "C"], 2)).toBe('"A", "B" and 1 more');
  expect(longDate(addDays("2028-02-28", 1))).toBe("Tuesday, February 29, 2028");
});
