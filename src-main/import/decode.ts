import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { Refusal } from "../refusal.ts";
import { maxBy } from "./collections.ts";
import type { Notes } from "./notes.ts";
import type { SourceFile } from "./types.ts";

const BYTE_ORDER_MARKS = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
] as const;
const SAMPLE_BYTES = 65_536;
const CODE_PAGES = ["Windows-1252", "Macintosh", "CP850"];

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** UTF-16 and UTF-32, by their mark or by the zero that follows or precedes each ASCII character. */
function wideEncoding(bytes: Buffer): string | null {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, 1024);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 3 || Math.min(even, odd) >= sample.length / 20) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The right code page puts lower-case accented letters, not symbols or capitals, inside words. */
function plausibility(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    count(/[a-z][àáâäçèéêëíîïñóôöùúûü’]|[A-Z][ÀÁÇÈÉÍÑÓÖÚÜ’][A-Z]/g) - count(/[a-z][^\0-\x7F\p{Ll}’\s][a-z]/gu)
  );
}

function guessCodePage(bytes: Buffer): string {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1);
  const sample = bytes.subarray(first, first + SAMPLE_BYTES);
  return maxBy(CODE_PAGES, (page) => plausibility(iconv.decode(sample, page))) ?? "Windows-1252";
}

function declaredEncoding(bytes: Buffer): string | null {
  const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  return name && !/^utf/i.test(name) && iconv.encodingExists(name) ? name : null;
}

/** Files pasted together mix UTF-8 with a code page, so what is plainly UTF-8 is kept as that. */
function fromCodePage(file: SourceFile, bytes: Buffer, notes: Notes): string {
  const declared = declaredEncoding(bytes);
  if (declared) return iconv.decode(bytes, declared);
  const page = guessCodePage(bytes);
  const message = `${file.name} is not UTF-8 and was read as ${page}. Check names that have accents.`;
  notes.problem("guessed encoding", "", message, 0);
  const characters = [...iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), page)];
  return bytes
    .toString("latin1")
    .replace(/[\xC2-\xC5][\x80-\xBF]|\xE2\x80[\x80-\xBF]|[\x80-\xFF]/g, (run) =>
      run.length > 1 ? Buffer.from(run, "latin1").toString() : (characters[run.charCodeAt(0)] ?? run),
    );
}

/** The file's text as UTF-8, with no byte-order mark. Bytes, because a large file is parsed in pieces. */
export function toUtf8(file: SourceFile, notes: Notes): Buffer {
  let bytes = asBuffer(file.bytes);
  const wide = wideEncoding(bytes);
  if (wide) bytes = Buffer.from(iconv.decode(bytes, wide));
  while (bytes.toString("hex", 0, 3) === "efbbbf") bytes = bytes.subarray(3);
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 + sample.length / 50) {
    throw new Refusal(`${file.name} is not text, a spreadsheet or a zip archive.`);
  }
  return isUtf8(bytes) ? bytes : Buffer.from(fromCodePage(file, bytes, notes));
}
