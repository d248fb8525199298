import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { solveGame } from "../../../../src-main/app/commands/games.ts";

it("solves an election file, in which two days with no risk alone have some together", async () => {
  const folder = mkdtempSync(join(tmpdir(), "pollwarden-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "election.json");
  const days = [
    [0, 1, 2],
    [3, 4, 5],
  ];
  writeFileSync(
    path,
    JSON.stringify({
      format: "pollwarden-election/1",
      candidates: ["Oak", "Pine"],
      sites: days.flat().map(String),
      attacks: 2,
      days: days.map((sites) => ({ sites, guards: 1, attacks: 1 })),
      scenarios: [{ tallies: Array(6).fill([10, 0]), safe: [0, 40] }],
    }),
  );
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
