import { cached } from "../collections.ts";
import type { Item } from "./passes.ts";

const MOST_SUGGESTIONS = 5;
/** A feature that more precincts share says nothing, and would be slow to follow. */
const MOST_SHARERS = 100;

function features({ words, stem, numbers, code, kinds }: Item): Set<string> {
  const start = stem.slice(0, 5);
  return new Set([
    ...words,
    `start ${start}`,
    `stem ${stem}`,
    `kind ${start} ${kinds.join()}`,
    `first ${start} ${numbers[0]}`,
    `all ${start} ${numbers.join()}`,
    ...(code ? [`code ${code}`] : []),
  ]);
}

/** Ranks `to` by likeness to a name. A precinct that is already paired comes later, but may be the target of a merge. */
export function suggester(to: readonly Item[]): (item: Item) => number[] {
  const sharers = new Map<string, Item[]>();
  for (const item of to) for (const feature of features(item)) cached(sharers, feature, () => []).push(item);
  return (item) => {
    const scores = new Map<Item, number>();
    for (const feature of features(item)) {
      const others = sharers.get(feature) ?? [];
      if (others.length > MOST_SHARERS) continue;
      const weight = 1 + 1 / others.length;
      for (const other of others)
        scores.set(other, (scores.get(other) ?? 0) + (other.isPaired ? weight / 2 : weight));
    }
    const ranked = [...scores].sort(([a, first], [b, second]) => second - first || a.index - b.index);
    return ranked.slice(0, MOST_SUGGESTIONS).map(([{ index }]) => index);
  };
}
