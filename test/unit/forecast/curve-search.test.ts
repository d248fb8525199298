import fc from "fast-check";
import { expect, it } from "vitest";
import { fallingPoints, nextTeams, withoutFlatSteps } from "../../../src-main/forecast/curve-search.ts";
import { seededRandom } from "../../../src-main/forecast/random.ts";

it("finds the target on a noisy curve in a few solves, with no flat step", () => {
  const curves = fc.record({
    most: fc.integer({ min: 5, max: 2000 }),
    present: fc.double({ min: 0.02, max: 0.4, noNaN: true }),
    bend: fc.double({ min: 1, max: 6, noNaN: true }),
    target: fc.double({ min: 0.05, max: 0.9, noNaN: true }),
  });
  fc.assert(
    fc.property(curves, ({ most, present, bend, target }) => {
      const goal = { present: Math.ceil(present * most), fewest: 0, most, targetRisk: 0.3 * target };
      const trueRisk = (teams: number) => 0.3 * (1 - teams / most) ** bend;
      const random = seededRandom("solver noise");
      const risks = new Map<number, number>();
      for (let teams; (teams = nextTeams(fallingPoints(risks), goal)) !== undefined;) {
        expect(risks.has(teams) || teams < 0 || teams > most).toBe(false);
        risks.set(teams, trueRisk(teams) * (1 + 0.02 * random.uniform()));
      }
      expect(risks.size).toBeLessThanOrEqual(12);
      const points = withoutFlatSteps(fallingPoints(risks), goal.present);
      points.slice(1).forEach(({ risk }, index) => expect(risk).toBeLessThan(points[index].risk));
      const found = points.find(({ risk }) => risk <= goal.targetRisk);
      const isFewest = risks.has(found.teams - 1);
      expect(isFewest || found.risk > 0.87 * goal.targetRisk).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});
