import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { showInBrowser } from "../../../src-main/hosts/browser/show.ts";
import { userFolders } from "../../../src-main/hosts/folders.ts";
import { writePrivateFile } from "../../../src-main/private-files.ts";

const mode = (path) => statSync(path).mode & 0o777;
let folder;

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "pollwarden-"))));
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

describe.skipIf(process.platform === "win32")("the hosts' files", () => {
  it("are readable by their owner alone, even in place of one that was not", () => {
    const path = join(folder, "deployments.csv");
    writeFileSync(path, "old", { mode: 0o644 });
    writePrivateFile(path, "new");
    expect([readFileSync(path, "utf8"), mode(path)]).toEqual(["new", 0o600]);
    expect(readdirSync(folder)).toEqual(["deployments.csv"]);
  });

  it("leave nothing behind when they cannot be saved", () => {
    mkdirSync(join(folder, "taken"));
    expect(() => writePrivateFile(join(folder, "taken"), "")).toThrow("EISDIR");
    expect(readdirSync(folder)).toEqual(["taken"]);
  });

  it("go in private folders under POLLWARDEN_HOME", () => {
    vi.stubEnv("POLLWARDEN_HOME", folder);
    const folders = userFolders();
    expect(folders).toEqual({
      settingsFolder: join(folder, "settings"),
      workspaceFolder: join(folder, "workspaces"),
    });
    expect(Object.values(folders).map(mode)).toEqual([0o700, 0o700]);
  });

  it("refuse a home that cannot be created", () => {
    writeFileSync(join(folder, "file"), "");
    vi.stubEnv("POLLWARDEN_HOME", join(folder, "file"));
    expect(userFolders).toThrow(/cannot be created/);
  });

  it("carry the token to the browser, so that it is on no command line", async () => {
    const [browser, log] = [join(folder, "browser"), join(folder, "arguments")];
    writeFileSync(browser, `#!/bin/sh\nprintf %s "$*" > "${log}"`, { mode: 0o700 });
    vi.stubEnv("BROWSER", browser);
    showInBrowser("http://127.0.0.1:1/secret/", folder);
    const opened = await vi.waitFor(() => {
      const given = readFileSync(log, "utf8");
      expect(given).toMatch(/\.html$/);
      return given;
    }, 60_000);
    expect(opened).not.toContain("secret");
    expect(readFileSync(opened, "utf8")).toContain("url=http://127.0.0.1:1/secret/");
    expect(mode(opened)).toBe(0o600);
  });
});
