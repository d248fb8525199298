import { groupBy } from "../collections.ts";
import type { Matching, PrecinctName } from "../types.ts";
import { countyKey, plain } from "../words.ts";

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

export function matchPrecincts(from: readonly PrecinctName[], to: readonly PrecinctName[]): Matching {
  const key = ({ name, county }: PrecinctName): string => `${countyKey(county ?? "")} ${plain(name)}`;
  const targets = groupBy(to.keys(), (at) => key(to[at] ?? { name: "", county: null }));
  const found = from.map((precinct) => targets.get(key(precinct)) ?? []);
  return {
    pairs: found.flatMap((hits, at) => (hits.length === 1 ? [[at, hits[0] ?? 0] as const] : [])),
    unmatched: found.flatMap((hits, at) => (hits.length === 1 ? [] : [{ from: at, suggestions: hits }])),
  };
}
