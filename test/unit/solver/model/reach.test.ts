import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { reachOf, riskOf, topValues } from "../../../../src-main/solver/model/reach.ts";
import { runs } from "../../../support/arbitrary-games.ts";
import { gameOf, scenarioOfLeads } from "../../../support/games.ts";

describe("topValues", () => {
  it("agrees with a full sort", () =>
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -20, max: 200 }), { maxLength: 300, size: "max" }),
        fc.nat(40),
        (values, count) => {
          const largest = values.filter((value) => value > 0).sort((a, b) => b - a);
          expect([...topValues(Float64Array.from(values), count)].reverse()).toEqual(largest.slice(0, count));
        },
      ),
      runs(200),
    ));
});

describe("reachOf", () => {
  it("sets tied and safe scenarios aside, and scales the rest", () => {
    const leads = [5, 3, -2];
    const reach = reachOf(
      gameOf(1, 1, scenarioOfLeads(leads, 0), scenarioOfLeads(leads, 5, 2), scenarioOfLeads(leads, 6)),
    );
    expect(reach).toMatchObject({
      tied: [0],
      tiedWeight: 0.25,
      weight: 0.5,
      scenarios: [{ index: 1, weight: 1 }],
    });
    expect(riskOf(reach, 0.5)).toBe(0.5);
  });

  it("takes weights of any size", () => {
    const scenario = scenarioOfLeads([5], 5, Number.MAX_VALUE);
    expect(reachOf(gameOf(1, 1, scenario, scenario)).scenarios.map(({ weight }) => weight)).toEqual([
      0.5, 0.5,
    ]);
  });
});
