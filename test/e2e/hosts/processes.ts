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

/** The address that a starting process prints, on either stream, after the words `lead`. */
export function printedUrl(child: ChildProcess, lead = "Pollwarden is running at") {
  return new Promise<string>((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer) => {
      const url = new RegExp(`${lead} (\\S+)\\s`).exec((output += chunk))?.[1];
      if (url) resolve(url);
    };
    child.stdout?.on("data", read);
    child.stderr?.on("data", read);
    child.once("exit", (status) => reject(new Error(`Pollwarden ended with status ${status}.\n${output}`)));
  });
}

/** Asks a process to end, insists after a while, and gives its exit status. */
export async function end(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null) {
    const insist = setTimeout(() => child.kill("SIGKILL"), 20_000);
    const exited = once(child, "exit");
    child.kill();
    await exited;
    clearTimeout(insist);
  }
  return child.exitCode;
}
