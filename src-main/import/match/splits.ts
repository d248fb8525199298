import { sum } from "../../statistics.ts";
import type { NameMatches } from "./by-name.ts";
import { areaOf } from "./name.ts";
import type { Entry } from "./types.ts";

/** In log voters. */
const LARGEST_GAP = 0.25;

/**
 * The precincts that one was evidently split into: the first of `options`, and those after it whose names only add to its
 * own, or that are new in its area and make up its voters. Otherwise just the first.
 */
export function partsOf(
  from: Entry,
  [first, ...others]: readonly Entry[],
  { isCompatible, swing }: Pick<NameMatches, "isCompatible" | "swing">,
): Entry[] {
  if (!first) return [];
  const fits = (to: Entry): boolean => isCompatible({ from, to });
  const size = swing?.sizeGap({ from, to: first });
  if (!fits(first)) return [first];
  const named = [first, ...others.filter((to) => to.stem !== "" && fits(to))];
  if (!size) return named.every((to) => to.text.length > from.text.length) ? named : [first];
  const gapOf = (parts: readonly Entry[]): number =>
    Math.abs(size.gap + Math.log(sum(parts.map(({ voters }) => voters)) / first.voters));
  const nearby = others
    .filter((to) => to.voters > 0 && areaOf(to) === areaOf(first))
    .map((to) => [first, to]);
  const [best] = [[first], named, ...nearby].sort((a, b) => gapOf(a) - gapOf(b));
  return gapOf(best!) < LARGEST_GAP && gapOf([first]) > LARGEST_GAP ? best! : [first];
}
