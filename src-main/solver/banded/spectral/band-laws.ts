import type { WorkLimit } from "../../model/work-limit.ts";
import { certain, type Spectrum, type Step } from "./spectrum.ts";

/**
 * The votes lost in a band of `size` sites where one side takes the first `fixed` of `leads`, and the other's
 * uniform draw of `drawn` sites decides which of those count. It serves both bounds: attacked top sites that a
 * uniform draw leaves open, and open bottom sites that a uniform attack lands on.
 */
export class BandLaws {
  readonly #size: number;
  readonly #workLimit: WorkLimit;
  readonly #nothing: Spectrum;
  /** By `fixed`: for each j in turn, the law of the sum of a uniform j of the first `fixed` leads. */
  readonly #subsets: Float64Array[] = [];
  readonly #known: Spectrum[][];

  /** `law` will answer only for the values of `fixed` that `isWanted`. */
  constructor(
    {
      leads,
      size,
      maxDrawn,
      isWanted,
    }: { leads: readonly number[]; size: number; maxDrawn: number; isWanted?: (fixed: number) => boolean },
    step: Step,
    workLimit: WorkLimit,
  ) {
    this.#size = size;
    this.#workLimit = workLimit;
    this.#nothing = certain(0, step);
    const width = this.#nothing.length;
    const laws = new Float64Array((Math.min(leads.length, maxDrawn) + 1) * width);
    laws.set(this.#nothing);
    leads.forEach((lead, index) => {
      const site = certain(lead, step);
      const most = Math.min(index + 1, maxDrawn);
      for (let j = most; j > 0; j--) {
        // The newest site is in the subset with this chance.
        const share = j / (index + 1);
        for (let at = 0, here = j * width; at < width; at += 2, here += 2) {
          const re = share * laws[here - width]!;
          const im = share * laws[here - width + 1]!;
          laws[here] = (1 - share) * laws[here]! + re * site[at]! - im * site[at + 1]!;
          laws[here + 1] = (1 - share) * laws[here + 1]! + re * site[at + 1]! + im * site[at]!;
        }
      }
      workLimit.spend(1000 + 2 * (most + 1) * width);
      if (isWanted?.(index + 1) ?? true) this.#subsets[index + 1] = laws.slice(0, (most + 1) * width);
    });
    this.#known = Array.from({ length: leads.length + 1 }, () => []);
  }

  law(fixed: number, drawn: number): Spectrum {
    return (this.#known[fixed]![drawn] ??= this.#mix(fixed, drawn));
  }

  #mix(fixed: number, drawn: number): Spectrum {
    if (fixed === 0 || drawn === 0) return this.#nothing;
    const laws = this.#subsets[fixed]!;
    const law = new Float64Array(this.#nothing.length);
    overlapLaw(this.#size, fixed, drawn).forEach((chance, j) => {
      if (chance > 0) for (let at = 0; at < law.length; at++) law[at]! += chance * laws[j * law.length + at]!;
    });
    this.#workLimit.spend(1000 + Math.min(fixed, drawn) * law.length);
    return law;
  }
}

/** The hypergeometric law of the overlap of two subsets, by ratios from its mode, so that nothing overflows. */
function overlapLaw(size: number, a: number, b: number): number[] {
  const law = new Array<number>(Math.min(a, b) + 1).fill(0);
  const mode = Math.floor(((a + 1) * (b + 1)) / (size + 2));
  const ratio = (j: number): number => ((a - j) * (b - j)) / ((j + 1) * (size - a - b + j + 1));
  let total = (law[mode] = 1);
  for (let j = mode; j < law.length - 1; j++) total += law[j + 1] = law[j]! * ratio(j);
  for (let j = mode; j > Math.max(0, a + b - size); j--) total += law[j - 1] = law[j]! / ratio(j - 1);
  return law.map((weight) => weight / total);
}
