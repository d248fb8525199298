import type { Game, Scenario } from "../solver/model/types.ts";
import { range, sum } from "../statistics.ts";
import { checkLinks } from "./check-input.ts";
import { unlinkedPrecincts } from "./geography.ts";
import { layOut } from "./layout.ts";
import { lineUp } from "./line-up.ts";
import { buildForecast, type ContestModel } from "./model.ts";
import { sharesAtLead, type Finish } from "./outcomes.ts";
import { areaVotes, removableLead, talliesFor } from "./tallies.ts";
import type { ForecastInput, PastContest, Site } from "./types.ts";

/** The election that a backtest scores on. Its sites are the planned ones, then one per unlinked precinct. */
export interface ActualElection extends Finish {
  readonly model: ContestModel;
  readonly sites: readonly Site[];
  readonly lossShare: number;
  /** Per modelled candidate, the name on the same side in the forecast, or null. */
  readonly sides: readonly (string | null)[];
}

const NEAR_TIES_PER_SIDE = 50;
const BISECTIONS = 30;

/** Compared with the input's first contest, whose outside votes it takes over. */
export function actualElection(
  input: ForecastInput,
  actual: PastContest,
  planned: readonly Site[],
): ActualElection {
  const { history, settings } = input.contests[0]!;
  const newest = history.at(-1)!;
  const names = actual.contest.candidates.map(({ name }) => name);
  checkLinks(actual, input.precincts);
  const sides = lineUp(actual, newest, input.precincts).map(({ side }) =>
    side === null ? null : newest.contest.candidates[side]!.name,
  );
  const outsideVotes = Object.entries(settings.outsideVotes).flatMap(([side, votes]) =>
    sides.includes(side) ? [[names[sides.indexOf(side)]!, votes] as const] : [],
  );

  const links = actual.contest.precincts.map((_, index) => actual.links[index] ?? []);
  const strays = unlinkedPrecincts(actual).map((index, stray): Site => {
    const precinct = input.precincts + stray;
    links[index] = [precinct];
    return { name: actual.contest.precincts[index]!.name, serves: [{ precinct, share: 1 }] };
  });
  const [model] = buildForecast({
    ...input,
    precincts: input.precincts + strays.length,
    mailShare: actual.contest.precincts.some(({ mail }) => sum(mail ?? []) > 0) ? null : input.mailShare,
    contests: [
      {
        name: actual.contest.name,
        weight: 1,
        history: [{ ...actual, links }],
        settings: { margin: null, uncertainty: null, outsideVotes: Object.fromEntries(outsideVotes) },
      },
    ],
  }).contests as [ContestModel];
  const ranked = range(model.shares.length).sort((a, b) => model.shares[b]! - model.shares[a]!);
  return {
    model,
    sites: [...planned, ...strays],
    lossShare: input.lossShare,
    winner: ranked[0]!,
    runnerUp: ranked[1]!,
    sides: model.candidates.map((name) => sides[names.indexOf(name)] ?? null),
  };
}

function gameOf({ model, sites }: ActualElection, attacks: number, scenarios: readonly Scenario[]): Game {
  const names = sites.map(({ name }) => name);
  return {
    format: "pollwarden-game/1",
    candidates: model.candidates,
    sites: names,
    guards: sites.length,
    attacks,
    scenarios,
  };
}

export const actualGame = (election: ActualElection, attacks: number): Game =>
  gameOf(election, attacks, [{ weight: 1, ...talliesFor(election, election.model.shares, null) }]);

/** Leads spread evenly over those that the attacks can undo when nothing is guarded. */
function nearTies(election: ActualElection, finish: Finish, attacks: number): Scenario[] {
  const { model } = election;
  const layout = layOut([{ ...election, attacks }]);
  const at = (lead: number): number[] => sharesAtLead(model, finish, lead);
  let [within, beyond] = [0, model.shares[finish.winner]! + model.shares[finish.runnerUp]!];
  for (let step = 0; step < BISECTIONS; step++) {
    const lead = (within + beyond) / 2;
    if (
      removableLead(
        layout,
        areaVotes(model, layout, model.votes, at(lead)),
        finish.winner,
        finish.runnerUp,
      ) >=
      lead * model.turnout
    )
      within = lead;
    else beyond = lead;
  }
  return range(NEAR_TIES_PER_SIDE).map((index) => ({
    weight: beyond,
    ...talliesFor(election, at((within * (index + 0.5)) / NEAR_TIES_PER_SIDE), null),
  }));
}

export function nearTieGame(election: ActualElection, attacks: number): Game {
  const { winner, runnerUp } = election;
  return gameOf(election, attacks, [
    ...nearTies(election, { winner, runnerUp }, attacks),
    ...nearTies(election, { winner: runnerUp, runnerUp: winner }, attacks),
  ]);
}
