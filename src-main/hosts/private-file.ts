import { randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Refusal } from "../refusal.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  ENOENT: "its folder is not there",
  EROFS: "its folder is read-only",
  EACCES: "you may not write there",
  EPERM: "you may not write there, or another program has it open",
  EBUSY: "another program has it open",
};

/** Writes a file that only its owner can read. An older file is replaced whole, or not at all. */
export function writePrivateFile(path: string, data: string | Uint8Array): void {
  const draft = join(dirname(path), `.pollwarden-${randomUUID()}`);
  try {
    writeFileSync(draft, data, { mode: 0o600, flush: true });
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new Refusal(`${path} could not be saved: ${CAUSES[code] ?? `the system answered ${code}`}.`);
  }
}
