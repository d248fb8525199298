import { freedomUnder } from "../solver/model/constraints.ts";
import { deadlineIn, secondsLeft, type Deadline } from "../solver/model/work-limit.ts";
import { reachOf, riskOf } from "../solver/model/reach.ts";
import { solve } from "../solver/solve.ts";
import type { Constraints, Game } from "../solver/model/types.ts";
import { clamp, median, ratio } from "../statistics.ts";
import type { Forecast } from "./model.ts";
import { buildGame } from "./scenarios.ts";
import type { Site, TeamsNeeded } from "./types.ts";

interface TeamsNeededOptions {
  readonly sites: readonly Site[];
  /** One curve for each. */
  readonly attacks: readonly number[];
  /** The present budget. */
  readonly teams: number;
  readonly targetRisk: number;
  readonly constraints?: Constraints;
  /** In seconds, for all curves. */
  readonly timeLimit: number;
  readonly seed: string;
  /** Gets the share done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

type TracedCurve = TeamsNeeded["curves"][number];
type Curve = Omit<TracedCurve, "outOfTime">;

/** The numbers of teams that the constraints allow and can use. */
interface Span {
  readonly fewest: number;
  readonly most: number;
}

/** No two points of a curve are further apart than this part of its width. */
const GRID_STEP = 1 / 6;
/** About how many solves a curve takes. */
const EXPECTED_SOLVES = 12;
/** A chart needs no tighter bounds than this part of the risk with no teams. */
const RELATIVE_GAP = 0.01;
/** Past this, the exact engine would only take from the second or so that each solve has. */
const MOST_SITES_FOR_EXACT = 40;

function spanOf(sites: number, constraints: Constraints | undefined): Span {
  const { always, open, floor } = freedomUnder(sites, sites, constraints);
  return { fewest: always.length + Math.ceil(floor * open.length - 1e-9), most: always.length + open.length };
}

/** A plan for fewer teams is also a plan for more, so each bound carries over to the right. */
function curveOf(attacks: number, bounds: ReadonlyMap<number, number>, targetRisk: number): Curve {
  let least = 1;
  const points = [...bounds]
    .sort(([a], [b]) => a - b)
    .map(([teams, risk]) => ({ teams, risk: (least = Math.min(least, risk)) }));
  return { attacks, points, fewestTeams: points.find(({ risk }) => risk <= targetRisk)?.teams ?? null };
}

/** What to solve next: the present budget, then up to the target, then closing in on it, then the chart's gaps. */
function nextTeams(
  { points, fewestTeams }: Curve,
  present: number,
  { fewest, most }: Span,
): number | undefined {
  const tried = points.map(({ teams }) => teams);
  const untried = [clamp(present, fewest, most), fewest].find((teams) => !tried.includes(teams));
  if (untried !== undefined) return untried;
  const last = tried.at(-1)!;
  const doubled = Math.min(most, Math.max(2 * last, Math.ceil(most / 32)));
  if (last < most && (fewestTeams === null || last <= present)) return doubled;

  const gaps = tried
    .slice(1)
    .map((to, index) => ({ from: tried[index]!, to }))
    .filter(({ from, to }) => to - from > 1);
  const [widest] = gaps
    .filter(({ from, to }) => to - from > GRID_STEP * (last - fewest))
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  const gap = gaps.find(({ to }) => to === fewestTeams) ?? widest;
  return gap && Math.floor((gap.from + gap.to) / 2);
}

async function traceCurve(
  game: Game,
  options: TeamsNeededOptions,
  deadline: Deadline,
  onSolve: (share: number) => void,
): Promise<TracedCurve> {
  const span = spanOf(game.sites.length, options.constraints);
  const unguarded = riskOf(reachOf(game), 1);
  const bounds = new Map<number, number>(span.fewest === 0 ? [[0, unguarded]] : []);
  const seconds = secondsLeft(deadline);
  const overruns: number[] = [];
  for (;;) {
    const curve = curveOf(game.attacks, bounds, options.targetRisk);
    const guards = nextTeams(curve, options.teams, span);
    // A solve has work that its time limit does not cut short, so none starts without time for that.
    const left = secondsLeft(deadline) - median(overruns);
    if (guards === undefined) return { ...curve, outOfTime: false };
    if (left <= 0 && overruns.length > 0) return { ...curve, outOfTime: true };
    const timeLimit = Math.max(0, left) / Math.max(4, EXPECTED_SOLVES - bounds.size);
    const result = await solve(
      { ...game, guards, constraints: options.constraints },
      {
        method: game.sites.length > MOST_SITES_FOR_EXACT ? "banded" : "auto",
        timeLimit,
        targetGap: RELATIVE_GAP * unguarded,
      },
    );
    bounds.set(guards, result.risk.upper);
    overruns.push(Math.max(0, result.seconds - timeLimit));
    onSolve(Math.min(1, Math.max(bounds.size / EXPECTED_SOLVES, 1 - ratio(secondsLeft(deadline), seconds))));
  }
}

/** Each curve gets at least the present budget's point, however short the time. */
export async function teamsNeeded(forecast: Forecast, options: TeamsNeededOptions): Promise<TeamsNeeded> {
  const { sites, teams, seed, onProgress } = options;
  const deadline = deadlineIn(options.timeLimit);
  const curves: TracedCurve[] = [];
  for (const [index, attacks] of options.attacks.entries()) {
    const ownDeadline = deadlineIn(secondsLeft(deadline) / (options.attacks.length - index));
    const game = buildGame(forecast, { sites, guards: teams, attacks, seed });
    const report = (share: number): void => onProgress?.((index + share) / options.attacks.length);
    curves.push(await traceCurve(game, options, ownDeadline, report));
    report(1);
  }
  return { curves };
}
