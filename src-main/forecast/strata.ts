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
import { columnTotals, range, ratio, sum } from "./statistics.ts";
import { removableLead, talliesFor, type ContestDay } from "./tallies.ts";

interface SurveyedStratum extends Stratum {
  readonly chance: number;
}

/** A contest's outcomes, divided by how far the winning lead is from the attacker's reach. */
export interface Strata {
  readonly withinReach: readonly SurveyedStratum[];
  /** Up to twice the reach. A few draws here keep the risk unbiased where noise carries the attacker further. */
  readonly borderline: readonly SurveyedStratum[];
  /** The mean of all further outcomes, per finish. */
  readonly outOfReach: readonly Outcome[];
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
    const shares = sharesAtLead(model, finish, lead, null);
    const drawn = talliesFor(day, shares, random);
    const turnout = sum(columnTotals([...drawn.tallies, drawn.safe], shares.length)) / sum(shares);
    const rivals = range(shares.length).filter((rival) => rival !== finish.winner);
    return ratio(
      Math.max(...rivals.map((rival) => removableLead(drawn, finish.winner, rival, attacks))),
      turnout,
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

export const chanceOf = (parts: readonly { readonly chance: number }[]): number =>
  sum(parts.map(({ chance }) => chance));

/** About `count` outcomes, nearly all within reach. */
export function sampleCloseOutcomes(
  day: ContestDay,
  strata: Strata,
  count: number,
  random: Random,
): Outcome[] {
  const sample = (group: readonly SurveyedStratum[], size: number): Outcome[] =>
    group.flatMap((stratum) =>
      sampleStratum(day.model, stratum, Math.ceil((size * stratum.chance) / chanceOf(group)), random),
    );
  // With a lead that is all but known, the likely outcomes may be borderline rather than within reach.
  const withinReach = chanceOf(strata.withinReach);
  const borderline = BORDERLINE_PART * chanceOf(strata.borderline);
  const part = ratio(borderline, withinReach + borderline);
  return [...sample(strata.withinReach, count * (1 - part)), ...sample(strata.borderline, count * part)];
}
