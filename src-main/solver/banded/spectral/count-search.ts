import { sum } from "../../../statistics.ts";
import type { Weighted } from "../../lp/restricted-lp.ts";
import { type Counts } from "../counts.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import { addProduct, addScaled, meanOf, type Spectrum } from "./spectrum.ts";

/** One side's choice of a count per band, against a mix of the other side's. */
interface CountSpace {
  readonly polynomial: Spectrum;
  readonly law: (band: number, mine: number, theirs: number) => Spectrum;
  readonly mix: readonly Weighted<Counts>[];
  readonly most: Counts;
  readonly budget: number;
  /** Leaves out the vectors that have room for more. */
  readonly spendsAll: boolean;
  /** Leaves out this vector, and every one that is no smaller in any band. It may end the search. */
  readonly isTooLarge?: (counts: Counts) => boolean;
}

/** Opposing vectors that agree from some band on, and so share one running product there. */
interface Tail {
  readonly product: Spectrum;
  readonly count: number;
  /** The tail that it joins at the next band. */
  readonly next: Tail | undefined;
}

/** Calls `report` with every vector, reusing one array, and the polynomial's mean under it. */
export function searchCounts(
  { polynomial, law, mix, most, budget, spendsAll, isTooLarge }: CountSpace,
  workLimit: WorkLimit,
  report: (counts: Counts, mean: number) => void,
): void {
  const tails = most.map(() => new Map<string, Tail>());
  const tailOf = (theirs: Counts, band: number): Tail => {
    const key = theirs.slice(band).join();
    if (!tails[band]!.has(key)) {
      const next = band + 1 < most.length ? tailOf(theirs, band + 1) : undefined;
      tails[band]!.set(key, { product: new Float64Array(polynomial.length), count: theirs[band]!, next });
    }
    return tails[band]!.get(key)!;
  };
  for (const { strategy, weight } of mix) addScaled(tailOf(strategy, 0).product, weight, polynomial);

  const levels = tails.map((level) => [...level.values()]);
  const roomAfter = most.map((_, band) => sum(most.slice(band + 1)));
  const counts = most.map(() => 0);
  const visit = (band: number, left: number): void => {
    const level = levels[band]!;
    const following = levels[band + 1];
    const least = spendsAll ? Math.max(0, left - roomAfter[band]!) : 0;
    for (let mine = least; mine <= Math.min(left, most[band]!); mine++) {
      counts[band] = mine;
      if (isTooLarge?.(counts)) break;
      workLimit.spend(level.length * (20 + polynomial.length * (following ? 2 : 1)));
      if (following) {
        for (const { product } of following) product.fill(0);
        for (const { product, count, next } of level)
          addProduct(next!.product, product, law(band, mine, count));
        visit(band + 1, left - mine);
      } else {
        let mean = 0;
        for (const { product, count } of level) mean += meanOf(product, law(band, mine, count));
        report(counts, mean);
      }
    }
    counts[band] = 0;
  };
  visit(0, Math.min(budget, sum(most)));
}
