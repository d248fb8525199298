import { coverageOf } from "../result.ts";
import type { Plan } from "../types.ts";
import { type Position, solveBandGame } from "./band-game.ts";
import { sum } from "./counts.ts";
import { cutAtGaps, runsOf } from "./cuts.ts";
import type { Meter } from "./meter.ts";
import type { Problem } from "./problem.ts";
import { type Side, sidesOf, waterLine } from "./sides.ts";

/** Per side, where each band ends in that side's order. The sites beyond share one band. */
type Layout = readonly (readonly number[])[];

const BANDS_PER_SIDE = [2, 3, 4, 5, 7, 9, 12, 16, 22, 30];

/** Looks for better plans on ever finer bands. */
export class Planner {
  isFinished = false;
  private readonly problem: Problem;
  private readonly meter: Meter;
  private readonly onPlan: (plan: Plan, upper: number) => void | Promise<void>;
  private readonly sides: readonly Side[];
  private depths: number[];
  private position: Position | undefined;
  private upper = 1;
  private stage = 0;

  constructor(problem: Problem, meter: Meter, onPlan: (plan: Plan, upper: number) => void | Promise<void>) {
    this.problem = problem;
    this.meter = meter;
    this.onPlan = onPlan;
    this.sides = sidesOf(problem, meter);
    this.depths = this.sides.map(({ worth }) => waterLine(worth, problem.guards / this.sides.length).depth);
  }

  async step(): Promise<void> {
    const count = BANDS_PER_SIDE[this.stage++]!;
    const layout = this.sides.map(({ worth }, side) => cutAtGaps(worth, this.depths[side]!, count));
    const bands = this.sides.flatMap(({ sites }, side) => runsOf(sites, layout[side]!));
    const banded = new Set(bands.flat());
    const rest = this.problem.open.filter((site) => !banded.has(site));
    const position = await solveBandGame(this.problem, rest.length > 0 ? [...bands, rest] : bands, {
      meter: this.meter,
      start: this.position,
      tolerance: this.stage < 3 ? 2e-3 : 5e-4,
      toBeat: this.upper,
      onPlan: (plan, upper) => {
        this.upper = Math.min(this.upper, upper);
        return this.onPlan(plan, upper);
      },
    });
    this.position = position;
    this.isFinished = !position || position.proofWork === Infinity || this.stage === BANDS_PER_SIDE.length;
    if (position) this.depths = this.nextDepths(layout, position);
  }

  /** Coverage should taper to the floor just where a side's bands end. */
  private nextDepths(layout: Layout, { plan, estimate }: Position): number[] {
    const coverage = coverageOf(plan, this.problem.siteCount);
    return this.sides.map(({ sites }, side) => {
      const ends = layout[side]!;
      if (estimate > 0.999) return Math.min(sites.length, 2 * ends.at(-1)!);
      const above = ends.map((end) => Math.max(0, coverage[sites[end - 1]!]! - this.problem.floor));
      let last = above.length - 1;
      while (last > 0 && above[last]! < 0.005) last--;
      const start = ends[last - 1] ?? 0;
      const stretch = Math.min(2, (2.2 * above[last]!) / (above[last - 1] || sum(above) || 1));
      return Math.min(
        sites.length,
        Math.max(1, Math.ceil(start + (ends[last]! - start) * Math.max(0.4, stretch))),
      );
    });
  }
}
