import type { Weighted } from "../../lp/restricted-lp.ts";
import type { BandAttack } from "./band-attacker.ts";
import type { Counts } from "../counts.ts";
import type { WorkLimit } from "../../model/work-limit.ts";

interface Term extends Weighted<BandAttack> {
  /** Its chance against the base. */
  chance: number;
  lastVisit: number;
}

/** A mix of attacks, scored quickly against guards that differ from a base in few bands. */
export class AttackMix {
  readonly #workLimit: WorkLimit;
  readonly #termsByBand: readonly Term[][];
  #base: Counts;
  #total = 0;
  #visits = 0;

  constructor(attacks: readonly Weighted<BandAttack>[], bandCount: number, workLimit: WorkLimit) {
    const terms = attacks.map(({ strategy, weight }) => ({ strategy, weight, chance: 0, lastVisit: 0 }));
    this.#workLimit = workLimit;
    this.#base = new Array<number>(bandCount).fill(-1);
    this.#termsByBand = this.#base.map((_, band) =>
      terms.filter(({ strategy }) => strategy.counts[band]! > 0),
    );
  }

  chanceAgainst(guards: Counts): number {
    return this.#rescore(guards, false);
  }

  moveTo(guards: Counts): void {
    this.#total = this.#rescore(guards, true);
    this.#base = [...guards];
  }

  #rescore(guards: Counts, keeps: boolean): number {
    const visit = ++this.#visits;
    let total = this.#total;
    let work = 200;
    for (let band = 0; band < guards.length; band++) {
      if (guards[band] === this.#base[band]) continue;
      for (const term of this.#termsByBand[band]!) {
        if (term.lastVisit === visit) continue;
        term.lastVisit = visit;
        const chance = term.strategy.against(guards);
        total += term.weight * (chance - term.chance);
        work += term.strategy.work;
        if (keeps) term.chance = chance;
      }
    }
    this.#workLimit.spend(work);
    return total;
  }
}
