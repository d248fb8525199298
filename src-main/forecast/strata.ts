import { clamp, range, ratio, sum } from "../statistics.ts";
import type { ContestModel } from "./model.ts";
import {
  finishes,
  sampleStratum,
  sharesAtLead,
  surveyStratum,
  type Finish,
  type Outcome,
  type Stratum,
} from "./outcomes.ts";
import type { Random } from "./random.ts";
import { removableLead, talliesFor, type ContestDay } from "./tallies.ts";

interface SurveyedStratum extends Stratum {
  readonly chance: number;
}

/** A contest's outcomes, divided by how far the winning lead is from the attacker's reach. */
interface Strata {
  readonly withinReach: readonly SurveyedStratum[];
  /** Up to twice the reach. A few draws here keep the risk unbiased where noise carries the attacker further. */
  readonly borderline: readonly SurveyedStratum[];
  /** The mean of all further outcomes, per finish. */
  readonly outOfReach: readonly (Finish & Outcome)[];
}

const PILOT_DRAWS = 3;
const HEADROOM = 1.1;
const BORDERLINE_PART = 0.04;
/** Less likely outcomes are numerical noise to a solver. */
const LEAST_CHANCE = 1e-13;

/** About the largest winning lead that the attacks can undo, as a share of all votes, erring high. */
function reachOf(day: ContestDay, finish: Finish, attacks: number, random: Random): number {
  const { model } = day;
  const removableAt = (lead: number): number => {
    const drawn = talliesFor(day, sharesAtLead(model, finish, lead), random);
    const rivals = range(model.candidates.length).filter((rival) => rival !== finish.winner);
    return (
      Math.max(...rivals.map((rival) => removableLead(drawn, finish.winner, rival, attacks))) / model.turnout
    );
  };
  // A wider lead also widens the sites' leads, so follow it up until the attacker falls behind.
  let reach = 1 / model.turnout;
  while (reach < 1) {
    const removable = Math.max(...range(PILOT_DRAWS).map(() => removableAt(reach)));
    if (removable <= reach) break;
    reach = removable * HEADROOM;
  }
  return reach;
}

export function stratify(day: ContestDay, attacks: number, random: Random): Strata {
  const { model } = day;
  const reaches = finishes(model).map((finish) => ({ finish, reach: reachOf(day, finish, attacks, random) }));
  const survey = (from: number, to: number): (SurveyedStratum & Outcome)[] =>
    reaches
      .map(({ finish, reach }) => ({ ...finish, from: from * reach, to: to * reach }))
      .map((stratum) => ({ ...stratum, ...surveyStratum(model, stratum, random) }))
      .filter(({ chance }) => chance > LEAST_CHANCE);
  return { withinReach: survey(0, 1), borderline: survey(1, 2), outOfReach: survey(2, Infinity) };
}

const chanceOf = (parts: readonly { readonly chance: number }[]): number =>
  sum(parts.map(({ chance }) => chance));

export const closeChance = (strata: Strata): number =>
  chanceOf([...strata.withinReach, ...strata.borderline]);

/** About `count` outcomes, nearly all within reach, each with its own turnout. */
export function sampleCloseOutcomes(
  model: ContestModel,
  strata: Strata,
  count: number,
  random: Random,
): Outcome[] {
  const sample = (group: readonly SurveyedStratum[], size: number): Outcome[] =>
    group.flatMap((stratum) =>
      sampleStratum(model, stratum, Math.ceil((size * stratum.chance) / chanceOf(group)), random),
    );
  // With a lead that is all but known, the likely outcomes may be borderline rather than within reach.
  const borderline = BORDERLINE_PART * chanceOf(strata.borderline);
  const part = ratio(borderline, chanceOf(strata.withinReach) + borderline);
  const outcomes = [
    ...sample(strata.withinReach, count * (1 - part)),
    ...sample(strata.borderline, count * part),
  ];
  const turnouts = outcomes.map(() => random.factor(model.variation.turnout));
  const usual = sum(outcomes.map(({ chance }, index) => chance * turnouts[index]!)) / chanceOf(outcomes);
  // With three candidates or more the chances are estimates, which may leave nothing for the other outcomes.
  const whole = strata.outOfReach.length === 0 ? chanceOf(outcomes) : Math.max(1, chanceOf(outcomes));
  return outcomes.map(({ chance, shares }, index) => ({
    chance: chance / whole,
    shares: shares.map((share) => (share * turnouts[index]!) / usual),
  }));
}

/**
 * The outcomes out of reach. Being harmless, they absorb the sampling error of the close ones, so that together
 * the chances add up to 1 and the mean is the expected result.
 */
export function farOutcomes(
  model: ContestModel,
  { outOfReach }: Strata,
  close: readonly Outcome[],
): Outcome[] {
  const rest = 1 - chanceOf(close);
  if (rest <= LEAST_CHANCE) return [];
  const far = outOfReach.map((outcome) => ({
    ...outcome,
    chance: (outcome.chance * rest) / chanceOf(outOfReach),
  }));
  const errors = model.shares.map(
    (expected, candidate) =>
      (expected - sum([...close, ...far].map(({ chance, shares }) => chance * shares[candidate]!))) / rest,
  );
  return far.map(({ chance, shares, winner, runnerUp }) => {
    // No lead shrinks by more than half, which leaves it out of reach.
    const most = (shares[winner]! - shares[runnerUp]!) / 4;
    return {
      chance,
      shares: shares.map(
        (share, candidate) => share + clamp(errors[candidate]!, -Math.min(most, share / 2), most),
      ),
    };
  });
}
