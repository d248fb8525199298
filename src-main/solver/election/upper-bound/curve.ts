import type { LossLaw } from "../../exact/loss-law.ts";

/**
 * A bound on the attacker's chance, by the votes that it still needs. It is 1 below `from`, and keeps its last value
 * beyond its end. The true chance never rises with the votes needed, so cutting either end keeps the bound true.
 */
export interface Curve {
  readonly from: number;
  readonly chances: Float64Array;
}

/** The votes needed for which a curve is wanted. */
export interface NeedRange {
  readonly least: number;
  readonly most: number;
}

/** A part of a day in which the attacker chooses attacks together, and then learns which landed. */
export interface Stage {
  readonly maxAttacks: number;
  readonly maxLoss: number;
  /** The curve before the stage, given `after[n]`, the curve once n attacks are made in it. */
  before(after: readonly Curve[], range: NeedRange): Curve;
}

/** When no attack is left. */
export const FINAL_CURVE: Curve = { from: 1, chances: Float64Array.of(0) };

/** Chances this close to 0 or 1 are cut from a curve's ends. */
const NEGLIGIBLE = 1e-9;

export function chanceAt({ from, chances }: Curve, need: number): number {
  return need < from ? 1 : chances[Math.min(need - from, chances.length - 1)]!;
}

/** The part of `range` over which a stage that takes up to `maxLoss` votes can have a changing curve. */
export function changingPart(after: readonly Curve[], maxLoss: number, range: NeedRange): NeedRange {
  const least = Math.min(range.most, Math.max(range.least, ...after.map(({ from }) => from)));
  const end = Math.max(...after.map(({ from, chances }) => from + chances.length - 1)) + maxLoss;
  return { least, most: Math.max(least, Math.min(range.most, end)) };
}

/** Sets `target[i]` to the mean of `after` once `law` has taken its votes from a need of `from + i`. */
export function meanAfter(
  after: Curve,
  { votes, chances }: LossLaw,
  from: number,
  target: Float64Array,
): void {
  const source = after.chances;
  const { length } = target;
  const last = source[source.length - 1]!;
  target.fill(0);
  for (let outcome = 0; outcome < votes.length; outcome++) {
    const chance = chances[outcome]!;
    const shift = after.from + votes[outcome]! - from;
    let at = 0;
    for (const end = Math.min(length, shift); at < end; at++) target[at]! += chance;
    for (const end = Math.min(length, shift + source.length); at < end; at++) {
      target[at]! += chance * source[at - shift]!;
    }
    if (last > 0) for (; at < length; at++) target[at]! += chance * last;
  }
}

export function trimmedCurve(from: number, chances: Float64Array): Curve {
  let start = 0;
  while (start < chances.length - 1 && chances[start]! >= 1 - NEGLIGIBLE) start++;
  let end = start;
  while (end < chances.length - 1 && chances[end]! > NEGLIGIBLE) end++;
  return { from: from + start, chances: chances.subarray(start, end + 1) };
}
