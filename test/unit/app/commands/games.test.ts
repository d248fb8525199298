import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { draw } from "../../../../src-main/app/commands/draws.ts";
import { gameExposure, solveGame } from "../../../../src-main/app/commands/games.ts";

function fileOf(content) {
  const folder = mkdtempSync(join(tmpdir(), "pollwarden-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "election.json");
  writeFileSync(path, JSON.stringify(content));
  return path;
}

it("solves an election file, in which two days with no risk alone have some together", async () => {
  const days = [
    [0, 1, 2],
    [3, 4, 5],
  ];
  const path = fileOf({
    format: "pollwarden-election/1",
    candidates: ["Oak", "Pine"],
    sites: days.flat().map(String),
    attacks: 2,
    days: days.map((sites) => ({ sites, guards: 1, attacks: 1 })),
    scenarios: [{ tallies: Array(6).fill([10, 0]), safe: [0, 40] }],
  });
  const notes: string[] = [];
  const { json, lines } = await solveGame(path, { method: "banded", timeLimit: 600 }, (note) =>
    notes.push(note),
  );
  expect(json).toMatchObject({
    format: "pollwarden-election-result/1",
    risk: { lower: expect.closeTo(4 / 9, 9), upper: expect.closeTo(4 / 9, 9) },
    days: days.map((sites) => ({
      plan: [{ probability: 1, picks: [{ sites, count: 1 }] }],
      risk: { upper: 0 },
    })),
    baselines: { none: 1, fixed: 1, busiest: 1 },
  });
  expect(lines[1]).toBe("No guards 100%, Random 44.4%, best fixed roster 100%, busiest sites 100%.");
  expect(notes[0]).toMatch(/--method is ignored/);
});

it("says what a command takes where it is given an election that it cannot use", async () => {
  await expect(
    gameExposure(fileOf({ format: "pollwarden-election/1" }), { allScenarios: false }),
  ).rejects.toThrow("is for a whole election, but exposure takes a game of one day");
  expect(() =>
    draw(fileOf({ format: "pollwarden-election-result/1" }), { seed: "s", from: "2028-11-07", days: 1 }),
  ).toThrow("is for a whole election, but draw takes");
  await expect(
    solveGame(fileOf({ format: "pollwarden-election/2" }), { method: "auto", timeLimit: 1 }, () => {}),
  ).rejects.toThrow('must be "pollwarden-election/1"');
});
