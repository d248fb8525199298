import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo, type Unzipped, zipSync } from "fflate";
import { Refusal } from "../refusal.ts";
import { sum } from "../statistics.ts";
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

/** Unpacks in pieces and only counts what comes out, because the sizes that an archive declares may be false. */
function refuseFalseSizes(file: SourceFile, declared: number): void {
  let size = 0;
  const unzip = new Unzip((entry) => {
    entry.ondata = (error, piece) => (size += error ? 0 : piece.length);
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < file.bytes.length; at += PIECE_BYTES) {
    unzip.push(file.bytes.subarray(at, at + PIECE_BYTES));
    if (size > declared + file.bytes.length)
      throw new Refusal(`${file.name} unpacks to far more than it declares.`);
  }
}

export function isZip({ bytes }: SourceFile): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9;
}

/** The parts of a zip file. Refuses one that would unpack past the limit. */
function extract(file: SourceFile): { parts: Unzipped; isWorkbook: boolean } {
  const entries = directory(file);
  const isWorkbook = entries.some((entry) => WORKBOOK_PARTS.test(entry.name));
  const declared = sum(entries.map((entry) => entry.originalSize));
  refuseOversize(
    `${file.name}, unpacked,`,
    declared,
    isWorkbook ? IMPORT_LIMITS.documentBytes : IMPORT_LIMITS.unpackedBytes,
  );
  refuseFalseSizes(file, declared);
  return {
    parts: unzipSync(file.bytes, { filter: ({ name }) => isWorkbook || !CLUTTER.test(name) }),
    isWorkbook,
  };
}

/**
 * The files in a zip archive; any other file comes back alone. A spreadsheet comes back without compression,
 * because the spreadsheet library's own unpacking has no limits, and loops on damaged data.
 */
export function unpack(file: SourceFile): SourceFile[] {
  let size = 0;
  const open = (entry: SourceFile, isInner: boolean): SourceFile[] => {
    if (!isZip(entry)) return [entry];
    const { parts, isWorkbook } = extract(entry);
    size += sum(Object.values(parts).map((bytes) => bytes.length));
    refuseOversize(`${file.name}, unpacked,`, size, IMPORT_LIMITS.unpackedBytes);
    if (isWorkbook) return [{ name: entry.name, bytes: zipSync(parts, { level: 0 }) }];
    if (isInner) throw new Refusal(`${file.name} holds another archive, ${entry.name}. Unpack it first.`);
    return Object.entries(parts).flatMap(([path, bytes]) =>
      open({ name: path.replace(/^.*\//, ""), bytes }, true),
    );
  };
  return orDamaged(file, () => open(file, false));
}
