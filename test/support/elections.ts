import { type Random, seededRandom } from "../../src-main/forecast/random.ts";
import type { ElectionDay, ElectionGame } from "../../src-main/solver/election/types.ts";
import { topSum } from "../../src-main/solver/model/reach.ts";
import type { Plan } from "../../src-main/solver/model/types.ts";
import { feasibleConstraints, oneOf } from "./arbitrary-games.ts";
import { mixOf, subsetsUpTo, sum } from "./brute-force.ts";
import { wholeBetween } from "./games.ts";

const names = (noun: string, count: number) => Array.from({ length: count }, (_, at) => `${noun} ${at + 1}`);

/** Safe votes that leave each candidate this far behind the first place. */
function safeVotesFor(days: readonly ElectionDay[], scenario: number, behind: readonly number[]): number[] {
  const totals = behind.map(
    (votes, c) => votes + sum(days.map(({ tallies }) => sum(tallies[scenario]!.map((row) => row[c]!)))),
  );
  return totals.map((total) => Math.max(...totals) - total);
}

/** Small enough for brute force, with like days, ties, millions that differ by one vote, and budgets of 0. */
export function smallElection(random: Random, candidates = oneOf(random, 2, 2, 2, 3, 4)): ElectionGame {
  const scenarioCount = oneOf(random, 1, 1, 2, 3);
  const [unit, most, jitter] = oneOf(random, [1, 3, 0], [1, 20, 0], [3_000_000, 3, 1], [1, 900_000, 0]);
  const votes = () => unit! * wholeBetween(random, 0, most!) + wholeBetween(random, 0, jitter!);
  const days: ElectionDay[] = [];
  for (let count = oneOf(random, 2, 2, 3, 3); days.length < count;) {
    const sites = names("Site", oneOf(random, days.length > 0 ? 0 : 1, 1, 2, 3, 3, 3, 4, 4, 4, 5));
    const guards = oneOf(random, 0, 1, 1, 1, 1, 2, 2, 6);
    const day = {
      sites,
      guards,
      tallies: Array.from({ length: scenarioCount }, () =>
        sites.map(() => Array.from({ length: candidates }, votes)),
      ),
      ...(random.uniform() < 0.6 && { attacks: oneOf(random, 0, 1, 1, 2, 2, 3) }),
      ...(random.uniform() < 0.3 && { constraints: feasibleConstraints(random, sites.length, guards) }),
      ...(random.uniform() < 0.3 && { voters: sites.map(() => wholeBetween(random, 0, 50)) }),
    };
    days.push(random.uniform() < 0.2 ? (days[0] ?? day) : day);
  }
  const scenarios = Array.from({ length: scenarioCount }, (_, scenario) => {
    const winner = wholeBetween(random, 0, candidates - 1);
    const behind = Array.from({ length: candidates }, (_, c) =>
      c === winner ? 0 : votes() + oneOf(random, 1, votes()),
    );
    return { weight: oneOf(random, 1, 1, 2.5, 0.1), safe: safeVotesFor(days, scenario, behind) };
  });
  return {
    candidates: names("Candidate", candidates),
    attacks: oneOf(random, 0, 2, 2, 3, 3, 3, 4, 4),
    scenarios,
    days,
  };
}

/** Per scenario, the chance of the attacker's best play, by recounting the votes after every history. */
export function bruteElectionRisks(election: ElectionGame, plans: readonly Plan[]): number[] {
  const { days, attacks } = election;
  const mixes = plans.map(mixOf);
  return election.scenarios.map(({ safe }, scenario) => {
    const before = safe.map(
      (votes, c) => votes + sum(days.map(({ tallies }) => sum(tallies[scenario]!.map((row) => row[c]!)))),
    );
    const winner = before.indexOf(Math.max(...before));
    const known = new Map<string, number>();
    const chance = (turn: number, left: number, totals: number[]): number => {
      const day = days[turn];
      if (!day) return totals.some((votes, c) => c !== winner && votes >= totals[winner]!) ? 1 : 0;
      const key = [turn, left, ...totals].join();
      if (known.has(key)) return known.get(key)!;
      const rows = day.tallies[scenario]!;
      const chances = subsetsUpTo([...day.sites.keys()], Math.min(left, day.attacks ?? left)).map((attack) =>
        sum(
          mixes[turn]!.map(({ strategy, weight }) => {
            const lost = attack.filter((site) => !strategy.includes(site));
            const after = totals.map((votes, c) => votes - sum(lost.map((site) => rows[site]![c]!)));
            return weight * chance(turn + 1, left - attack.length, after);
          }),
        ),
      );
      return known.set(key, Math.max(...chances)).get(key)!;
    };
    return chance(0, attacks, before);
  });
}

