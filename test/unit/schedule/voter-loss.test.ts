import { expect, it } from "vitest";
import { votersLost, votersLostByPlan } from "../../../src-main/schedule/voter-loss.ts";

const worstCase = { lossShare: 1, earlyLossShare: null };
const covered = [
  { voters: [100, 60, 20], coverage: [0, 1, 0] },
  { voters: [400, 200, 80], coverage: [0.75, 0.25, 0] },
];
const days = [
  { guards: 1, attacks: 2, early: true },
  { guards: 1, attacks: 2 },
];

it("adds each day's worst expected losses, at that day's cost and within the total", () => {
  expect(votersLost({ days }, covered, worstCase)).toBe(100 + 20 + 150 + 100);
  expect(votersLost({ days, totalAttacks: 2 }, covered, worstCase)).toBe(150 + 100);
  expect(votersLost({ days }, covered, { lossShare: 1, earlyLossShare: 0.1 })).toBe(12 + 250);
});

it("leaves a kept day as it is under the alternatives", () => {
  const kept = [{ ...days[0], plan: [{ probability: 1, picks: [{ sites: [1], count: 1 }] }] }, days[1]];
  expect(votersLostByPlan({ days }, covered, worstCase).busiest).toBe(80 + 280);
  expect(votersLostByPlan({ days: kept }, covered, worstCase)).toMatchObject({
    busiest: 120 + 280,
    none: 760,
  });
});
