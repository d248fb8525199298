import type { Weighted } from "../lp/restricted-lp.ts";

/** Sorts a mix by falling weight, and gives from each start the shortest run that weighs more than `least`. */
export function* windowsOver<Strategy>(
  mix: readonly Weighted<Strategy>[],
  least: number,
): Generator<Strategy[]> {
  const sorted = [...mix].sort((a, b) => b.weight - a.weight);
  for (let start = 0; start < sorted.length; start++) {
    let end = start;
    let weight = 0;
    while (weight <= least && end < sorted.length) weight += sorted[end++]!.weight;
    if (weight <= least) return;
    yield sorted.slice(start, end).map(({ strategy }) => strategy);
  }
}
