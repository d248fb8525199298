import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const FIRST_BYTE_MS = 8_000;
const POLL_MS = 200;

function holdsData(folder: string): boolean {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).some((name) => {
      const entry = statSync(join(folder, name));
      return entry.isFile() && entry.size > 0;
    });
  } catch {
    return false; // It is not there yet, or the installer has just moved a file.
  }
}

/** Runs Electron's own installer, which would wait for minutes behind a firewall that drops its request. */
async function download(electronFolder: string): Promise<boolean> {
  const scratch = mkdtempSync(join(tmpdir(), "pollwarden-"));
  const installer = spawn(process.execPath, [join(electronFolder, "install.js")], {
    stdio: "ignore",
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch },
  });
  const deadline = Date.now() + FIRST_BYTE_MS;
  const watch = setInterval(() => {
    if (holdsData(scratch) || holdsData(join(electronFolder, "dist"))) clearInterval(watch);
    else if (Date.now() > deadline) installer.kill();
  }, POLL_MS);
  const [status] = await once(installer, "exit");
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  return status === 0;
}

/** The path of Electron's executable, downloaded on first use, or null if it cannot be had. */
export async function electronBinary(root: string): Promise<string | null> {
  const load = createRequire(join(root, "package.json"));
  let folder: string;
  try {
    folder = dirname(load.resolve("electron"));
  } catch {
    return null;
  }
  const isPresent = ["path.txt", "dist"].every((name) => existsSync(join(folder, name)));
  if (!isPresent && !process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    console.error("Downloading Electron, once.");
    if (!(await download(folder))) return null;
  }
  // In plain Node, the package exports the executable's path.
  return String(load("electron"));
}
