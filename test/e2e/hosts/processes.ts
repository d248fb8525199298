import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const WATCH_NETWORK = join(import.meta.dirname, "watch-network.cjs");

/** What watch-network.cjs has noted. */
export function nodeRequests(home: string) {
  const log = join(home, "node-requests.log");
  return existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
}

/** The address that a starting browser host prints. */
export function printedUrl(host: ChildProcess) {
  return new Promise<string>((resolve, reject) => {
    let output = "";
    host.stdout!.on("data", (chunk) => {
      const url = /(http:\S+)\n/.exec((output += chunk))?.[1];
      if (url) resolve(url);
    });
    host.once("exit", (status) => reject(new Error(`Pollwarden ended with status ${status}.\n${output}`)));
  });
}

/** Asks a process to end, insists after a while, and gives its exit status. */
export async function end(child: ChildProcess, ask: () => unknown = () => child.kill()) {
  if (child.exitCode === null && child.signalCode === null) {
    const insist = setTimeout(() => child.kill("SIGKILL"), 20_000);
    const exited = once(child, "exit");
    ask();
    await exited;
    clearTimeout(insist);
  }
  return child.exitCode;
}
