// Every npm script but `cli` starts here: it installs what is missing, then runs a task of tasks.ts on our own Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import { fail, handOver, ownNode } from "./own-node.js";

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {});

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  // npm writes this file last, so an interrupted installation does not count.
  const installed = readJson("node_modules/.package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((key) => installed?.[key] && installed[key].version === locked?.[key]?.version);
}

function npm(command) {
  // `npm install --global GIT_URL` hands its flags down to this script.
  const { status } = spawnSync(`npm ${command} --global=false --prefix=. --loglevel=error`, {
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) fail(`\`npm ${command}\` failed. See its message above.`);
}

if (!isInstalled()) {
  console.error("Installing Pollwarden's packages.");
  // Only `node` needs its install script, and our own `prepare` would come back here.
  npm("install --no-save --include=dev --ignore-scripts");
  npm("rebuild node");
}

const node = ownNode();
process.env.PATH = [dirname(node), resolve("node_modules/.bin"), process.env.PATH].join(delimiter);
handOver(node, ["build/tasks.ts", ...process.argv.slice(2)]);
