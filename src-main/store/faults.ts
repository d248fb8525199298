const UNCHANGED = "Everything saved before is intact.";

const EXPLANATIONS: readonly (readonly [code: RegExp, message: string])[] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/,
    `The disk is full, so this was not saved. Free some space and try again. ${UNCHANGED}`,
  ],
  [
    /^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/,
    "The file or its folder is read-only, or you may not use it. Choose a folder that you can write to. Nothing was changed.",
  ],
  [
    /^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/,
    "That file is already open in another window or program. Close it there and try again.",
  ],
  [
    /^(SQLITE_CORRUPT|SQLITE_NOTADB)/,
    "The workspace file is damaged, and was not changed. Restore a backup.",
  ],
  [
    /^(SQLITE_IOERR|EIO)/,
    `The disk could not be read or written. It may be full or disconnected. ${UNCHANGED}`,
  ],
  [/^ENOENT/, "The file or its folder is not there."],
  [/^EISDIR/, "That is a folder, not a file."],
  [/^(ENOTDIR|EEXIST)/, "A file is in the way of that folder."],
  [/^ENAMETOOLONG/, "The file's name is too long."],
];

/** A fault of the disk or of SQLite in the user's words, or null for any other error. */
export function explainStorageFault(error: unknown): string | null {
  if (!(error instanceof Error) || !("code" in error)) return null;
  const message = EXPLANATIONS.find(([code]) => code.test(String(error.code)))?.[1];
  if (message === undefined) return null;
  return "path" in error ? `${String(error.path).replace(/\.partial(-journal)?$/, "")}: ${message}` : message;
}
