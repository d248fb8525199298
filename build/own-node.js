// Plain JavaScript, because it runs on whichever Node the user has.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";

/** Older versions cannot run the TypeScript sources, and better-sqlite3 crashes Node 20. */
export const nodeIsRecent = Number.parseInt(process.versions.node) >= 24;

export function fail(message) {
  console.error(message);
  process.exit(2);
}

/** The executable of the `node` package. It is fetched now if npm was not allowed to run install scripts. */
export function ownNode() {
  let folder;
  try {
    folder = dirname(createRequire(import.meta.url).resolve("node/package.json"));
  } catch {
    fail("Pollwarden's packages are not installed. In a checkout, run `npm run build` first.");
  }
  const executable = join(folder, "bin", process.platform === "win32" ? "node.exe" : "node");
  if (!existsSync(executable)) {
    console.error("Fetching Pollwarden's own Node, once.");
    spawnSync(process.execPath, ["installArchSpecificPackage.js"], { cwd: folder, stdio: "ignore" });
  }
  if (!existsSync(executable)) {
    fail(`Node could not be fetched into ${folder}. Run Pollwarden on Node 24 or later.`);
  }
  return executable;
}

/** Lets another process stand in for this one: it gets the terminal and the signals, and gives the exit status. */
export function handOver(executable, args, env = process.env) {
  const child = spawn(executable, args, { stdio: "inherit", env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      // A terminal sends Ctrl+C to both processes itself.
      if (signal !== "SIGINT" || !process.stdin.isTTY) child.kill(signal);
    });
  }
  child.on("error", (error) => fail(`${executable} could not be started: ${error.message}`));
  child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}
