import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Host } from "../app/host.ts";
import { privateFolder } from "../private-files.ts";
import { Refusal } from "../refusal.ts";

export type Folders = Pick<Host, "settingsFolder" | "workspaceFolder">;

function systemSettingsFolder(): string {
  if (process.platform === "win32") return process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  return process.env.XDG_CONFIG_HOME || join(homedir(), ".config");
}

/** The user's folders, created if need be. Both hosts use the same ones, and so see the same workspaces. */
export function userFolders(): Folders {
  const home = process.env.POLLWARDEN_HOME;
  const folders = home
    ? { settingsFolder: resolve(home, "settings"), workspaceFolder: resolve(home, "workspaces") }
    : {
        settingsFolder: join(systemSettingsFolder(), "Pollwarden"),
        // Not Documents, which is often copied to a cloud service.
        workspaceFolder: join(homedir(), "Pollwarden"),
      };
  for (const folder of Object.values(folders)) {
    try {
      privateFolder(folder);
    } catch {
      throw new Refusal(
        `The folder ${folder} cannot be created. Set POLLWARDEN_HOME to one that you can write.`,
      );
    }
  }
  return folders;
}
