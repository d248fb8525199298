// Installs the package outside the checkout, with the Node that started npm. It needs the npm registry.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { end, printedUrl } from "./hosts/processes.ts";

test.skip(
  !process.env.POLLWARDEN_TEST_INSTALL,
  "Set POLLWARDEN_TEST_INSTALL=1 to install from the registry.",
);
test.skip(process.platform === "win32", "These commands are written for a POSIX system.");

const checkout = resolve(import.meta.dirname, "../..");
let folder: string;
let env: NodeJS.ProcessEnv;

test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "pollwarden-install-"));
  // A user's shell has neither npm's variables nor the checkout's Node, and this one has no display.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|INIT_CWD$|NODE$)|DISPLAY$/.test(name),
  );
  const PATH = process.env.PATH.split(delimiter).filter((entry) => !entry.includes("node_modules"));
  env = {
    ...Object.fromEntries(inherited),
    PATH: PATH.join(delimiter),
    POLLWARDEN_HOME: folder,
    BROWSER: "none",
  };
});
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

const run = (command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });

async function expectToWork(command: string) {
  const result = JSON.parse(run(command, "demo", "--out", "demo", "--time-limit", "1", "--json"));
  expect(result.format).toBe("pollwarden-result/1");
  expect(readdirSync(join(folder, "demo"))).toContain("report.html");

  const host = spawn(command, ["open"], { cwd: folder, env });
  try {
    const url = await printedUrl(host);
    expect(await (await fetch(url)).text()).toContain("<script");
    expect(await (await fetch(`${url}api/createDemo`, { method: "POST" })).json()).toMatchObject({
      ok: true,
    });
  } finally {
    expect(await end(host)).toBe(0);
  }
}

test("the tarball works in a project, even where install scripts did not run", async () => {
  const tarball = run("npm", "pack", "--silent", "--ignore-scripts", checkout).trim();
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", "install", "--prefer-offline", "--ignore-scripts", `./${tarball}`);
  await expectToWork(join(folder, "node_modules/.bin/pollwarden"));
});

test("the last commit works from a git URL, installed globally", async () => {
  const prefix = join(folder, "global");
  mkdirSync(prefix);
  run(
    "npm",
    "install",
    "--prefer-offline",
    "--global",
    `--prefix=${prefix}`,
    `git+${pathToFileURL(checkout)}`,
  );
  await expectToWork(join(prefix, "bin/pollwarden"));
});
