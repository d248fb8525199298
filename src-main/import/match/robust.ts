// Estimates that stay right when up to half of the pairs are wrong.
import { median, sum } from "../../statistics.ts";

export interface Line {
  readonly intercept: number;
  readonly slope: number;
  /** Of the points that lie along it. */
  readonly spread: number;
}

/** Of Student's t with 6 degrees of freedom, up to a constant: real precincts stray further than a normal law allows. */
export const logDensity = (gap: number, spread: number): number =>
  -3.5 * Math.log1p((gap / spread) ** 2 / 6) - Math.log(spread);

/** The standard deviation of normal gaps, judged by the smallest 40% of them. */
export function spreadOf(gaps: readonly number[]): number {
  return (Float64Array.from(gaps, Math.abs).sort()[Math.floor(0.4 * gaps.length)] ?? 0) / 0.524;
}

const ROUNDS = 6;
/** The expected slope weighs as much as one point this far from the middle. */
const PRIOR_REACH = 0.2;

/** Least squares, reweighted so that far points count for little. */
export function fitLine(xs: readonly number[], ys: readonly number[], expectedSlope: number): Line {
  let slope = expectedSlope;
  let intercept = median(ys.map((y, at) => y - slope * xs[at]!));
  const gaps = (): number[] => ys.map((y, at) => y - intercept - slope * xs[at]!);
  for (let round = 0; round < ROUNDS; round++) {
    const reach = 2.5 * Math.max(spreadOf(gaps()), 0.01);
    const weights = gaps().map((gap) => 1 / (1 + (gap / reach) ** 2) ** 2);
    const total = (term: (at: number) => number): number =>
      sum(weights.map((weight, at) => weight * term(at)));
    const [meanX, meanY] = [total((at) => xs[at]!) / sum(weights), total((at) => ys[at]!) / sum(weights)];
    slope =
      (total((at) => (xs[at]! - meanX) * (ys[at]! - meanY)) + expectedSlope * PRIOR_REACH ** 2) /
      (total((at) => (xs[at]! - meanX) ** 2) + PRIOR_REACH ** 2);
    intercept = meanY - slope * meanX;
  }
  return { intercept, slope, spread: spreadOf(gaps()) };
}

/** Each value's place among them, from 0. */
export function ranks(values: readonly number[]): number[] {
  const places = new Map([...values].sort((a, b) => a - b).map((value, at) => [value, at]));
  return values.map((value) => places.get(value)!);
}
