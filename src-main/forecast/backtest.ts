import { Refusal } from "../refusal.ts";
import { baselinePlans, planRisk } from "../solver/evaluate.ts";
import { onlyPattern, picksOf } from "../solver/model/plan.ts";
import { solve } from "../solver/solve.ts";
import type { Game, Plan } from "../solver/model/types.ts";
import { range, sum } from "../statistics.ts";
import { count } from "../words.ts";
import { actualElection, actualGame, nearTieGame, type ActualElection } from "./actual.ts";
import { expectedVoters } from "./fairness.ts";
import { unlinkedPrecincts } from "./geography.ts";
import { occasionOf } from "./kinds.ts";
import { buildForecast, type ContestModel } from "./model.ts";
import { buildGame, type GameOptions } from "./scenarios.ts";
import type { Backtest, BacktestRisks, ForecastInput, PastContest } from "./types.ts";

interface BacktestOptions extends GameOptions {
  /** In seconds, for planning. */
  readonly timeLimit: number;
}

function score(game: Game, plans: Readonly<Record<keyof BacktestRisks, Plan>>): BacktestRisks {
  const risk = (plan: Plan): number => Math.min(1, planRisk(game, plan));
  return {
    plan: risk(plans.plan),
    none: risk(plans.none),
    random: risk(plans.random),
    greedy: risk(plans.greedy),
    busiest: risk(plans.busiest),
  };
}

function linkage(actual: PastContest): Backtest["precincts"] {
  const votes = actual.contest.precincts.map((tally) => sum(tally.votes));
  const unlinked = unlinkedPrecincts(actual);
  return {
    linked: votes.filter((total) => total > 0).length - unlinked.length,
    unlinked: unlinked.length,
    unlinkedVotes: sum(unlinked.map((index) => votes[index]!)),
  };
}

function expectation(model: ContestModel, { sides, winner, runnerUp }: ActualElection): Backtest["expected"] {
  const [ahead, behind] = [winner, runnerUp].map(
    (candidate) => model.shares[model.candidates.findIndex((name) => name === sides[candidate])],
  );
  if (ahead === undefined || behind === undefined || sides[winner] === sides[runnerUp]) return null;
  return { margin: 100 * (ahead - behind), uncertainty: 100 * model.uncertainty };
}

function notesOn(risk: BacktestRisks, precincts: Backtest["precincts"], { model }: ActualElection): string[] {
  const { unlinked, unlinkedVotes } = precincts;
  const { outsideVotes } = model.origins;
  return [
    risk.none === 0 && "The actual margin was out of the disruptions' reach, so every risk on it is zero.",
    "The near-tie figures are not what happened: they move the actual result, evenly in every precinct, to margins within reach on both sides of a tie.",
    unlinked > 0 &&
      `${count(unlinked, "precinct")} with ${count(unlinkedVotes, "vote")} matched none in the plan. Each is scored as a polling place that can be disrupted and has no team.`,
    outsideVotes > 0 &&
      `The margin includes your ${count(outsideVotes, "vote")} from the rest of the district.`,
  ].filter((note) => note !== false);
}

/** Plans from the past alone, then scores that plan and the baselines on a later election. */
export async function backtest(
  input: ForecastInput,
  actual: PastContest,
  options: BacktestOptions,
): Promise<Backtest> {
  const { sites, guards, attacks, timeLimit } = options;
  const forecast = buildForecast(input, occasionOf(actual));
  const game = buildGame(forecast, options);
  const election = actualElection(input, actual, sites);
  const precincts = linkage(actual);
  if (precincts.linked === 0) {
    throw new Refusal(
      `No precinct in ${actual.label} matches one in the earlier results, so the plan cannot be scored on it.`,
    );
  }

  const voters = expectedVoters(forecast, sites);
  const result = await solve(game, { method: "auto", timeLimit, voters });
  const busiest = range(sites.length)
    .sort((a, b) => voters[b]! - voters[a]!)
    .slice(0, guards);
  const plans = {
    plan: result.plan,
    none: onlyPattern([]),
    ...baselinePlans(game),
    busiest: onlyPattern(picksOf(busiest)),
  };

  const { model, winner, runnerUp } = election;
  const lead = model.shares[winner]! - model.shares[runnerUp]!;
  const risk = score(actualGame(election, attacks), plans);
  return {
    risk,
    nearTieRisk: score(nearTieGame(election, attacks), plans),
    plannedRisk: result.risk.upper,
    candidates: [model.candidates[winner]!, model.candidates[runnerUp]!],
    margin: { votes: Math.round(lead * model.turnout), points: 100 * lead },
    expected: expectation(forecast.contests[0]!, election),
    precincts,
    notes: notesOn(risk, precincts, election),
  };
}
