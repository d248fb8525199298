import { cached, groupBy } from "../collections.ts";
import type { Matching, PrecinctName } from "../types.ts";
import { countyKey, tidy } from "../words.ts";
import { cutWidth, parseName } from "./name.ts";
import { type Item, numbered, pairUp } from "./passes.ts";
import { suggester } from "./suggest.ts";

const LONGEST_NAME = 300;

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
function itemsByCounty(precincts: readonly PrecinctName[]): Map<string, Item[]> {
  const keys = new Map<string | null, string>();
  const entries = precincts.map(({ name, county }, index) => ({
    name: tidy(name),
    index,
    county: cached(keys, county, () => countyKey(county ?? "")),
  }));
  const counties = [...groupBy(entries, ({ county }) => county)].map(([county, some]): [string, Item[]] => {
    const width = cutWidth(some.map(({ name }) => name));
    const items = some.map(({ name, index }) => {
      const isCut = name.length === width;
      const parsed = parseName(name.slice(0, LONGEST_NAME), isCut);
      return {
        ...parsed,
        index,
        county,
        isCut,
        written: name.toLowerCase(),

        isPaired: false,
      };
    });
    return [county, items];
  });
  return new Map(counties);
}

/** The county that precincts with none named are evidently from: most of their names are there, and few anywhere else. */
function evidentCounty(items: readonly Item[], counties: ReadonlyMap<string, Item[]>): Item[] | undefined {
  if (counties.size === 1) return [...counties.values()][0];
  const keys = new Set(items.map(numbered));
  const [best, second] = [...counties.values()]
    .map((county) => ({ county, hits: new Set(county.map(numbered).filter((name) => keys.has(name))).size }))
    .sort((a, b) => b.hits - a.hits);
  return best && best.hits > keys.size / 2 && best.hits > 2 * (second?.hits ?? 0) ? best.county : undefined;
}

/** The lists to compare with each other. With no county to go by, a bare number could be anyone's, and is left out. */
function comparisons(from: Map<string, Item[]>, to: Map<string, Item[]>): [Item[], Item[]][] {
  const within = [...from].flatMap(([county, items]): [Item[], Item[]][] => {
    const others = to.get(county);
    return others ? [[items, others]] : [];
  });
  const across = (own: Map<string, Item[]>, other: Map<string, Item[]>): [Item[], Item[]][] => {
    const items = own.get("");
    const counties = new Map([...other].filter(([county]) => county !== ""));
    if (!items || counties.size === 0) return [];
    return [
      [
        items,
        evidentCounty(items, counties) ?? [...counties.values()].flat().filter((item) => item.stem !== ""),
      ],
    ];
  };
  return [...within, ...across(from, to), ...across(to, from).map(([a, b]): [Item[], Item[]] => [b, a])];
}

/** Pairs two lists of precincts by name. A pair is made only where it is certain; the rest get suggestions. */
export function matchPrecincts(from: readonly PrecinctName[], to: readonly PrecinctName[]): Matching {
  const lists = comparisons(itemsByCounty(from), itemsByCounty(to));
  const pairs = lists.flatMap(([a, b]) => pairUp(a, b)).map(([a, b]) => [a.index, b.index] as const);
  const suggestions = new Map<number, number[]>();
  for (const [items, others] of lists) {
    const open = items.filter((item) => !item.isPaired && !suggestions.get(item.index)?.length);
    const suggest = open.length > 0 ? suggester(others) : () => [];
    for (const item of open) suggestions.set(item.index, suggest(item));
  }
  const paired = new Set(pairs.map(([index]) => index));
  return {
    pairs: pairs.sort(([a], [b]) => a - b),
    unmatched: [...from.keys()]
      .filter((index) => !paired.has(index))
      .map((index) => ({ from: index, suggestions: suggestions.get(index) ?? [] })),
  };
}
