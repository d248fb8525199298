// Chooses the numbers of teams at which to solve. Each solve is costly, and a little noisy, so there are few of them
// and none so near another that noise could outweigh the difference.
import { clamp, ratio } from "../statistics.ts";

export interface CurvePoint {
  readonly teams: number;
  readonly risk: number;
}

export interface CurveGoal {
  /** The present budget, and the numbers of teams that the rules allow and the places can use. */
  readonly present: number;
  readonly fewest: number;
  readonly most: number;
  readonly targetRisk: number;
}

/** No two points of a curve are further apart than this part of its width. */
const GRID_STEP = 0.3;
/** Risks that differ by less than this part are as good as equal. */
const RESOLUTION = 0.06;
/** A curve flattens as it falls, so a straight line from its last points would stop short of the target. */
const OVERSHOOT = 1.25;
/** The chart goes at least this many times as far as the present budget. */
const LEAST_WIDTH = 1.5;

/** By teams. A plan for fewer teams is also a plan for more, so each risk carries over to the right. */
export function fallingPoints(risks: ReadonlyMap<number, number>): CurvePoint[] {
  let least = 1;
  return [...risks]
    .sort(([a], [b]) => a - b)
    .map(([teams, risk]) => ({ teams, risk: (least = Math.min(least, risk)) }));
}

/** Where the line through two points meets the risk. */
const crossing = (from: CurvePoint, to: CurvePoint, risk: number): number =>
  from.risk > to.risk
    ? from.teams + ((from.risk - risk) / (from.risk - to.risk)) * (to.teams - from.teams)
    : Infinity;

function beyondLast(points: readonly CurvePoint[], { most, targetRisk }: CurveGoal): number {
  const last = points.at(-1)!;
  const before = points.at(-2);
  const step = before ? OVERSHOOT * (crossing(before, last, targetRisk) - last.teams) : most / 8;
  return Math.min(
    most,
    last.teams + Math.ceil(clamp(step, Math.max(1, last.teams / 4), Math.max(most / 8, 2 * last.teams))),
  );
}

/** Between the last point that misses the target and the first that meets it, while they can be told apart. */
function nearerTarget(points: readonly CurvePoint[], targetRisk: number): number | undefined {
  const first = points.findIndex(({ risk }) => risk <= targetRisk);
  const [misses, meets] = [points[first - 1], points[first]];
  if (!misses || !meets || meets.teams - misses.teams < 2) return undefined;
  const drop = misses.risk - meets.risk;
  if (drop <= 2 * RESOLUTION * misses.risk) return undefined;
  const gap = meets.teams - misses.teams;
  // Keeping off both ends leaves a drop on each side that noise cannot hide, and narrows the gap in few solves.
  const margin = Math.max(1, Math.floor(gap * Math.max(0.2, ratio(RESOLUTION * misses.risk, drop))));
  return clamp(Math.ceil(crossing(misses, meets, targetRisk)), misses.teams + margin, meets.teams - margin);
}

function inWidestGap(points: readonly CurvePoint[]): number | undefined {
  const width = points.at(-1)!.teams - points[0]!.teams;
  const [widest] = points
    .slice(1)
    .map((to, index) => ({ from: points[index]!, to }))
    .filter(({ from, to }) => from.risk - to.risk > RESOLUTION * from.risk)
    .map(({ from, to }) => ({ from: from.teams, size: to.teams - from.teams }))
    .filter(({ size }) => size > Math.max(1, GRID_STEP * width))
    .sort((a, b) => b.size - a.size);
  return widest && widest.from + Math.floor(widest.size / 2);
}

/** The present budget, then out to the target, then closing in on it, then the chart's gaps. Undefined when done. */
export function nextTeams(points: readonly CurvePoint[], goal: CurveGoal): number | undefined {
  const { present, fewest, most, targetRisk } = goal;
  const untried = [clamp(present, fewest, most), fewest].find(
    (teams) => !points.some((point) => point.teams === teams),
  );
  if (untried !== undefined) return untried;
  const last = points.at(-1)!;
  if (last.teams < most && last.risk > targetRisk) return beyondLast(points, goal);
  const further = last.teams <= present && last.teams < most && last.risk > 0;
  return (
    nearerTarget(points, targetRisk) ??
    (further
      ? Math.min(most, Math.max(last.teams + 1, Math.ceil(LEAST_WIDTH * present)))
      : inWidestGap(points))
  );
}

/** Without the points that show no gain over the one before. The present budget's stays. */
export const withoutFlatSteps = (points: readonly CurvePoint[], present: number): CurvePoint[] =>
  points.filter(
    ({ teams, risk }, index) => index === 0 || teams === present || risk < points[index - 1]!.risk,
  );
