import { columnTotals, mean, median, range, sum } from "../statistics.ts";
import { leadOf, type Election } from "./election.ts";

/** How much changes from one election to the next. Each is a standard deviation. */
interface Variation {
  /** Of the whole contest's lead, as a share of its votes. */
  readonly swing: number;
  /** Of the lead in an evenly divided precinct of typical size, beyond the shared swing. */
  readonly localSwing: number;
  /** Of the logarithm of the whole contest's turnout. */
  readonly turnout: number;
  /** Of the logarithm of a typical precinct's turnout, beyond the shared change. */
  readonly localTurnout: number;
}

/** docs/forecast.md holds these against real elections. */
const DEFAULT_VARIATION: Variation = {
  swing: 0.1,
  localSwing: 0.06,
  turnout: 0.2,
  localTurnout: 0.08,
};

/** How many observations a default counts for. One calm pair of elections must not make a forecast sure. */
const PRIOR_ELECTIONS = 2;
const PRIOR_PRECINCTS = 10;
/** Smaller precincts change mostly by chance or by redrawing. */
const FEWEST_VOTES = 30;
/** Fewer cannot tell a shared change from a local one. */
const FEWEST_PRECINCTS = 3;
const LEAST_OVERLAP = 0.8;
const MOST_NOISE_FACTOR = 3;

/** Small precincts vary more: in one of typical size, half of the variance is taken to be chance. */
export function noiseFactors(sizes: readonly number[]): number[] {
  const typical = median(sizes.filter((size) => size > 0));
  return sizes.map((size) =>
    size > 0 ? Math.min(MOST_NOISE_FACTOR, Math.sqrt((1 + typical / size) / 2)) : 0,
  );
}

/** Each comparable precinct's own change, less the shared one, scaled to a precinct of typical size. */
export function localChanges(before: Election, after: Election): { swings: number[]; turnouts: number[] } {
  const factors = noiseFactors(before.votes.map(sum));
  const comparable = before.votes.flatMap((row, precinct) => {
    const later = after.votes[precinct]!;
    return Math.min(row[0]! + row[1]!, later[0]! + later[1]!) >= FEWEST_VOTES ? [precinct] : [];
  });
  const changes = (measure: (row: readonly number[]) => number): number[] => {
    const raw = comparable.map(
      (precinct) => measure(after.votes[precinct]!) - measure(before.votes[precinct]!),
    );
    const shared = median(raw);
    return raw.map((change, index) => (change - shared) / factors[comparable[index]!]!);
  };
  return {
    // Half the log odds is the lead, near a tie.
    swings: changes((row) => Math.log((row[0]! + 0.5) / (row[1]! + 0.5)) / 2),
    turnouts: changes((row) => Math.log(sum(row))),
  };
}

/** The two elections' totals: over the precincts that have both, where either covers much that the other does not. */
function comparableTotals(before: Election, after: Election): Record<"from" | "to", readonly number[]> {
  const shared = range(before.votes.length).filter(
    (precinct) => sum(before.votes[precinct]!) > 0 && sum(after.votes[precinct]!) > 0,
  );
  const sharedTotals = ({ votes, totals }: Election): number[] =>
    columnTotals(
      shared.map((precinct) => votes[precinct]!),
      totals.length,
    );
  const isCovered = (election: Election): boolean =>
    sum(sharedTotals(election)) >= LEAST_OVERLAP * (sum(election.totals) - sum(election.unplaced));
  return shared.length < FEWEST_PRECINCTS || (isCovered(before) && isCovered(after))
    ? { from: before.totals, to: after.totals }
    : { from: sharedTotals(before), to: sharedTotals(after) };
}

const blend = (prior: number, priorCount: number, observed: number, count: number): number =>
  count === 0 ? prior : Math.sqrt((priorCount * prior ** 2 + count * observed ** 2) / (priorCount + count));

const sharedDeviation = (prior: number, changes: readonly number[]): number =>
  blend(prior, PRIOR_ELECTIONS, Math.sqrt(mean(changes.map((change) => change ** 2))), changes.length);

/** From the mean absolute change, which a few redrawn precincts sway less than they would a variance. */
const localDeviation = (prior: number, changes: readonly number[]): number =>
  blend(prior, PRIOR_PRECINCTS, Math.sqrt(Math.PI / 2) * mean(changes.map(Math.abs)), changes.length);

export interface EstimatedVariation extends Variation {
  /** How many elections, and how many changes in single precincts, stand behind the figures. */
  readonly elections: number;
  readonly comparisons: number;
}

/** From each election's change to the next, blended with the defaults. Oldest first. */
export function estimateVariation(elections: readonly Election[]): EstimatedVariation {
  const steps = elections.slice(1).map((after, index) => ({ before: elections[index]!, after }));
  const totals = steps.map(({ before, after }) => comparableTotals(before, after));
  const local = steps
    .map(({ before, after }) => localChanges(before, after))
    .filter(({ swings }) => swings.length >= FEWEST_PRECINCTS);
  const localSwings = local.flatMap(({ swings }) => swings);
  return {
    swing: sharedDeviation(
      DEFAULT_VARIATION.swing,
      totals.map(({ from, to }) => leadOf(to) - leadOf(from)),
    ),
    turnout: sharedDeviation(
      DEFAULT_VARIATION.turnout,
      totals.map(({ from, to }) => Math.log(sum(to) / sum(from))),
    ),
    localSwing: localDeviation(DEFAULT_VARIATION.localSwing, localSwings),
    localTurnout: localDeviation(
      DEFAULT_VARIATION.localTurnout,
      local.flatMap(({ turnouts }) => turnouts),
    ),
    elections: elections.length,
    comparisons: localSwings.length,
  };
}
