import { cached, groupBy } from "../collections.ts";
import type { PrecinctName } from "../types.ts";
import { countyKey } from "../words.ts";
import { matchCounty } from "./county.ts";
import { readEntries } from "./entries.ts";
import { inMarkOrderOf } from "./mark-order.ts";
import type { Entry, Matching, MatchPrecinct, Unmatched } from "./types.ts";

export function sameCounty(a: string, b: string): boolean {
  return countyKey(a) === countyKey(b);
}

/** Names as in the file, with the county after any name that the file has in two counties. */
export function precinctLabels(precincts: readonly PrecinctName[]): string[] {
  const namesakes = groupBy(precincts, ({ name }) => name);
  return precincts.map(({ name, county }) =>
    county && namesakes.get(name)?.[1] ? `${name} (${county})` : name,
  );
}

/** By county key, which is empty where none is named. */
type Counties = ReadonlyMap<string, readonly Entry[]>;

function entriesByCounty(precincts: readonly MatchPrecinct[]): Counties {
  const keys = new Map<string | null, string>();
  const counties = groupBy(precincts.keys(), (index) => {
    const { county } = precincts[index]!;
    return cached(keys, county, () => countyKey(county ?? ""));
  });
  return new Map([...counties].map(([county, indexes]) => [county, readEntries(precincts, indexes)]));
}

/** The county that precincts with none named are evidently from: most of their names are there, and few anywhere else. */
function evidentCounty(entries: readonly Entry[], counties: Counties): string | undefined {
  if (counties.size === 1) return [...counties.keys()][0];
  const keyOf = ({ stem, marks }: Entry): string => `${stem}|${marks.join(" ")}`;
  const keys = new Set(entries.map(keyOf));
  const [best, second] = [...counties]
    .map(([county, own]) => ({ county, hits: new Set(own.map(keyOf).filter((key) => keys.has(key))).size }))
    .sort((a, b) => b.hits - a.hits);
  return best && best.hits > keys.size / 2 && best.hits > 2 * (second?.hits ?? 0) ? best.county : undefined;
}

type Comparison = readonly [from: readonly Entry[], to: readonly Entry[], county: string];

/** One file's precincts with no county, against the other's with one. A bare number could be any county's, and is left out. */
function acrossCounties(own: Counties, other: Counties): Comparison[] {
  const entries = own.get("");
  const counties = new Map([...other].filter(([county]) => county !== ""));
  if (!entries || counties.size === 0) return [];
  const county = evidentCounty(entries, counties);
  return county === undefined
    ? [[entries, [...counties.values()].flat().filter(({ stem }) => stem !== ""), ""]]
    : [[entries, counties.get(county)!, county]];
}

function comparisons(from: Counties, to: Counties): Comparison[] {
  return [
    ...[...from].flatMap(([county, entries]): Comparison[] =>
      to.has(county) ? [[entries, to.get(county)!, county]] : [],
    ),
    ...acrossCounties(from, to),
    ...acrossCounties(to, from).map(([a, b, county]): Comparison => [b, a, county]),
  ];
}

/** Pairs two lists of precincts, county by county, as docs/matching.md describes. Votes and codes are optional. */
export function matchPrecincts(from: readonly MatchPrecinct[], to: readonly MatchPrecinct[]): Matching {
  const pairs = new Map<number, number>();
  const taken = new Set<number>();
  const open = new Map<number, Unmatched>();
  for (const [before, after, county] of comparisons(entriesByCounty(from), entriesByCounty(to))) {
    const left = before.filter(
      ({ index }) => !pairs.has(index) && (open.get(index)?.reason ?? "unsure") === "unsure",
    );
    const found = matchCounty(
      inMarkOrderOf(after, left),
      after.filter(({ index }) => !taken.has(index)),
      county,
    );
    for (const [a, b] of found.pairs) {
      pairs.set(a, b);
      taken.add(b);
    }
    for (const entry of found.unmatched)
      if (!open.get(entry.from)?.suggestions.length) open.set(entry.from, entry);
  }
  return {
    pairs: [...pairs].sort(([a], [b]) => a - b),
    unmatched: [...from.keys()]
      .filter((index) => !pairs.has(index))
      .map(
        (index) =>
          open.get(index) ?? { from: index, reason: "unsure", suggestions: [], parts: 0, namesake: null },
      ),
  };
}
