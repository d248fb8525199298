import fc from "fast-check";
import { expect, it } from "vitest";
import { bestAssignment, margins } from "../../../../src-main/import/match/assignment.ts";
import { sum } from "../../../../src-main/statistics.ts";

const bestTotal = ([edge, ...rest]) =>
  edge
    ? Math.max(
        bestTotal(rest),
        edge.weight + bestTotal(rest.filter(({ from, to }) => from !== edge.from && to !== edge.to)),
      )
    : 0;

it("finds the one-to-one edges of greatest weight", () => {
  const edge = fc.record({
    from: fc.nat(5),
    to: fc.integer({ min: 10, max: 15 }),
    weight: fc.integer({ min: -2, max: 9 }),
  });
  const property = fc.property(fc.array(edge, { maxLength: 18, size: "max" }), (edges) => {
    const chosen = bestAssignment(edges);
    expect(new Set(chosen.flatMap(({ from, to }) => [from, to])).size).toBe(2 * chosen.length);
    expect(sum(chosen.map(({ weight }) => weight))).toBe(bestTotal(edges));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

it("measures a pair's margin against an exchange of partners", () => {
  const edges = [
    ["a", "x", 9],
    ["b", "y", 8],
    ["a", "y", 8],
    ["b", "x", 7],
    ["c", "z", 5],
  ].map(([from, to, weight]) => ({ from, to, weight }));
  const found = margins(bestAssignment(edges), edges);
  expect([0, 1, 4].map((at) => found.get(edges[at]))).toEqual([2, 2, Infinity]);
});
