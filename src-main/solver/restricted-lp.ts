import type { Highs, Model } from "highs";
import { type Deadline, hasPassed, secondsLeft } from "./deadline.ts";

export interface Weighted<Strategy> {
  readonly strategy: Strategy;
  readonly weight: number;
}

/** The mean of `amount` over the defender's mix must be at least `least`. */
export interface SideConstraint<Defence> {
  readonly amount: (defence: Defence) => number;
  readonly least: number;
}

/** A zero-sum game in which the attacker knows the scenario and the defender does not. */
export interface MatrixGame<Defence, Attack> {
  /** Relative, one per scenario. They are scaled to add up to 1, so every value here is a weighted mean. */
  readonly weights: readonly number[];
  readonly scenarioOf: (attack: Attack) => number;
  /** The attack's chance of success, from 0 to 1. */
  readonly payoff: (defence: Defence, attack: Attack) => number;
  /** Strategies with equal keys are the same. An attack's key need only be unique within its scenario. */
  readonly defenceKey: (defence: Defence) => string;
  readonly attackKey: (attack: Attack) => string;
  /** Some mix of the first defences added must meet them all. */
  readonly sideConstraints?: readonly SideConstraint<Defence>[];
}

/** The optimum over the strategies added so far. */
export interface Equilibrium<Defence, Attack> {
  readonly value: number;
  /** Weights are probabilities. */
  readonly defences: readonly Weighted<Defence>[];
  /** A weight is the scenario's share times the attack's probability within it. */
  readonly attacks: readonly Weighted<Attack>[];
  /** Per scenario, the best known attack's chance against `defences`. An attack improves if it beats this. */
  readonly risks: readonly number[];
  /** Per side constraint, its dual price, zero or more. */
  readonly prices: readonly number[];
  /**
   * A defence's cost is the sum of weight x payoff over `attacks`, less the sum of price x amount.
   * A defence improves if it costs less than this.
   */
  readonly costToBeat: number;
}

const NEGLIGIBLE = 1e-11;
const TOLERANCES = { primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 };
const NO_ENTRIES = { indices: [], values: [] };
/** Tried in turn, each from a fresh basis, when a warm start fails. */
const RESCUES = [
  { presolve: "on" },
  { primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 },
  { solver: "ipm" },
];
const USUAL_OPTIONS = { output_flag: false, presolve: "off", solver: "simplex", ...TOLERANCES };

/**
 * The paper's Core-LP (one scenario) and Bayesian-LP (several), over the strategies added so far. One HiGHS
 * model is kept and grown, so each solve starts from the last basis.
 *
 * Columns: a risk per scenario, then a probability per defence.
 * Rows: the probabilities' sum, the side constraints, then `risk - sum of probability x payoff >= 0` per attack.
 */
export class RestrictedLp<Defence, Attack> {
  private readonly highs: Highs;
  private readonly model: Model;
  private readonly game: MatrixGame<Defence, Attack>;
  private readonly shares: readonly number[];
  private readonly sides: readonly SideConstraint<Defence>[];
  private readonly defences: Defence[] = [];
  private readonly attacks: Attack[] = [];
  private readonly defenceKeys = new Set<string>();
  private readonly attackKeys = new Set<string>();

  constructor(highs: Highs, game: MatrixGame<Defence, Attack>) {
    const total = game.weights.reduce((sum, weight) => sum + weight, 0);
    this.highs = highs;
    this.game = game;
    this.shares = game.weights.map((weight) => weight / total);
    this.sides = game.sideConstraints ?? [];
    this.model = highs.createModel();
    this.model.options.set(USUAL_OPTIONS);
    for (const share of this.shares) this.model.addCol(share, 0, highs.infinity, NO_ENTRIES);
    this.model.addRow(1, 1, NO_ENTRIES);
    for (const { least } of this.sides) this.model.addRow(least, highs.infinity, NO_ENTRIES);
  }