export function bruteElectionRisk(election: ElectionGame, plans: readonly Plan[]): number {
  const weights = election.scenarios.map(({ weight }) => weight);
  return sum(bruteElectionRisks(election, plans).map((risk, at) => risk * weights[at]!)) / sum(weights);
}

export interface CountyShape {
  readonly places: number;
  readonly guards: number;
  /** On each day. */
  readonly attacks: number;
  readonly scenarios: number;
  readonly earlyDays: number;
  /** Early voting is at this many large sites, with a quarter as many guards. Without it, at every place. */
  readonly earlySites?: number;
  readonly totalAttacks?: number;
  readonly candidates?: number;
  /** Whether each early day has its own turnout. */
  readonly unlike?: boolean;
}

/**
 * An invented county that casts half its votes early. Margins are spread evenly from a tie to the attacker's whole
 * reach, or with one scenario are 55% of it. Another `sample` gives fresh scenarios of the same county.
 */
export function countyElection(seed: string, shape: CountyShape, sample = ""): ElectionGame {
  const { places, guards, attacks, earlyDays, earlySites, candidates = 2 } = shape;
  const county = seededRandom("county election", seed);
  const expected = Array.from({ length: places }, () => {
    const voters = 900 * county.factor(0.25);
    const support = Array.from({ length: candidates }, () => county.factor(0.35));
    return support.map((share) => (voters * share) / sum(support));
  }).sort((a, b) => a[0]! / a[1]! - b[0]! / b[1]!);
  const random = seededRandom("county scenarios", seed, sample);
  const results = Array.from({ length: shape.scenarios }, () =>
    expected.map((row) => row.map((votes) => votes * random.factor(0.05))),
  );
  const dayOf = (siteCount: number, dayGuards: number, share: number): ElectionDay => ({
    sites: names("Site", siteCount),
    guards: dayGuards,
    attacks,
    tallies: results.map((rows) =>
      Array.from({ length: siteCount }, (_, site) => {
        const served = rows.slice(
          Math.floor((site * places) / siteCount),
          Math.floor(((site + 1) * places) / siteCount),
        );
        return rows[0]!.map((_, c) => Math.round(share * sum(served.map((row) => row[c]!))));
      }),
    ),
  });
  const earlyDay = (turnout: number) =>
    dayOf(earlySites ?? places, earlySites ? Math.ceil(earlySites / 4) : guards, turnout / 2 / earlyDays);
  const like = earlyDay(1);
  const early = Array.from({ length: earlyDays }, (_, day) =>
    shape.unlike ? earlyDay(0.5 + (day + 0.5) / earlyDays) : like,
  );
  const days = [...early, dayOf(places, guards, 0.5)];
  const total = shape.totalAttacks ?? attacks * days.length;
  const scenarios = results.map((_, scenario) => {
    const winner = scenario % candidates;
    const share = results.length > 1 ? (scenario + random.uniform()) / results.length : 0.55;
    const behind = expected[0]!.map((_, rival) => {
      const tops = days.flatMap(({ tallies }) =>
        tallies[scenario]!.map((row) => row[winner]! - row[rival]!)
          .sort((a, b) => b - a)
          .slice(0, attacks),
      );
      return Math.ceil(share * topSum(Float64Array.from(tops), total));
    });
    return { weight: 1, safe: safeVotesFor(days, scenario, behind) };
  });
  return { candidates: names("Candidate", candidates), attacks: total, scenarios, days };
}
