import { extname } from "node:path";
import { dialog, type BrowserWindow, type FileFilter } from "electron";
import type { Dialogs } from "../../app/host.ts";

const WORKSPACE_EXTENSION = ".pollwarden";

export const isWorkspaceName = (path: string): boolean => extname(path).toLowerCase() === WORKSPACE_EXTENSION;

function filtersFor(extension: string): FileFilter[] {
  const bare = extension.slice(1);
  const name = extension === WORKSPACE_EXTENSION ? "Pollwarden workspace" : `${bare.toUpperCase()} file`;
  return [{ name, extensions: [bare] }];
}

/** The only source of the paths that the app reads or writes for the user. */
export function nativeDialogs(window: BrowserWindow, workspaceFolder: string): Dialogs {
  return {
    async chooseToOpen(title) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title,
        defaultPath: workspaceFolder,
        filters: filtersFor(WORKSPACE_EXTENSION),
        properties: ["openFile"],
      });
      return (!canceled && filePaths[0]) || null;
    },
    async chooseToSave(title, suggestedPath) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title,
        defaultPath: suggestedPath,
        filters: filtersFor(extname(suggestedPath)),
        properties: ["createDirectory", "showOverwriteConfirmation"],
      });
      return (!canceled && filePath) || null;
    },
  };
}
