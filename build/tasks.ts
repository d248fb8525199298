// The npm scripts. run.js starts this on our own Node, with the packages' commands on the PATH.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { hasDisplay } from "../src-main/hosts/display.ts";
import { handOver } from "./own-node.js";

const VITEST_REPORT = "test-results/vitest.json";
const PLAYWRIGHT_REPORT = "test-results/playwright.json";

/** The path of a package's command. Naming it avoids a shell, and with it every question of quoting. */
function bin(name: string, command = name): string {
  const { bin: commands } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
  return `node_modules/${name}/${commands[command] ?? commands}`;
}

function succeeds(command: string, ...args: string[]): boolean {
  return spawnSync(command, args, { stdio: "inherit" }).status === 0;
}

function node(...args: string[]): void {
  if (!succeeds(process.execPath, ...args)) process.exit(1);
}

function build(): void {
  // Warnings go to standard error, so `npm pack` prints only the tarball's name.
  node(bin("vite"), "build", "--logLevel=warn");
}

function summary(unitPassed: boolean, e2ePassed: boolean): string {
  const read = (path: string) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {});
  const { numTotalTests = 0, numPassedTests = 0, numFailedTests = 0 } = read(VITEST_REPORT);
  const { expected = 0, unexpected = 0, skipped = 0 } = read(PLAYWRIGHT_REPORT).stats ?? {};
  // A runner that fails outside any test, on a file that does not load for instance, counts as one failure.
  const failed = (numFailedTests || Number(!unitPassed)) + (unexpected || Number(!e2ePassed));
  const notRun = numTotalTests - numPassedTests - numFailedTests + skipped;
  return `${numPassedTests + expected} passed, ${failed} failed, ${notRun} skipped`;
}

async function test(): Promise<void> {
  const { ensureTestBrowser, onPath } = await import("./test-browser.ts");
  build();
  ensureTestBrowser();
  node("build/smoke-package.ts");
  rmSync("test-results", { recursive: true, force: true });

  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${VITEST_REPORT}`];
  const unitPassed = succeeds(process.execPath, bin("vitest"), "run", ...reporters);
  const playwright = [bin("@playwright/test", "playwright"), "test", "--reporter=list,json"];
  process.env.PLAYWRIGHT_JSON_OUTPUT_FILE = PLAYWRIGHT_REPORT;
  const e2ePassed =
    !hasDisplay() && onPath("xvfb-run")
      ? succeeds(
          "xvfb-run",
          "--auto-servernum",
          "--server-args=-screen 0 1600x1000x24",
          process.execPath,
          ...playwright,
        )
      : succeeds(process.execPath, ...playwright);

  console.log(`\n${summary(unitPassed, e2ePassed)}`);
  process.exitCode = unitPassed && e2ePassed ? 0 : 1;
}

const [name = "", ...args] = process.argv.slice(2);
const tasks: Record<string, () => unknown> = {
  build,
  test,
  start() {
    build();
    handOver(process.execPath, ["build/pollwarden.js", "open", ...args]);
  },
  lint() {
    node(bin("eslint"), "--max-warnings=0", ".");
    node(bin("prettier"), "--check", ".");
    node(bin("typescript", "tsc"));
    node(bin("svelte-check"), "--tsconfig=src-renderer/tsconfig.json", "--fail-on-warnings");
  },
  dist() {
    build();
    node(bin("electron-builder"), "--publish=never", ...args);
  },
  bench() {
    build();
    node("test/bench/run.ts", ...args);
  },
  reproduce: () => node("test/bench/reproduce/main.ts", ...args),
};
await tasks[name]!();
