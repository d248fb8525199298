import { ascending, picksOf } from "./plan.ts";
import type { Pick, Plan } from "./types.ts";

export interface Share {
  readonly site: number;
  readonly coverage: number;
}

interface Pool {
  readonly sites: number[];
  count: number;
}

/** Coverages closer than this are the same. */
const GRAIN = 1e-9;

/** Picks that take all of their sites become one. */
function tidy(pools: readonly Pool[]): Pick[] {
  const isWhole = ({ sites, count }: Pool): boolean => count === sites.length;
  return [
    ...picksOf(pools.filter(isWhole).flatMap(({ sites }) => sites)),
    ...pools.filter((pool) => !isWhole(pool)).flatMap(({ sites, count }) => picksOf(sites, count)),
  ];
}

/**
 * A plan with exactly these coverages, which add up to a whole number, by comb sampling: they are laid end to
 * end, and a comb with teeth 1 apart is dropped on them. Neighbours of equal coverage share a pick.
 * Undefined if the plan could list more than `mostListed` sites.
 */
export function combPlan(shares: readonly Share[], mostListed: number): Plan | undefined {
  const runs: { sites: number[]; coverage: number; end: number }[] = [];
  let total = 0;
  for (const { site, coverage } of shares) {
    if (Math.abs(coverage - (runs.at(-1)?.coverage ?? -1)) > GRAIN)
      runs.push({ sites: [], coverage, end: 0 });
    const run = runs.at(-1)!;
    run.sites.push(site);
    run.end = total += coverage;
  }
  const covered = shares.filter(({ coverage }) => coverage > GRAIN).length;
  if (runs.length * covered > mostListed) return undefined;

  const cuts = [0, ...runs.map(({ end }) => end % 1), 1].sort(ascending);
  // Slivers between cuts are rounding error, and a comb dropped there could have a tooth too many or too few.
  const spans = cuts
    .slice(1)
    .map((to, index) => ({ from: cuts[index]!, to }))
    .filter(({ from, to }) => to - from > GRAIN);
  const width = spans.reduce((sum, { from, to }) => sum + to - from, 0);
  return spans.map(({ from, to }) => {
    const teethBefore = (end: number): number => Math.ceil(end - (from + to) / 2);
    const pools = runs.map(({ sites, end }, index) => ({
      sites,
      count: teethBefore(end) - teethBefore(runs[index - 1]?.end ?? 0),
    }));
    return { probability: (to - from) / width, picks: tidy(pools) };
  });
}

/**
 * One pattern of `guards` sites whose coverages come close to these, given in falling order, and keep to
 * `floor`. Neighbours are pooled, and a pool ends where the running total passes a whole number.
 */
export function pooledPicks(shares: readonly Share[], guards: number, floor: number): Pick[] {
  const covered = shares.filter(({ coverage }) => floor > 0 || coverage > GRAIN);
  // Longer pools round less, but blur more.
  const leastSize = Math.sqrt(covered.length) / 2;
  const pools: Pool[] = [];
  let sites: number[] = [];
  let total = 0;
  let placed = 0;
  covered.forEach(({ site, coverage }, rank) => {
    const next = covered[rank + 1]?.coverage;
    sites.push(site);
    total += coverage;
    const whole = next === undefined ? guards : Math.round(total);
    const isNearest = Math.abs(total - whole) <= Math.min(coverage, next ?? 0) / 2 + GRAIN;
    const isFull = sites.length >= leastSize || coverage > 1 - GRAIN;
    if (next !== undefined && !(isNearest && isFull && whole > placed && whole < guards)) return;
    pools.push({ sites, count: whole - placed });
    [sites, placed] = [[], whole];
  });

  // Rounding may have put a pool out of range. All the sites together are in range, so merging mends that.
  const isInRange = ({ sites, count }: Pool): boolean =>
    count <= sites.length && count >= floor * sites.length - GRAIN;
  for (let bad; pools.length > 1 && (bad = pools.findIndex((pool) => !isInRange(pool))) >= 0;) {
    const first = Math.max(0, bad - 1);
    const [a, b] = [pools[first]!, pools[first + 1]!];
    pools.splice(first, 2, { sites: a.sites.concat(b.sites), count: a.count + b.count });
  }
  return tidy(pools);
}
