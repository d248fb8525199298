import type { Weighted } from "../../lp/restricted-lp.ts";
import type { Counts } from "../counts.ts";
import type { WorkLimit } from "../../model/work-limit.ts";

const MAX_PAYOFFS = 2e6;

/** Remembers payoffs between rounds, in which the mixes and the vectors tried against them change little. */
export class ScoreCache {
  readonly #payoff: (mine: Counts, theirs: Counts) => number;
  readonly #workLimit: WorkLimit;
  readonly #ids = new Map<Counts, number>();
  readonly #known = new Map<string, Map<number, number>>();
  #size = 0;

  constructor(payoff: (mine: Counts, theirs: Counts) => number, workLimit: WorkLimit) {
    this.#payoff = payoff;
    this.#workLimit = workLimit;
  }

  /** Scores a vector by its mean payoff against `mix`. */
  against(mix: readonly Weighted<Counts>[]): (mine: Counts) => number {
    if (this.#size > MAX_PAYOFFS) {
      this.#known.clear();
      this.#size = 0;
    }
    for (const { strategy } of mix) if (!this.#ids.has(strategy)) this.#ids.set(strategy, this.#ids.size);
    const ids = mix.map(({ strategy }) => this.#ids.get(strategy)!);
    return (mine) => {
      const key = String.fromCharCode(...mine);
      let payoffs = this.#known.get(key);
      if (!payoffs) this.#known.set(key, (payoffs = new Map<number, number>()));
      this.#workLimit.spend(300 + 25 * mix.length);
      let total = 0;
      for (let at = 0; at < mix.length; at++) {
        let payoff = payoffs.get(ids[at]!);
        if (payoff === undefined) {
          payoffs.set(ids[at]!, (payoff = this.#payoff(mine, mix[at]!.strategy)));
          this.#size++;
        }
        total += mix[at]!.weight * payoff;
      }
      return total;
    };
  }
}
