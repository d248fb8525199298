// Finds runs of precincts that come in the same order in both files, with votes that agree one after another.
import { without } from "./by-name.ts";
import type { Entry, Pair } from "./types.ts";

/** Longer lists are aligned this many precincts at a time. */
const WINDOW = 700;
/** The log odds by which a run must beat the best that chance would give. Neighbors are alike, so this is strict. */
const BEYOND_CHANCE = 3;
/** Precincts near each other in a file are alike. A pair counts for what it has above those this near it. */
const NEARBY = 6;
const LEAST_NEARBY_ODDS = 0.3;
/** One odd precinct does not end a run. It is left out of it. */
const WORST_STEP = -3;
/** For each precinct that only one file has within a run. */
const GAP = 3.5;
/** For an end of a run that carries on from a known pair. */
const ADJOINING = 3;
const MAX_RUNS = 40;

export type Evidence = (pair: Pair) => number;

/** Counts the neighbors of a pair, before and after it in the files, that are paired with each other. */
export function neighborCounter(known: readonly Pair[]): (pair: Pair, steps?: readonly number[]) => number {
  const counterparts = new Map(known.map(({ from, to }) => [from.index, to.index]));
  return ({ from, to }, steps = [-1, 1]) =>
    steps.filter((step) => counterparts.get(from.index + step) === to.index + step).length;
}

const [START, BOTH, SKIP_FROM, SKIP_TO] = [0, 1, 2, 3];

/** The best local alignment (Smith and Waterman, 1981), if it is beyond chance. */
function bestRun(
  from: readonly Entry[],
  to: readonly Entry[],
  known: readonly Pair[],
  stepsFrom: (entry: Entry) => (other: Entry) => number,
): Pair[] {
  const counterparts = new Map(known.map((pair) => [pair.from.index, pair.to.index]));
  const moves = new Uint8Array(from.length * to.length);
  let [above, row] = [new Float64Array(to.length + 1), new Float64Array(to.length + 1)];
  let best = { odds: Math.log(moves.length + known.length) + BEYOND_CHANCE, i: -1, j: -1 };
  from.forEach((a, i) => {
    const [previous, next] = [counterparts.get(a.index - 1), counterparts.get(a.index + 1)];
    const stepTo = stepsFrom(a);
    for (let j = 0; j < to.length; j++) {
      const b = to[j]!;
      const start = previous === b.index - 1 ? ADJOINING : 0;
      const paired = Math.max(above[j]!, start) + stepTo(b);
      const [skipFrom, skipTo] = [above[j + 1]! - GAP, row[j]! - GAP];
      const odds = Math.max(0, paired, skipFrom, skipTo);
      row[j + 1] = odds;
      moves[i * to.length + j] =
        odds === paired ? (above[j]! > start ? BOTH : START) : odds === skipFrom ? SKIP_FROM : SKIP_TO;
      const ended = paired + (next === b.index + 1 ? ADJOINING : 0);
      if (odds === paired && ended > best.odds) best = { odds: ended, i, j };
    }
    [above, row] = [row, above];
  });
  const run: Pair[] = [];
  for (let { i, j } = best; i >= 0 && j >= 0;) {
    const move = moves[i * to.length + j];
    if (move === START || move === BOTH) run.push({ from: from[i]!, to: to[j]! });
    if (move === START) break;
    if (move !== SKIP_TO) i--;
    if (move !== SKIP_FROM) j--;
  }
  return run;
}

function stepsAlong(a: Entry, to: readonly Entry[], evidence: Evidence): Float32Array {
  const odds = Float32Array.from(to, (b) => evidence({ from: a, to: b }));
  const ratios = odds.map(Math.exp);
  return odds.map((own, at) => {
    let nearby = -ratios[at]!;
    for (let near = Math.max(0, at - NEARBY); near <= Math.min(to.length - 1, at + NEARBY); near++)
      nearby += ratios[near]!;
    return Math.max(
      WORST_STEP,
      own - Math.max(LEAST_NEARBY_ODDS, Math.log(Math.max(1, nearby / (2 * NEARBY)))),
    );
  });
}

/** Each run leaves fewer precincts, so that shorter ones stand out from chance. */
function runsWithin(
  from: readonly Entry[],
  to: readonly Entry[],
  known: readonly Pair[],
  evidence: Evidence,
): Pair[] {
  const columns = new Map(to.map((entry, at) => [entry, at]));
  const rows = new Map(from.map((a) => [a, stepsAlong(a, to, evidence)]));
  const stepsFrom = (a: Entry) => {
    const steps = rows.get(a)!;
    return (b: Entry) => steps[columns.get(b)!]!;
  };
  const found: Pair[] = [];
  for (let runs = 0; runs < MAX_RUNS; runs++) {
    const run = bestRun(
      without(from, found, "from"),
      without(to, found, "to"),
      [...known, ...found],
      stepsFrom,
    );
    if (run.length === 0) break;
    found.push(...run.filter((pair) => stepsFrom(pair.from)(pair.to) > WORST_STEP));
  }
  return found;
}

export function matchByOrder(
  from: readonly Entry[],
  to: readonly Entry[],
  known: readonly Pair[],
  evidence: Evidence,
): Pair[] {
  const found: Pair[] = [];
  let [before, after] = [without(from, known, "from"), without(to, known, "to")];
  while (before.length > 0 && after.length > 0) {
    const more = runsWithin(before.slice(0, WINDOW), after.slice(0, WINDOW), [...known, ...found], evidence);
    found.push(...more);
    if (before.length <= WINDOW && after.length <= WINDOW) break;
    // The window moves on by what was paired, or by half its length where that is little.
    const passed = (rest: readonly Entry[]): number =>
      more.length < WINDOW / 4 && rest.length > WINDOW ? WINDOW / 2 : 0;
    [before, after] = [
      without(before, more, "from").slice(passed(before)),
      without(after, more, "to").slice(passed(after)),
    ];
  }
  return found;
}
