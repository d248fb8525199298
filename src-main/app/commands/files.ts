import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { companionNames, describeProblem } from "../../import/inspect.ts";
import { IMPORT_LIMITS, refuseOversize } from "../../import/limits.ts";
import { readFiles } from "../../import/read.ts";
import type { Reading, SourceFile } from "../../import/types.ts";
import { parseJson } from "../../parse.ts";
import { Refusal } from "../../refusal.ts";

export interface NamedReading extends Reading {
  readonly fileName: string;
}

function load(path: string): SourceFile {
  const found = statSync(path);
  if (found.isDirectory()) throw new Refusal(`${path} is a folder, not a file.`);
  refuseOversize(path, found.size, IMPORT_LIMITS.fileBytes);
  return { name: basename(path), bytes: readFileSync(path) };
}

export function readJson(path: string): unknown {
  const { bytes } = load(path);
  // Windows PowerShell writes redirected output as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  return parseJson(new TextDecoder(encoding).decode(bytes), path);
}

/** Refuses a reading that found nothing, with the reasons. */
export async function readSources(files: readonly SourceFile[]): Promise<NamedReading> {
  const reading = await readFiles(files);
  const fileName = files[0]?.name ?? "";
  if (reading.contests.length + reading.places.length > 0) return { ...reading, fileName };
  const reasons = reading.problems.map(describeProblem);
  throw new Refusal(`${fileName} holds no results or polling places. ${reasons.join(" ")}`);
}

/** Takes along the other files of a feed. */
export function readPath(path: string): Promise<NamedReading> {
  const companions = companionNames(basename(path)).map((name) => join(dirname(path), name));
  return readSources([path, ...companions.filter((companion) => existsSync(companion))].map(load));
}

export async function readResults(path: string): Promise<NamedReading> {
  const reading = await readPath(path);
  if (reading.contests.length === 0) throw new Refusal(`${path} lists polling places, not results.`);
  return reading;
}
