import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Holds the packaged app that the desktop tests run. */
export const SMOKE_FOLDER = join(import.meta.dirname, "..", "release", "smoke");

const EXECUTABLES = ["pollwarden-desktop", "Pollwarden.exe", "Pollwarden.app/Contents/MacOS/Pollwarden"];

export function smokeExecutable(): string | undefined {
  const platforms = existsSync(SMOKE_FOLDER) ? readdirSync(SMOKE_FOLDER) : [];
  return platforms
    .flatMap((folder) => EXECUTABLES.map((name) => join(SMOKE_FOLDER, folder, name)))
    .find(existsSync);
}
