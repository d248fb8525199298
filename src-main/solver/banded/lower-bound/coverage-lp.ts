import { sum } from "../../../statistics.ts";
import { type Cut, valueAt } from "./cut.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import type { Problem } from "../problem.ts";

interface Row extends Cut {
  readonly totalPrice: number;
  /** Its share in the attacker's mix for its scenario. */
  share: number;
  meanShare: number;
  idleSolves: number;
}

const MAX_IDLE_SOLVES = 3;
/** The attacker's steps are this much longer than the defender's. */
const BALANCE = 3;

/**
 * The defender picks each site's coverage, and the attacker each scenario's best cut. It is solved by primal-dual
 * hybrid gradient steps: they are cheap, move the coverage gently, and prove a bound wherever they stop.
 */
export class CoverageLp {
  /** The defender's best answer to the cuts so far. */
  readonly coverage: Float64Array;
  readonly #problem: Problem;
  readonly #workLimit: WorkLimit;
  readonly #rows: Row[][];
  readonly #worth: Float64Array;
  #guardPrice = 0;

  constructor(problem: Problem, coverage: readonly number[], workLimit: WorkLimit) {
    this.#problem = problem;
    this.#workLimit = workLimit;
    this.coverage = Float64Array.from(coverage);
    this.#worth = new Float64Array(problem.siteCount);
    this.#rows = problem.cases.map(() => []);
  }

  add(scenario: number, cut: Cut): void {
    const totalPrice = cut.prices.reduce((total, price) => total + price, 0);
    this.#rows[scenario]!.push({ ...cut, totalPrice, share: 0, meanShare: 0, idleSolves: 0 });
  }

  /** A scenario's cuts, less those that have long been of no use. */
  cutsOf(scenario: number): readonly Cut[] {
    return this.#rows[scenario]!;
  }

  /** Takes more steps, and returns a proven lower bound. */
  solve(steps: number): number {
    const { cases, siteCount, floor } = this.#problem;
    const { coverage } = this;
    const strides = new Float64Array(siteCount);
    let entries = 0;
    this.#rows.forEach((rows, scenario) => {
      for (const row of rows) {
        row.meanShare = 0;
        entries += row.sites.length + 20;
        row.sites.forEach(
          (site, at) => (strides[site]! += BALANCE * cases[scenario]!.weight * row.prices[at]!),
        );
      }
    });
    const priced = this.#problem.open.filter((site) => strides[site]! > 0);
    for (const site of this.#problem.open) if (strides[site] === 0) coverage[site] = floor;
    const typical = sum(priced.map((site) => strides[site]!)) / priced.length;
    for (const site of priced) strides[site] = 1 / (strides[site]! + typical / 10);

    const ahead = coverage.slice();
    const mean = new Float64Array(siteCount);
    const averaged = Math.ceil(steps / 2);
    for (let step = steps; step > 0; step--) {
      this.#workLimit.spend(4 * entries + 25 * priced.length + siteCount / 4);
      for (const rows of this.#rows) shiftShares(rows, ahead);
      for (const site of priced) ahead[site] = coverage[site]!;
      this.#shiftCoverage(priced, this.#worthOfGuards("share"), strides);
      for (const site of priced) ahead[site] = 2 * coverage[site]! - ahead[site]!;
      if (step > averaged) continue;
      for (const site of priced) mean[site]! += coverage[site]! / averaged;
      for (const rows of this.#rows) for (const row of rows) row.meanShare += row.share / averaged;
    }
    for (const site of priced) coverage[site] = mean[site]!;
    const bound = Math.max(this.#boundFrom("share"), this.#boundFrom("meanShare"));
    this.#rows.forEach((rows, scenario) => {
      for (const row of rows) {
        row.share = row.meanShare;
        row.idleSolves = row.share > 0 ? 0 : row.idleSolves + 1;
      }
      this.#rows[scenario] = rows.filter(({ idleSolves }) => idleSolves <= MAX_IDLE_SOLVES);
    });
    return bound;
  }

  /** Per site, what a guard there takes off the attacker's mix. */
  #worthOfGuards(mix: "share" | "meanShare"): Float64Array {
    const worth = this.#worth.fill(0);
    this.#rows.forEach((rows, scenario) => {
      for (const row of rows) {
        const weight = this.#problem.cases[scenario]!.weight * row[mix];
        const { sites, prices } = row;
        if (weight > 0) for (let at = 0; at < sites.length; at++) worth[sites[at]!]! += weight * prices[at]!;
      }
    });
    return worth;
  }

  /** The mix's value against the best coverage: the floor everywhere, and the other guards where they are worth most. */
  #boundFrom(mix: "share" | "meanShare"): number {
    const { cases, open, guards, floor } = this.#problem;
    const worth = this.#worthOfGuards(mix);
    let bound = 0;
    this.#rows.forEach((rows, scenario) => {
      for (const row of rows) bound += cases[scenario]!.weight * row[mix] * row.template.constant;
    });
    let spare = guards - floor * open.length;
    for (const value of Float64Array.from(open, (site) => worth[site]!)
      .sort()
      .reverse()) {
      const extra = Math.max(0, Math.min(spare, 1 - floor));
      bound -= value * (floor + extra);
      spare -= extra;
    }
    return bound;
  }

  /** A step towards the sites of most worth, at the price per guard that keeps to the budget. */
  #shiftCoverage(priced: readonly number[], worth: Float64Array, strides: Float64Array): void {
    const { open, floor } = this.#problem;
    const guards = this.#problem.guards - floor * (open.length - priced.length);
    const { coverage } = this;
    const at = (site: number, price: number): number =>
      Math.min(1, Math.max(floor, coverage[site]! + strides[site]! * (worth[site]! - price)));
    let [low, high] = [0, Infinity];
    for (let tries = 0; tries < 40; tries++) {
      let excess = -guards;
      let slope = 0;
      for (const site of priced) {
        const share = at(site, this.#guardPrice);
        excess += share;
        if (share > floor && share < 1) slope += strides[site]!;
      }
      if (Math.abs(excess) < 1e-6 * guards || (excess < 0 && this.#guardPrice === 0)) break;
      [low, high] = excess > 0 ? [this.#guardPrice, high] : [low, this.#guardPrice];
      const newton = Math.max(0, this.#guardPrice + excess / slope);
      this.#guardPrice = newton >= low && newton < high ? newton : Math.min((low + high) / 2, 2 * low + 1);
    }
    for (const site of priced) coverage[site] = at(site, this.#guardPrice);
  }
}

/** A step towards the cuts of most value, projected back to shares that add up to at most 1. */
function shiftShares(rows: readonly Row[], coverage: Float64Array): void {
  const strideOf = (row: Row): number => BALANCE / (row.totalPrice + 0.1);
  for (const row of rows) row.share += strideOf(row) * valueAt(row, coverage);
  let level = 0;
  for (let before = -1; level > before;) {
    let excess = -1;
    let slope = 0;
    for (const row of rows) {
      const share = row.share - strideOf(row) * level;
      if (share <= 0) continue;
      excess += share;
      slope += strideOf(row);
    }
    before = level;
    if (excess > 1e-12) level += excess / slope;
  }
  for (const row of rows) row.share = Math.max(0, row.share - strideOf(row) * level);
}
