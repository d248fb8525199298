import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { extname } from "node:path";

const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

/** Gives the folder, which it makes if it is missing. */
export function privateFolder(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: OWNER_ONLY_FOLDER });
  return folder;
}

/** Has `write` fill an empty file that only its owner can read, then puts that in place in one step. */
export function writeWhole(path: string, write: (partial: string) => void): void {
  const partial = `${path}.partial`;
  const clear = (): void => [partial, `${partial}-journal`].forEach((left) => rmSync(left, { force: true }));
  clear();
  try {
    writeFileSync(partial, "", { mode: OWNER_ONLY_FILE, flag: "wx" });
    write(partial);
    const file = openSync(partial, "r+");
    try {
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
  } finally {
    clear();
  }
}

export function writePrivateFile(path: string, data: string | Uint8Array): void {
  writeWhole(path, (partial) => writeFileSync(partial, data));
}

/** `path`, or "name (2).ext" and so on where that is taken. */
export function unusedPath(path: string): string {
  const extension = extname(path);
  let candidate = path;
  for (let n = 2; existsSync(candidate); n++) {
    candidate = `${path.slice(0, path.length - extension.length)} (${n})${extension}`;
  }
  return candidate;
}
