import fc from "fast-check";
import { expect, it } from "vitest";
import { hashPart } from "../../../src-main/draw/commitment.ts";
import { makeRecord, verifyRecord } from "../../../src-main/draw/record.ts";
import { deriveDaySeed } from "../../../src-main/draw/seed.ts";
import { sha256 } from "../../../src-main/hash.ts";
import { independentlyValid } from "../../support/independent-verifier.ts";
import { anyPlan, anySeed, PLAN, SITES } from "./plans.ts";

function recordOf(plan, seed, withSeed = true) {
  const part = { days: ["2028-11-06", "2028-11-07"], sites: [...SITES.slice(1), "École, 3:x"], plan };
  const record = makeRecord({
    election: "General",
    seed: withSeed ? seed : null,
    partHashes: [sha256("another part"), hashPart(part)],
    part,
    secrets: part.days.map((day) => ({ day, daySeed: deriveDaySeed(seed, day), salt: sha256(day) })),
  });
  return JSON.parse(JSON.stringify(record));
}

/** Every way to change one value, drop one member, or add one. */
function* alterations(value) {
  if (typeof value === "number") yield* [value + 1, value * (1 + 1e-15) + 1e-300];
  else if (typeof value === "string")
    yield* [`${value} `, value.slice(0, -1) + (value.endsWith("1") ? "2" : "1")];
  else if (value === null) yield "seed";
  else {
    const entries = Object.entries(value);
    const rebuild = (changed) =>
      Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
    yield rebuild([...entries, ["added", entries[0]?.[1] ?? 0]]);
    for (const [i, [key, item]] of entries.entries()) {
      yield rebuild(entries.toSpliced(i, 1));
      for (const altered of alterations(item)) yield rebuild(entries.with(i, [key, altered]));
    }
  }
}

it("makes records that an independent verifier accepts too", () => {
  const property = fc.property(anyPlan, anySeed, fc.boolean(), (plan, seed, withSeed) => {
    const record = recordOf(plan, seed, withSeed);
    expect(verifyRecord(record)).toMatchObject({ valid: true, faults: [] });
    expect(independentlyValid(record)).toBe(true);
    record.draws[1].sites.push(99);
    expect(independentlyValid(record)).toBe(false);
  });
  fc.assert(property, { seed: 2 });
});

it.each([true, false])("fails when any part is changed (with the seed: %s)", (withSeed) => {
  const altered = [...alterations(recordOf(PLAN, "secret", withSeed))];
  expect(altered.length).toBeGreaterThan(200);
  expect(altered.filter((record) => verifyRecord(record).valid)).toEqual([]);
});

it("says which day does not hold", () => {
  const record = recordOf(PLAN, "secret");
  record.draws[1].sites = [0];
  expect(verifyRecord(record).faults).toEqual(["2028-11-07: redoing the draw gives other polling places."]);
});

it("calls anything else invalid, without throwing", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => !verifyRecord(value).valid),
    { seed: 3 },
  );
});
