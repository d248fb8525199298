import type { Meter } from "./meter.ts";
import { addProduct, addScaled, certain, type Spectrum, type Step } from "./spectrum.ts";

/**
 * The votes lost in a band of `size` sites where one side takes the first `fixed` of `leads`, and the other's
 * uniform draw of `drawn` sites decides which of those count. It serves both bounds: attacked top sites that a
 * uniform draw leaves open, and open bottom sites that a uniform attack lands on.
 */
export class BandLaws {
  private readonly size: number;
  private readonly meter: Meter;
  /** subsets[fixed][j] is the law of the sum of a uniform j of the first `fixed` leads. */
  private readonly subsets: Spectrum[][];
  private readonly known: Spectrum[][];

  constructor(leads: readonly number[], size: number, mostDrawn: number, step: Step, meter: Meter) {
    const nothing = certain(0, step);
    this.size = size;
    this.meter = meter;
    this.subsets = [[nothing]];
    leads.forEach((lead, index) => {
      const before = this.subsets[index]!;
      const site = certain(lead, step);
      const row = [nothing];
      for (let j = 1; j <= Math.min(index + 1, mostDrawn); j++) {
        const law = new Float64Array(site.length);
        const share = j / (index + 1);
        addProduct(law, site, before[j - 1]!);
        addScaled(law, share - 1, law);
        if (j <= index) addScaled(law, 1 - share, before[j]!);
        row.push(law);
      }
      meter.spend(row.length * (300 + 4 * site.length));
      this.subsets.push(row);
    });
    this.known = this.subsets.map(() => []);
  }

  law(fixed: number, drawn: number): Spectrum {
    return (this.known[fixed]![drawn] ??= this.mix(fixed, drawn));
  }

  private mix(fixed: number, drawn: number): Spectrum {
    const row = this.subsets[fixed]!;
    if (fixed === 0 || drawn === 0) return row[0]!;
    const law = new Float64Array(row[0]!.length);
    overlapLaw(this.size, fixed, drawn).forEach((chance, j) => {
      if (chance > 0) addScaled(law, chance, row[j]!);
    });
    this.meter.spend(300 + Math.min(fixed, drawn) * law.length);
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
