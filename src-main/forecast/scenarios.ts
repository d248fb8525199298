import { LIMITS } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import type { Game, Scenario } from "../solver/model/types.ts";
import { clamp, range, ratio, sum } from "../statistics.ts";
import { pairByGeography, type VoteTable } from "./geography.ts";
import type { ContestModel, Forecast } from "./model.ts";
import { seededRandom, type Random } from "./random.ts";
import { closeChance, farOutcomes, sampleCloseOutcomes, stratify } from "./strata.ts";
import { talliesFor } from "./tallies.ts";
import type { Site } from "./types.ts";

export interface GameOptions {
  readonly sites: readonly Site[];
  readonly guards: number;
  readonly attacks: number;
  readonly seed: string;
}

const MOST_SCENARIOS = 300;
const FEWEST_SCENARIOS = 24;
/** Sites x scenarios. Each takes about 70 bytes. */
const TALLY_BUDGET = 1_200_000;

/** `cost` is the number of sites, or more where the game is to be solved many times. */
export const scenarioCount = (cost: number): number =>
  clamp(Math.floor(TALLY_BUDGET / cost), FEWEST_SCENARIOS, MOST_SCENARIOS);

function expectedTable({ votes, candidates, noiseFactors }: ContestModel): VoteTable {
  const width = candidates.length;
  return noiseFactors.map((_, precinct) => [...votes.subarray(precinct * width, (precinct + 1) * width)]);
}

/** Per contest, its candidate in each of the game's columns, if any. Those strong in the same places share one. */
function seatCandidates(contests: readonly ContestModel[]): (number | undefined)[][] {
  const widest = contests.reduce((a, b) => (b.candidates.length > a.candidates.length ? b : a));
  const columns = range(widest.candidates.length);
  return contests.map((contest) => {
    if (contest === widest) return columns;
    const pairs = pairByGeography(
      { votes: expectedTable(contest), candidates: range(contest.candidates.length) },
      { votes: expectedTable(widest), candidates: columns },
    );
    return columns.map((column) => pairs.find(({ to }) => to === column)?.from);
  });
}

function checkSites(forecast: Forecast, sites: readonly Site[]): void {
  if (sites.length === 0) throw new Refusal("No polling place is open on this day.");
  const served = new Float64Array(forecast.precincts);
  for (const { name, serves } of sites) {
    for (const { precinct, share } of serves) {
      if (served[precinct] === undefined) throw new Refusal(`${name} serves a precinct that does not exist.`);
      served[precinct] += share;
      if (!(share >= 0 && served[precinct] <= 1 + 1e-6)) {
        throw new Refusal(
          `${name} serves a precinct whose shares of the vote do not add up to between 0% and 100%.`,
        );
      }
    }
  }
}

/** Returns a function that draws independent games of about `count` scenarios each. */
export function gameSampler(
  forecast: Forecast,
  { sites, guards, attacks }: Omit<GameOptions, "seed">,
  random: Random,
): (count: number) => Game {
  checkSites(forecast, sites);
  const seats = seatCandidates(forecast.contests);
  const candidates = seats[0]!.map((_, column) => {
    const names = forecast.contests.flatMap(
      (model, index) => model.candidates[seats[index]![column] ?? -1] ?? [],
    );
    return [...new Set(names)].join(" / ");
  });
  const contests = forecast.contests.map((model, index) => {
    const day = { model, sites, lossShare: forecast.lossShare };
    const strata = stratify(day, attacks, random);
    // Half way to proportional, so that a contest that is seldom close is still seen.
    return {
      day,
      strata,
      seats: seats[index]!,
      claim: Math.sqrt(model.weight * closeChance(strata)),
    };
  });
  const claims = sum(contests.map(({ claim }) => claim));

  return (count) => {
    const draws = contests.flatMap((contest) => {
      const { model } = contest.day;
      const close = sampleCloseOutcomes(model, contest.strata, count * ratio(contest.claim, claims), random);
      const far = farOutcomes(model, contest.strata, close);
      return [
        ...close.map((outcome) => ({ contest, outcome, noise: random })),
        ...far.map((outcome) => ({ contest, outcome, noise: null })),
      ];
    });
    if (draws.length > LIMITS.scenarios || draws.length * sites.length * candidates.length > LIMITS.tallies) {
      throw new Refusal(
        `${contests.length} contests at ${sites.length} polling places are too many for one schedule.`,
      );
    }
    const scenarios = draws.map(({ contest, outcome, noise }): Scenario => {
      const { tallies, safe } = talliesFor(contest.day, outcome.shares, noise);
      const seat = (row: readonly number[]): number[] =>
        contest.seats.map((candidate) => (candidate === undefined ? 0 : row[candidate]!));
      return {
        weight: contest.day.model.weight * outcome.chance,
        tallies: tallies.map(seat),
        safe: seat(safe),
      };
    });
    return {
      format: "pollwarden-game/1",
      candidates,
      sites: sites.map(({ name }) => name),
      guards,
      attacks,
      scenarios,
    };
  };
}

/** One day's game. The scenarios depend on the seed and the attacks, but not on the guards. */
export function buildGame(
  forecast: Forecast,
  options: GameOptions,
  count = scenarioCount(options.sites.length),
): Game {
  return gameSampler(forecast, options, seededRandom("game", options.seed))(count);
}