  /** Returns how many were new. */
  addDefences(defences: readonly Defence[]): number {
    const before = this.defences.length;
    for (const defence of defences) {
      const key = this.game.defenceKey(defence);
      if (this.defenceKeys.has(key)) continue;
      this.defenceKeys.add(key);
      this.defences.push(defence);
      const column = [
        1,
        ...this.sides.map(({ amount }) => amount(defence)),
        ...this.attacks.map((attack) => -this.game.payoff(defence, attack)),
      ];
      this.model.addCol(0, 0, this.highs.infinity, sparse(column));
    }
    return this.defences.length - before;
  }

  /** Returns how many were new. */
  addAttacks(attacks: readonly Attack[]): number {
    const before = this.attacks.length;
    for (const attack of attacks) {
      const scenario = this.game.scenarioOf(attack);
      const key = `${scenario}:${this.game.attackKey(attack)}`;
      if (this.attackKeys.has(key)) continue;
      this.attackKeys.add(key);
      this.attacks.push(attack);
      const row = [
        ...this.shares.map((_, index) => (index === scenario ? 1 : 0)),
        ...this.defences.map((defence) => -this.game.payoff(defence, attack)),
      ];
      this.model.addRow(0, this.highs.infinity, sparse(row));
    }
    return this.attacks.length - before;
  }

  /** Undefined if time ran out, or if HiGHS failed by every route. */
  solve(deadline: Deadline): Equilibrium<Defence, Attack> | undefined {
    let solved = this.run(deadline);
    if (solved) return this.read();
    for (const options of RESCUES) {
      if (solved || hasPassed(deadline)) break;
      this.model.clearSolver();
      this.model.options.set(options);
      solved = this.run(deadline);
    }
    const equilibrium = solved ? this.read() : undefined;
    this.model.options.set(USUAL_OPTIONS);
    return equilibrium;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(deadline: Deadline): boolean {
    if (hasPassed(deadline)) return false;
    // HiGHS holds its time limit against a clock that runs on from one solve to the next.
    this.model.zeroAllClocks();
    this.model.options.set("time_limit", Math.min(secondsLeft(deadline), 1e9));
    const failed = this.model.raw.run().status === this.highs.constants.status.error;
    return !failed && this.model.getModelStatus() === this.highs.constants.modelStatus.optimal;
  }

  private read(): Equilibrium<Defence, Attack> {
    const { colValue, rowDual } = this.model.getSolution();
    const scenarioCount = this.shares.length;
    const defences = support(this.defences, colValue.subarray(scenarioCount));
    const total = defences.reduce((sum, { weight }) => sum + weight, 0);
    const attacks = support(this.attacks, rowDual.subarray(1 + this.sides.length));
    const totals = new Float64Array(scenarioCount);
    for (const { strategy, weight } of attacks) totals[this.game.scenarioOf(strategy)]! += weight;
    return {
      value: this.model.getObjectiveValue(),
      // Both mixes are rescaled, so that bounds proven against them owe nothing to the LP's tolerances.
      defences: defences.map(({ strategy, weight }) => ({ strategy, weight: weight / total })),
      attacks: attacks.map(({ strategy, weight }) => {
        const scenario = this.game.scenarioOf(strategy);
        return { strategy, weight: (weight / totals[scenario]!) * this.shares[scenario]! };
      }),
      risks: Array.from(colValue.subarray(0, scenarioCount)),
      prices: this.sides.map((_, side) => Math.max(0, rowDual[1 + side]!)),
      costToBeat: rowDual[0]!,
    };
  }
}

function sparse(dense: readonly number[]): { indices: number[]; values: number[] } {
  const indices: number[] = [];
  const values: number[] = [];
  dense.forEach((value, index) => {
    if (Math.abs(value) <= 1e-9) return;
    indices.push(index);
    values.push(value);
  });
  return { indices, values };
}

function support<Strategy>(strategies: readonly Strategy[], weights: Float64Array): Weighted<Strategy>[] {
  return strategies
    .map((strategy, index) => ({ strategy, weight: weights[index]! }))
    .filter(({ weight }) => weight > NEGLIGIBLE);
}
