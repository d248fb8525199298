const MAX_CANDIDATE_ENDS = 150;

/**
 * Where to end each of at most `count` runs of the first `depth` values, given in falling order, so that the
 * values fall least short of the first in their run. The ends then lie at gaps, and runs are short at the top.
 */
export function cutAtGaps(values: readonly number[], depth: number, count: number): number[] {
  const places = [0];
  const growth = depth > MAX_CANDIDATE_ENDS ? 1 + 5 / MAX_CANDIDATE_ENDS : 1;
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

/** The same runs with one end moved a little. The last end may move as far as `length`. */
export function nudged(ends: readonly number[], length: number, random: () => number): number[] {
  const moved = [...ends];
  for (let tries = 0; tries < 20 && moved.every((end, run) => end === ends[run]); tries++) {
    // The last end matters most, so it moves most often.
    const run = Math.min(ends.length - 1, Math.floor(random() * ends.length * 1.3));
    const before = ends[run - 1] ?? 0;
    const after = ends[run + 1] ?? length + 1;
    const stride = Math.ceil(0.4 * random() * (ends[run]! - before));
    const end = ends[run]! + (random() < 0.5 ? stride : -stride);
    if (end > before && end < after) moved[run] = end;
  }
  return moved;
}
