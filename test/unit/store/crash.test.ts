import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { Stream } from "../../../src-main/draw/stream.ts";
import { countyOffice } from "../../support/office-test.ts";
import { COMING_DAY } from "../../support/office.ts";

const SCRIPT = join(import.meta.dirname, "busy-office.ts");

/** Half of the kills come after a seeded number of writes, and half after a seeded delay, which can fall in a commit. */
const PLANS = [
  { work: "import", kills: 30, writes: 900, milliseconds: 60 },
  { work: "solve", kills: 20, writes: 16, milliseconds: 900 },
  { work: "draw", kills: 50, writes: 40, milliseconds: 100 },
];

async function workUntilKilled(home, work, { writes = 0, delay }) {
  const child = spawn(process.execPath, [SCRIPT, home, work, String(writes)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  if (writes === 0) child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), delay));
  await once(child, "close");
  expect(child.killed || child.signalCode === "SIGKILL" || process.platform === "win32").toBe(true);
  return [...output.matchAll(/^saved (.+)$/gm)].map(([, what]) => what);
}

it.each(PLANS)(
  "survives $kills kills during work of the kind $work, with all that was called saved",
  { timeout: 600_000 },
  async (plan) => {
    const { app, api, home, path } = await countyOffice();
    await api.savePolicy({
      objective: plan.work === "solve" ? "voters" : "outcome",
      minimumCoverage: 0,
      timeLimit: 1,
    });
    const points = new Stream("kills", plan.work);
    const promised = [];
    for (let kill = 0; kill < plan.kills; kill++) {
      app.close();
      const point =
        kill % 2 === 0
          ? { writes: 1 + points.below(plan.writes) }
          : { delay: points.below(plan.milliseconds) };
      promised.push(...(await workUntilKilled(home, plan.work, point)));

      expect(app.openPath(path)).toEqual({ ok: true, value: null });
      const log = await api.readLog();
      const logged = (...events) => log.filter(({ event }) => events.includes(event));
      expect((await api.checkLog()).brokenAt).toBeNull();
      expect(promised.filter((what) => !log.some(({ detail }) => detail.includes(what)))).toEqual([]);

      // The log holds all that was promised, and the data agrees with the log.
      const imports = await api.listImports();
      expect(imports).toHaveLength(logged("import").length);
      const added = imports.filter(({ fileName }) => /^\d/.test(fileName));
      expect(added.map(({ contests }) => contests.map(({ precincts }) => precincts))).toEqual(
        added.map(() => [200, 200]),
      );
      expect(logged("solve").at(-1).detail).toContain((await api.getSchedule()).schedule.hash.slice(0, 8));
      const { draws } = (await api.listDeployments()).at(-1);
      expect(draws).toHaveLength(logged("draw", "redraw").length);
      if (draws.length > 0)
        expect((await api.getDeployment({ day: COMING_DAY })).assignments).toHaveLength(4);

      app.close();
      const db = new Database(path, { readonly: true });
      expect([db.pragma("integrity_check", { simple: true }), db.pragma("foreign_key_check")]).toEqual([
        "ok",
        [],
      ]);
      db.close();
    }
    expect(promised.length).toBeGreaterThan(0);
  },
);
