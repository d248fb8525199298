import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasDisplay } from "../display.ts";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer.exe", darwin: "open" };
const TIME_TO_OPEN_MS = 60_000;

/**
 * Opens the address in the user's browser, where there is one. Other accounts can read a command line, so the
 * token travels in a short-lived private file in `folder`.
 */
export function showInBrowser(url: string, folder: string): void {
  const { BROWSER } = process.env;
  if (BROWSER === "none" || !(BROWSER || hasDisplay())) return;
  const file = join(folder, `opening-${randomUUID()}.html`);
  try {
    writeFileSync(file, `<meta http-equiv="refresh" content="0;url=${url}">`, { mode: 0o600 });
  } catch {
    return; // The user still has the printed address.
  }
  const remove = (): void => rmSync(file, { force: true });
  setTimeout(remove, TIME_TO_OPEN_MS).unref();
  process.once("exit", remove);
  spawn(BROWSER || (OPENERS[process.platform] ?? "xdg-open"), [file], { stdio: "ignore", detached: true })
    .on("error", () => console.error("No browser could be started. Open the address yourself."))
    .unref();
}
