import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chanceBetween, quantileBetween } from "../../../src-main/forecast/student.ts";

describe("Student's t with 4 degrees of freedom", () => {
  it("agrees with the published table", () => {
    expect(chanceBetween(2.776445, Infinity)).toBeCloseTo(0.025, 7);
    expect(chanceBetween(-4.604095, 4.604095)).toBeCloseTo(0.99, 7);
    expect(quantileBetween(-Infinity, Infinity, 0.95)).toBeCloseTo(2.131847, 5);
  });

  it("inverts its chances, also in narrow intervals far out in either tail", () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(-500, 500), between(0.01, 50), between(0.01, 0.99), (from, width, part) => {
        const value = quantileBetween(from, from + width, part);
        expect(chanceBetween(from, value) / chanceBetween(from, from + width)).toBeCloseTo(part, 4);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
