import { groupBy } from "../collections.ts";
import { readingOf, townOf } from "./name.ts";
import type { Entry } from "./types.ts";

const FEWEST_GAINED = 3;

/** Also in its other forms, so that "1-2" is no longer taken for the other file's "1-2". */
function turnedRound(entry: Entry): Entry {
  const marks = [...entry.marks].reverse();
  const text = [...entry.words, ...entry.kinds, ...marks].join(" ");
  return { ...entry, marks, text, written: text, spaced: text, squashed: text, digits: "", keyMark: null };
}

/** Turns "3-1" into "1-3" in each town where one file puts the ward first, and the other the district. */
export function inMarkOrderOf(to: readonly Entry[], from: readonly Entry[]): Entry[] {
  const readings = new Set(to.map(readingOf));
  const found = (entries: readonly Entry[]): number =>
    entries.filter((entry) => readings.has(readingOf(entry))).length;
  const towns = groupBy(
    from.filter(({ marks }) => marks.length === 2),
    townOf,
  );
  const toTurn = new Set(
    [...towns.values()].flatMap((town) => {
      const needed = Math.max(found(town) + FEWEST_GAINED, 0.9 * town.length);
      return needed <= town.length && found(town.map(turnedRound)) >= needed ? town : [];
    }),
  );
  return from.map((entry) => (toTurn.has(entry) ? turnedRound(entry) : entry));
}
