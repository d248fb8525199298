import { type Random, seededRandom } from "../../src-main/forecast/random.ts";
import type { Game, Scenario } from "../../src-main/solver/model/types.ts";

export function scenarioOf(tallies: readonly (readonly number[])[], rest: Partial<Scenario> = {}): Scenario {
  return { weight: 1, tallies, safe: tallies[0]!.map(() => 0), ...rest };
}

export function gameOf(guards: number, attacks: number, ...scenarios: Scenario[]): Game {
  const { tallies, safe } = scenarios[0]!;
  return {
    format: "pollwarden-game/1",
    candidates: safe.map((_, candidate) => `Candidate ${candidate + 1}`),
    sites: tallies.map((_, site) => `Site ${site + 1}`),
    guards,
    attacks,
    scenarios,
  };
}

/** Two candidates. The first has these leads, and safe votes make its margin `margin`. */
export function scenarioOfLeads(leads: readonly number[], margin: number, weight = 1): Scenario {
  const extra = margin - leads.reduce((sum, lead) => sum + lead, 0);
  const split = (lead: number) => [Math.max(0, lead), Math.max(0, -lead)];
  return { weight, tallies: leads.map(split), safe: split(extra) };
}

export const wholeBetween = (random: Random, least: number, most: number) =>
  least + Math.floor(random.uniform() * (most - least + 1));

export function uniformTallies(random: Random, sites: number, candidates: number, least = 0, most = 100) {
  return Array.from({ length: sites }, () =>
    Array.from({ length: candidates }, () => wholeBetween(random, least, most)),
  );
}

export function withNoise(random: Random, tallies: Scenario["tallies"], variance: number) {
  return tallies.map((row) =>
    row.map((votes) => Math.max(0, Math.round(votes + Math.sqrt(variance) * random.normal()))),
  );
}

export interface Shape {
  readonly sites: number;
  readonly candidates: number;
  readonly guards: number;
  readonly attacks: number;
  readonly scenarios: number;
}

/** As in the paper: tallies uniform from 0 to 100 and, with several scenarios, Gaussian noise of variance 10. */
export function paperGame(seed: string, { sites, candidates, guards, attacks, scenarios }: Shape): Game {
  const random = seededRandom("paper game", seed);
  const tallies = uniformTallies(random, sites, candidates);
  const all = Array.from({ length: scenarios }, () =>
    scenarioOf(scenarios > 1 ? withNoise(random, tallies, 10) : tallies),
  );
  return gameOf(guards, attacks, ...all);
}

/** A size drawn from the paper's range. */
export function paperShape(seed: string): Shape {
  const random = seededRandom("paper shape", seed);
  const oneOf = (...values: number[]) => values[wholeBetween(random, 0, values.length - 1)]!;
  return {
    sites: oneOf(20, 30, 40, 50, 60),
    candidates: oneOf(2, 3, 5, 8, 16),
    guards: oneOf(2, 3, 4, 5, 6),
    attacks: oneOf(2, 3, 4),
    scenarios: oneOf(1, 1, 1, 6, 20, 60),
  };
}
