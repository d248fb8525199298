import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";

/** Writes a file that only its owner can read. An older file is replaced whole, or not at all. */
export function writePrivateFile(path: string, data: string | Uint8Array): void {
  const partial = `${path}.partial`;
  rmSync(partial, { force: true });
  try {
    writeFileSync(partial, data, { mode: 0o600, flag: "wx", flush: true });
    renameSync(partial, path);
  } finally {
    if (existsSync(partial)) rmSync(partial);
  }
}
