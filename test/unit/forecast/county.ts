import { seededRandom } from "../../../src-main/forecast/random.ts";
import type { ContestInput, ForecastInput, PastContest, Site } from "../../../src-main/forecast/types.ts";
import type { Game, Scenario } from "../../../src-main/solver/model/types.ts";
import { range, sum } from "../../../src-main/statistics.ts";

type Rows = number[][];

interface PastOptions {
  label?: string;
  date?: string;
  office?: string;
  names?: string[];
  parties?: (string | null)[];
  mail?: Rows;
  early?: Rows;
  unplaced?: number[];
  links?: number[][];
  lineUp?: PastContest["lineUp"];
}

export function past(votes: Rows, options: PastOptions = {}): PastContest {
  const names = options.names ?? ["Oak", "Elm", "Ash", "Fir", "Yew"].slice(0, votes[0].length);
  return {
    label: options.label ?? "the last election",
    date: options.date,
    contest: {
      name: options.office ?? "Mayor",
      candidates: names.map((name, index) => ({ name, party: options.parties?.[index] ?? null })),
      precincts: votes.map((row, index) => ({
        name: `Precinct ${index}`,
        county: null,
        votes: row,
        mail: options.mail?.[index] ?? null,
        early: options.early?.[index] ?? null,
      })),
      unplaced: options.unplaced ?? names.map(() => 0),
      unfit: null,
    },
    links: options.links ?? votes.map((_, index) => [index]),
    lineUp: options.lineUp ?? {},
  };
}

export function contest(history: PastContest[], settings = {}, name = "Mayor", weight = 1): ContestInput {
  return {
    name,
    weight,
    history,
    settings: { margin: null, uncertainty: null, outsideVotes: {}, ...settings },
  };
}

export function input(contests: ContestInput[], overrides: Partial<ForecastInput> = {}): ForecastInput {
  const precincts = contests[0]?.history.at(-1)?.contest.precincts.length ?? 0;
  return { precincts, contests, mailShare: null, lossShare: 1, earlyVoting: false, ...overrides };
}

export const ownSites = (precincts: number, share = 1): Site[] =>
  range(precincts).map((precinct) => ({ name: `Site ${precinct}`, serves: [{ precinct, share }] }));

/** Precincts of 600 to 1,400 voters, which lean either way around the given shares. */
export function countyVotes(precincts: number, shares = [0.505, 0.495], seed = "county"): Rows {
  const random = seededRandom(seed);
  const rows = range(precincts).map(() => {
    const size = 600 + 800 * random.uniform();
    const leans = shares.map((share) => share * Math.exp(0.4 * random.normal()));
    return leans.map((lean) => (size * lean) / sum(leans));
  });
  const totals = shares.map((_, candidate) => sum(rows.map((row) => row[candidate])));
  return rows.map((row) =>
    row.map((votes, candidate) => Math.round((votes * shares[candidate] * sum(totals)) / totals[candidate])),
  );
}

export const totalsOf = ({ tallies, safe }: Scenario): number[] =>
  safe.map((votes, candidate) => votes + sum(tallies.map((tally) => tally[candidate])));

export const weightedMean = (game: Game, value: (scenario: Scenario) => number): number =>
  sum(game.scenarios.map((scenario) => scenario.weight * value(scenario))) /
  sum(game.scenarios.map(({ weight }) => weight));

/** Whether the attacks change the winner when nothing is guarded. */
export function isOpen(scenario: Scenario, attacks: number): boolean {
  const totals = totalsOf(scenario);
  const winner = totals.indexOf(Math.max(...totals));
  return totals.some((total, rival) => {
    const leads = scenario.tallies.map((tally) => Math.max(0, tally[winner] - tally[rival]));
    return rival !== winner && sum(leads.sort((a, b) => b - a).slice(0, attacks)) >= totals[winner] - total;
  });
}
