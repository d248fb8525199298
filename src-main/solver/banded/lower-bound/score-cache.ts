import type { Weighted } from "../../lp/restricted-lp.ts";
import type { Counts } from "../counts.ts";
import type { Meter } from "../meter.ts";

const MOST_PAYOFFS = 2e6;

/** Remembers payoffs between rounds, in which the mixes and the vectors tried against them change little. */
export class ScoreCache {
  private readonly payoff: (mine: Counts, theirs: Counts) => number;
  private readonly meter: Meter;
  private readonly ids = new Map<Counts, number>();
  private readonly known = new Map<string, Map<number, number>>();
  private size = 0;

  constructor(payoff: (mine: Counts, theirs: Counts) => number, meter: Meter) {
    this.payoff = payoff;
    this.meter = meter;
  }

  /** Scores a vector by its mean payoff against `mix`. */
  against(mix: readonly Weighted<Counts>[]): (mine: Counts) => number {
    if (this.size > MOST_PAYOFFS) {
      this.known.clear();
      this.size = 0;
    }
    for (const { strategy } of mix) if (!this.ids.has(strategy)) this.ids.set(strategy, this.ids.size);
    const ids = mix.map(({ strategy }) => this.ids.get(strategy)!);
    return (mine) => {
      const key = String.fromCharCode(...mine);
      let payoffs = this.known.get(key);
      if (!payoffs) this.known.set(key, (payoffs = new Map<number, number>()));
      this.meter.spend(300 + 25 * mix.length);
      let total = 0;
      for (let at = 0; at < mix.length; at++) {
        let payoff = payoffs.get(ids[at]!);
        if (payoff === undefined) {
          payoffs.set(ids[at]!, (payoff = this.payoff(mine, mix[at]!.strategy)));
          this.size++;
        }
        total += mix[at]!.weight * payoff;
      }
      return total;
    };
  }
}
