import fc from "fast-check";
import { type Random, seededRandom } from "../../src-main/forecast/random.ts";
import type { Constraints, Game, Plan, Scenario } from "../../src-main/solver/model/types.ts";
import { sum } from "./brute-force.ts";
import { gameOf, wholeBetween } from "./games.ts";

/** Seeded runs. POLLWARDEN_SOAK=50 runs fifty times as many, from a fresh seed. */
export function runs(numRuns: number) {
  const soak = Number(process.env.POLLWARDEN_SOAK ?? 0);
  return soak > 0
    ? { numRuns: numRuns * soak, endOnFailure: true }
    : { numRuns, seed: 2016, endOnFailure: true };
}

export const seeds = fc.noBias(fc.nat()).map((seed) => seededRandom(String(seed)));

export const oneOf = <T>(random: Random, ...values: T[]) =>
  values[wholeBetween(random, 0, values.length - 1)]!;

export const shuffled = (random: Random, count: number) =>
  Array.from({ length: count }, (_, item) => ({ item, key: random.uniform() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);

function closeScenario(random: Random, sites: number, candidates: number): Scenario {
  // Millions that differ by single votes are where a MILP's tolerances bite.
  const [unit, most, jitter] = oneOf(random, [1, 3, 0], [1, 20, 0], [3_000_000, 3, 1], [1, 9_000_000, 0]) as [
    number,
    number,
    number,
  ];
  const votes = () => unit * wholeBetween(random, 0, most) + wholeBetween(random, 0, jitter);
  const tallies = Array.from({ length: sites }, () => {
    const isEmpty = random.uniform() < 0.1;
    return Array.from({ length: candidates }, () => (isEmpty ? 0 : votes()));
  });
  // Left to chance, most races would be landslides, so safe votes usually bring the rivals close.
  const totals = tallies[0]!.map((_, candidate) => sum(tallies.map((row) => row[candidate]!)));
  const winner = wholeBetween(random, 0, candidates - 1);
  const top = Math.max(...totals) + 2 * (unit * most + jitter);
  const isLevelled = random.uniform() < 0.8;
  const safe = totals.map((total, c) =>
    isLevelled ? top - total - (c === winner ? 0 : Math.max(1, votes())) : 0,
  );
  return { weight: oneOf(random, 1, 1, 1, 2.5, 0.1, 1e-9), tallies, safe };
}

/** Small enough for brute force, with ties, zero rows, negative leads, many rivals and budgets of 0 or above n. */
export function smallGame(random: Random): Game {
  const sites = oneOf(random, 1, 3, 4, 5, 6, 6, 7, 7);
  const candidates = oneOf(random, 1, 2, 2, 2, 3, 3, 3, 4, 4, 6);
  const budget = () => oneOf(random, 0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, sites + 2);
  const scenarios = Array.from({ length: oneOf(random, 1, 1, 2, 3) }, () =>
    closeScenario(random, sites, candidates),
  );
  return gameOf(budget(), budget(), ...scenarios);
}

/** Too large for brute force to be quick, and large enough for the searches to prune. Core-LP can solve it. */
export function townGame(random: Random): Game {
  const sites = wholeBetween(random, 9, 12);
  const candidates = oneOf(random, 2, 4, 8, 16);
  const scenarios = Array.from({ length: oneOf(random, 1, 1, 3) }, () =>
    closeScenario(random, sites, candidates),
  );
  return gameOf(wholeBetween(random, 2, 6), wholeBetween(random, 2, 4), ...scenarios);
}

/** The floor is sometimes the highest that can be met. */
export function feasibleConstraints(random: Random, siteCount: number, guards: number): Constraints {
  const order = shuffled(random, siteCount);
  const always = order.splice(0, Math.min(guards, oneOf(random, 0, 0, 1, 2)));
  const never = order.splice(0, oneOf(random, 0, 0, 1, 2));
  const highest = order.length > 0 ? Math.min(1, (guards - always.length) / order.length) : 1;
  return { always, never, minimumCoverage: highest * oneOf(random, 0, 0, 0.3, 0.9, 1) };
}

export function constrainedGame(random: Random): Game {
  const game = smallGame(random);
  return { ...game, constraints: feasibleConstraints(random, game.sites.length, game.guards) };
}

/** Any plan, whatever the budget. */
export function anyPlan(random: Random, siteCount: number): Plan {
  const weights = Array.from({ length: oneOf(random, 1, 1, 2, 6) }, () => random.uniform());
  return weights.map((weight) => {
    const order = shuffled(random, siteCount);
    const picks = Array.from({ length: oneOf(random, 1, 2, 3) }, () => {
      const sites = order.splice(0, oneOf(random, 1, 2, 3, siteCount));
      return { sites, count: Math.min(sites.length, oneOf(random, 0, 1, 1, 2)) };
    });
    return { probability: weight / sum(weights), picks };
  });
}
