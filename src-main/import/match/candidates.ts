import { cached } from "../collections.ts";
import { runTogether } from "./name.ts";
import type { Entry } from "./types.ts";

const MAX_CANDIDATES = 16;
/** A feature that more names share says little, and would be slow to follow. */
const MAX_SHARERS = 120;

function features(entry: Entry): Set<string> {
  const { words, stem, marks, code, statedCode } = entry;
  const start = stem.slice(0, 4);
  const numbers = marks.join(" ");
  const codes = [code, statedCode, stem === "" ? numbers : ""].filter((each) => each !== "");
  return new Set([
    ...words.map((word) => `word ${word}`),
    ...words.map((word) => `word ${word} ${numbers}`),
    `start ${start}`,
    `stem ${stem}`,
    `all ${stem} ${numbers}`,
    `initial ${stem[0]} ${numbers}`,
    `marks ${numbers}`,
    ...[numbers, ...runTogether(entry)].map((number) => `joined ${start} ${number}`),
    `first ${start} ${marks[0]}`,
    `last ${start} ${marks.at(-1)}`,
    ...[...marks, code].map((mark) => `mark ${start} ${mark}`),
    ...marks.slice(1).map((mark, at) => `marks ${start} ${marks[at]} ${mark}`),
    ...codes.flatMap((each) => [`code ${each.replaceAll(" ", "")}`, `number ${each.replaceAll(" ", "")}`]),
  ]);
}

/** Finds the few of `entries` whose names are worth comparing with a given one, without looking at all of them. */
export function candidateFinder(entries: readonly Entry[]): (entry: Entry) => readonly Entry[] {
  if (entries.length <= MAX_CANDIDATES) return () => entries;
  const sharers = new Map<string, number[]>();
  entries.forEach((entry, at) => {
    for (const feature of features(entry)) cached(sharers, feature, () => []).push(at);
  });
  const scores = new Float64Array(entries.length);
  return (entry) => {
    const found: number[] = [];
    for (const feature of features(entry)) {
      const others = sharers.get(feature) ?? [];
      if (others.length > MAX_SHARERS) continue;
      const weight = Math.log(1 + entries.length / others.length);
      for (const at of others) {
        if (scores[at] === 0) found.push(at);
        scores[at]! += weight;
      }
    }
    const best = found.sort((a, b) => scores[b]! - scores[a]! || a - b).slice(0, MAX_CANDIDATES);
    for (const at of found) scores[at] = 0;
    return best.map((at) => entries[at]!);
  };
}
