import { contestTotals } from "../import/contest.ts";
import { Refusal } from "../refusal.ts";
import { sum } from "../statistics.ts";
import type { ContestInput, ForecastInput, PastContest } from "./types.ts";

function checkRange(what: string, value: number | null, low: number, high: number): void {
  if (value !== null && !(value >= low && value <= high)) {
    throw new Refusal(`${what} must be from ${low} to ${high}, not ${value}.`);
  }
}

export function checkLinks({ label, links }: PastContest, precincts: number): void {
  if (links.flat().some((index) => !Number.isInteger(index) || index < 0 || index >= precincts)) {
    throw new Refusal(`${label} is linked to a precinct that does not exist.`);
  }
}

function checkContest({ name, weight, history, settings }: ContestInput, precincts: number): void {
  const newest = history.at(-1);
  if (!newest) throw new Refusal(`"${name}" has no past result to forecast from.`);
  if (newest.contest.candidates.length < 2) {
    throw new Refusal(
      `"${name}" has fewer than two candidates in ${newest.label}, so its winner cannot change.`,
    );
  }
  if (!(sum(contestTotals(newest.contest)) > 0))
    throw new Refusal(`"${name}" has no votes in ${newest.label}.`);
  if (!(weight > 0 && Number.isFinite(weight))) throw new Refusal(`The weight of "${name}" must be above 0.`);
  checkRange(`The expected margin of "${name}"`, settings.margin, -100, 100);
  checkRange(`The uncertainty of "${name}"`, settings.uncertainty, 0, 100);
  for (const [candidate, votes] of Object.entries(settings.outsideVotes)) {
    checkRange(`The outside votes for ${candidate} in "${name}"`, votes, 0, 1e9);
  }
  for (const past of history) checkLinks(past, precincts);
}

export function checkInput(input: ForecastInput): void {
  if (input.contests.length === 0) throw new Refusal("Choose a contest to forecast.");
  checkRange("The share of votes cast by mail", input.mailShare, 0, 1);
  checkRange("The share of votes that a disruption costs", input.lossShare, 0, 1);
  checkRange(
    "The share of votes that a disruption costs on an early day",
    input.earlyLossShare ?? null,
    0,
    1,
  );
  for (const contest of input.contests) checkContest(contest, input.precincts);
}
