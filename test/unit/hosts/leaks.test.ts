import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { createApp } from "../../../src-main/app/app.ts";
import { userFolders } from "../../../src-main/hosts/folders.ts";
import { installation } from "../../../src-main/hosts/installation.ts";

const SECRET = "Seed 3141592653\n    at North Hall (Team 4)";
let home, app;

beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), "pollwarden-"));
  vi.stubEnv("POLLWARDEN_HOME", home);
  const spawnWorker = () => {
    throw new TypeError(SECRET);
  };
  app = createApp({ ...installation(), ...userFolders(), dialogs: null, spawnWorker });
  await app.api.createDemo();
});
afterEach(() => {
  app.close();
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

it("tells neither the error log nor the page what a bug's message held", async () => {
  const outcome = await app.call("computeSchedule", { budgetId: app.api.getSchedule().budgetId });
  app.logError(new RangeError("Wrapped", { cause: SECRET }));
  app.logError(SECRET);
  const log = readFileSync(join(home, "settings", "errors.log"), "utf8");
  expect(log).toMatch(/TypeError\n +at .*leaks\.test\.ts[^]*RangeError[^]*Thrown string/);
  expect(log + outcome.message).not.toMatch(/3141592653|North Hall/);
});

it.skipIf(process.platform === "win32")("writes nothing that another account can read", async () => {
  await app.api.backUp();
  app.logError(new Error());
  const written = readdirSync(home, { recursive: true });
  expect(written.filter((name) => name.endsWith(".pollwarden"))).toHaveLength(2);
  expect(written.filter((name) => statSync(join(home, name)).mode & 0o077)).toEqual([]);
});
