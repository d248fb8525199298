import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { traceOf } from "../error-trace.ts";
import { privateFolder } from "../private-files.ts";
import { Refusal } from "../refusal.ts";
import { explainStorageFault } from "../store/faults.ts";
import type { Host } from "./host.ts";

const errorLogPath = (host: Host): string => join(host.settingsFolder, "errors.log");

/** The user's message for an expected failure; null for a bug. */
export function expectedMessage(error: unknown): string | null {
  return error instanceof Refusal ? error.message : explainStorageFault(error);
}

export function logError(host: Host, error: unknown): void {
  const { name, frames } = traceOf(error);
  const entry = [`${new Date().toISOString()} ${host.version} ${name}`, ...frames].join("\n  ");
  try {
    privateFolder(host.settingsFolder);
    appendFileSync(errorLogPath(host), `${entry}\n`, { mode: 0o600 });
  } catch {
    // With the disk failing too, there is nowhere left to write it.
  }
}

/** Logs the error if it is a bug. */
export function messageFor(host: Host, error: unknown): string {
  const expected = expectedMessage(error);
  if (expected !== null) return expected;
  logError(host, error);
  return `Something went wrong inside Pollwarden, and this step was not saved. The details are in ${errorLogPath(host)}.`;
}
