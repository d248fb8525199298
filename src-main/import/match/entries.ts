import { sum } from "../../statistics.ts";
import { cached, groupBy } from "../collections.ts";
import { mayBePlaceless } from "../results/labels.ts";
import { readingOf, townOf } from "./name.ts";
import { codeKey, readNames } from "./style.ts";
import type { Entry, MatchPrecinct, Name } from "./types.ts";

const FEWEST_FOR_A_KEY_MARK = 4;

/** Where precincts are numbered across a town's wards, the ward's number adds nothing. */
function keyMarkOf(town: readonly Name[]): number | null {
  const width = town[0]!.marks.length;
  if (town.length < FEWEST_FOR_A_KEY_MARK || town.some(({ marks }) => marks.length !== width)) return null;
  const tellsApart = (at: number): boolean =>
    new Set(town.map(({ marks }) => marks[at])).size === town.length;
  return [width - 1, 0].find(tellsApart) ?? null;
}

/** One county's precincts, which `indexes` picks from a file's. */
export function readEntries(precincts: readonly MatchPrecinct[], indexes: readonly number[]): Entry[] {
  const names = readNames(indexes.map((index) => precincts[index]!.name));
  const [towns, readings] = [groupBy(names, townOf), groupBy(names, readingOf)];
  const keyMarks = new Map<readonly Name[], number | null>();
  return names.map((name, at) => {
    const index = indexes[at]!;
    const { code, votes = [], voters = sum(votes) } = precincts[index]!;
    const town = towns.get(townOf(name))!;
    return {
      ...name,
      index,
      statedCode: codeKey(code ?? ""),
      townSize: town.length,
      needsCode: name.code !== "" && readings.get(readingOf(name))!.length > 1,
      keyMark: cached(keyMarks, town, () => keyMarkOf(town)),
      mayBePool: mayBePlaceless(precincts[index]!.name),
      voters,
      votes,
    };
  });
}
