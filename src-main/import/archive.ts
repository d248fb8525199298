import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from "fflate";
import { Refusal } from "../refusal.ts";
import { sum } from "./collections.ts";
import { IMPORT_LIMITS, refuseOversize, refuseTooMany } from "./limits.ts";
import type { SourceFile } from "./types.ts";

/** Deflate packs about 1,000 to 1 at most, so a piece this small cannot unpack to much. */
const PIECE_BYTES = 16_384;
const WORKBOOK_PARTS = /^(xl[\\/]workbook\.(xml|bin)|content\.xml)$/;
const CLUTTER = /(^|\/)(__MACOSX\/|\.)|\/$/;

function orDamaged<T>(file: SourceFile, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`${file.name} is a damaged, incomplete or password-protected archive or spreadsheet.`);
  }
}

function directory(file: SourceFile): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  const filter = (entry: UnzipFileInfo): boolean => {
    refuseTooMany("files inside it", entries.push(entry), IMPORT_LIMITS.archiveEntries);
    return false;
  };
  unzipSync(file.bytes, { filter });
  return entries;
}

/** Unpacks in pieces and counts what comes out, because the sizes that an archive declares may be false. */
function extract(file: SourceFile, entries: readonly UnzipFileInfo[], limit: number): SourceFile[] {
  const declared = sum(entries.map((entry) => entry.originalSize));
  refuseOversize(`${file.name}, unpacked,`, declared, limit);
  const files: SourceFile[] = [];
  let size = 0;
  const unzip = new Unzip((entry) => {
    const pieces: Uint8Array[] = [];
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if ((size += piece.length) > declared) throw new Error("larger than declared");
      pieces.push(piece);
      if (isLast) files.push({ name: entry.name, bytes: Buffer.concat(pieces) });
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < file.bytes.length; at += PIECE_BYTES) {
    unzip.push(file.bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= file.bytes.length);
  }
  if (size < declared) throw new Error("smaller than declared");
  return files;
}

export function isZip({ bytes }: SourceFile): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9;
}

/** The files in a zip archive, or null where the archive is itself a spreadsheet, of an acceptable size. */
export function unpack(file: SourceFile): SourceFile[] | null {
  return orDamaged(file, () => {
    const entries = directory(file);
    const isWorkbook = entries.some((entry) => WORKBOOK_PARTS.test(entry.name));
    const files = extract(
      file,
      entries,
      isWorkbook ? IMPORT_LIMITS.documentBytes : IMPORT_LIMITS.unpackedBytes,
    );
    if (isWorkbook) return null;
    return files
      .filter(({ name }) => !CLUTTER.test(name))
      .map(({ name, bytes }) => ({ name: name.replace(/^.*\//, ""), bytes }));
  });
}
