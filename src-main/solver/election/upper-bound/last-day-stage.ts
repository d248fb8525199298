import { range as upTo, sum } from "../../../statistics.ts";
import type { RivalLeads } from "../../banded/rivals.ts";
import { provePlan } from "../../banded/upper-bound/proof.ts";
import { topValues } from "../../model/reach.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import { type Curve, type NeedRange, type Stage, trimmedCurve } from "./curve.ts";
import type { DayDefense } from "./defense.ts";
import type { OneDayProofs } from "./tail-stage.ts";

/** The last day under a plan of several patterns. For each need it is a game of one day, with that game's proof. */
export class LastDayStage implements Stage {
  readonly maxAttacks: number;
  readonly maxLoss: number;
  readonly #defense: DayDefense;
  readonly #lead: Float64Array;
  readonly #largest: Float64Array;
  readonly #proofs: OneDayProofs;
  readonly #workLimit: WorkLimit;

  constructor(
    defense: DayDefense,
    { lead }: RivalLeads,
    attacks: number,
    proofs: OneDayProofs,
    workLimit: WorkLimit,
  ) {
    this.#defense = defense;
    this.#lead = lead;
    this.#largest = topValues(lead, attacks).reverse();
    this.#proofs = proofs;
    this.#workLimit = workLimit;
    this.maxAttacks = this.#largest.length;
    this.maxLoss = sum(this.#largest);
  }

  before(after: readonly Curve[], range: NeedRange): Curve {
    const attacks = after.length - 1;
    const { least } = range;
    const reachable = Math.max(0, Math.min(range.most, sum(this.#largest.subarray(0, attacks))) - least + 1);
    const { count, budget } = this.#proofs;
    const offsets =
      reachable > 0 ? [...new Set(upTo(count).map((step) => Math.floor((reachable * step) / count)))] : [];
    const scenarios = offsets.map((offset) => ({ rivals: [{ lead: this.#lead, margin: least + offset }] }));
    const findings = provePlan(
      { planBands: this.#defense.planBands, scenarios, attacks, budget },
      this.#workLimit,
    );
    this.#workLimit.spend(1000 + reachable * offsets.length);
    const chances = new Float64Array(Math.min(reachable, range.most - least) + 1);
    offsets.forEach((offset, at) =>
      chances.fill(Math.min(chances[offset - 1] ?? 1, findings[at]!.bound), offset, reachable),
    );
    return trimmedCurve(least, chances);
  }
}
