const MOST_CANDIDATE_ENDS = 150;

/**
 * Where to end each of at most `count` runs of the first `depth` values, given in falling order, so that the
 * values fall least short of the first in their run. The ends then lie at gaps, and runs are short at the top.
 */
export function cutAtGaps(values: readonly number[], depth: number, count: number): number[] {
  const places = [0];
  const growth = depth > MOST_CANDIDATE_ENDS ? 1 + 5 / MOST_CANDIDATE_ENDS : 1;
  while (places.at(-1)! < depth) places.push(Math.min(depth, Math.floor(places.at(-1)! * growth) + 1));
  const totals = [0];
  for (let at = 0; at < depth; at++) totals.push(totals[at]! + values[at]!);
  const shortfall = (from: number, to: number): number =>
    to - from - (totals[to]! - totals[from]!) / values[from]!;

  let best = places.map((to) => ({ cost: to > 0 ? shortfall(0, to) : 0, ends: to > 0 ? [to] : [] }));
  for (let runs = 2; runs <= count; runs++) {
    const before = best;
    best = before.map((fewer, last) => {
      let { cost } = fewer;
      let start = 0;
      for (let first = 1; first < last; first++) {
        const withRun = before[first]!.cost + shortfall(places[first]!, places[last]!);
        if (withRun < cost - 1e-9) [cost, start] = [withRun, first];
      }
      return start > 0 ? { cost, ends: [...before[start]!.ends, places[last]!] } : fewer;
    });
  }
  return best.at(-1)!.ends;
}

export function runsOf<Item>(items: readonly Item[], ends: readonly number[]): Item[][] {
  return ends.map((end, run) => items.slice(ends[run - 1] ?? 0, end));
}
