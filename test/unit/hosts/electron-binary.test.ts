import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { electronBinary } from "../../../src-main/hosts/electron-binary.ts";
import { installation } from "../../../src-main/hosts/installation.ts";

const modules = join(installation().root, "node_modules");
let root, mirror;

/** A root with the real electron package but no binary, which downloads from a server of our own. */
async function installWithMirror(answer) {
  const filter = (path) => !/[\\/](dist|path\.txt)$/.test(path);
  cpSync(join(modules, "electron"), join(root, "node_modules/electron"), { recursive: true, filter });
  symlinkSync(join(modules, "@electron"), join(root, "node_modules/@electron"), "junction");
  mirror.on("request", answer);
  await once(mirror.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("ELECTRON_MIRROR", `http://127.0.0.1:${mirror.address().port}/`);
  vi.stubEnv("electron_config_cache", join(root, "cache"));
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "pollwarden-"));
  mirror = createServer();
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  mirror.close().closeAllConnections();
  rmSync(root, { recursive: true });
});

it("has no Electron when the download is refused", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const refuse = vi.fn((_request, response) => response.writeHead(403).end());
  await installWithMirror(refuse);
  expect(await electronBinary(root)).toBeNull();
  expect(refuse).toHaveBeenCalled();
});

it("gives up after ten seconds of silence", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const ignore = vi.fn(() => vi.setSystemTime(Date.now() + 10_000));
  await installWithMirror(ignore);
  expect(await electronBinary(root)).toBeNull();
  expect(ignore).toHaveBeenCalledOnce();
});

it("downloads nothing when a runtime is named", async () => {
  const answer = vi.fn();
  await installWithMirror(answer);
  vi.stubEnv("ELECTRON_OVERRIDE_DIST_PATH", join(root, "runtime"));
  expect(await electronBinary(root)).toBe(join(root, "runtime", "electron"));
  expect(answer).not.toHaveBeenCalled();
});
