const isSame = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((site, place) => site === b[place]);

/** Scores closer than this differ by rounding error alone. */
export const TIE = 1e-12;

/** Keeps the few best sets of sites that a search finds. */
export class BestSets {
  /** A find must score more than this to be kept. */
  bar: number;
  readonly #most: number;
  readonly #kept: { sites: readonly number[]; score: number }[] = [];

  constructor(most: number, bar: number) {
    this.#most = most;
    this.bar = bar;
  }

  /** No find so far, kept or not, scores more. */
  get bound(): number {
    return this.#kept[0]?.score ?? this.bar;
  }

  /** Best first. */
  get finds(): (readonly number[])[] {
    return this.#kept.map(({ sites }) => sites);
  }

  /** `sites` are in order. */
  add(sites: readonly number[], score: number): void {
    const kept = this.#kept;
    let place = 0;
    for (let end = kept.length; place < end;) {
      const middle = (place + end) >> 1;
      if (kept[middle]!.score > score + TIE) place = middle + 1;
      else end = middle;
    }
    for (let tied = place; tied < kept.length && kept[tied]!.score >= score - TIE; tied++) {
      if (isSame(kept[tied]!.sites, sites)) return;
    }
    while (place < kept.length && kept[place]!.score >= score) place++;
    kept.splice(place, 0, { sites, score });
    if (kept.length > this.#most) kept.pop();
    if (kept.length === this.#most) this.bar = kept[this.#most - 1]!.score + TIE;
  }
}
