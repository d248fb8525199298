import { columnTotals, sum } from "../../statistics.ts";
import { type Freedom, freedomOf } from "../model/constraints.ts";
import { scenarioShares } from "../model/reach.ts";
import { type DayLimit, dayLeadsOf, type RivalByDay, TopAttack } from "../model/top-attack.ts";
import type { Plan } from "../model/types.ts";
import type { ElectionDay, ElectionGame } from "./types.ts";

/** One of the election's distinct days. `copies` counts how often the election lists it. */
export interface DistinctDay extends DayLimit {
  readonly source: ElectionDay;
  readonly freedom: Freedom;
}

/** One plan for each distinct day. */
export type DayPlans = readonly Plan[];

export interface ElectionScenario {
  /** Its place in the election's scenarios. */
  readonly index: number;
  /** Its share of the election's weight. */
  readonly weight: number;
  /** At least one; each has a positive margin that some attack can erase. */
  readonly rivals: readonly RivalByDay[];
}

/** What is left of an election once like days are merged, and the scenarios that no plan affects are dropped. */
export interface ElectionReach {
  readonly days: readonly DistinctDay[];
  /** For each of the election's days in turn, its place in `days`. */
  readonly order: readonly number[];
  /** The total, and no more than the days allow. */
  readonly attacks: number;
  readonly scenarios: readonly ElectionScenario[];
  /** Scenarios that are tied already, by place in the election's, and their share of its weight. */
  readonly tied: readonly number[];
  readonly tiedWeight: number;
}

/** Calls `compute` once for each distinct key. */
export function mapShared<Key, Value>(keys: readonly Key[], compute: (key: Key) => Value): Value[] {
  const known = new Map<Key, Value>();
  for (const key of keys) if (!known.has(key)) known.set(key, compute(key));
  return keys.map((key) => known.get(key)!);
}

/** totals[scenario][candidate], over all days and the safe votes. */
export function totalsOf({ days, scenarios, candidates }: ElectionGame): number[][] {
  const byDay = mapShared(
    days.map(({ tallies }) => tallies),
    (tallies) => tallies.map((rows) => columnTotals(rows, candidates.length)),
  );
  return scenarios.map(({ safe }, index) =>
    columnTotals([safe, ...byDay.map((totals) => totals[index]!)], candidates.length),
  );
}

export function electionReachOf(election: ElectionGame): ElectionReach {
  const sources = [...new Set(election.days)];
  const order = election.days.map((day) => sources.indexOf(day));
  const days = sources.map((source, place) => ({
    source,
    freedom: freedomOf(source),
    attacks: Math.min(source.attacks ?? Infinity, election.attacks, source.sites.length),
    copies: order.filter((other) => other === place).length,
  }));
  const attacks = Math.min(election.attacks, sum(days.map((day) => day.attacks * day.copies)));
  const unopposed = new TopAttack(days, attacks);
  const shares = scenarioShares(election);
  const scenarios: ElectionScenario[] = [];
  const tied: number[] = [];
  totalsOf(election).forEach((totals, index) => {
    const winner = totals.indexOf(Math.max(...totals));
    if (totals.lastIndexOf(totals[winner]!) !== winner) {
      tied.push(index);
      return;
    }
    const rivals = totals.flatMap((total, candidate) => {
      if (candidate === winner) return [];
      const leads = mapShared(
        sources.map(({ tallies }) => tallies[index]!),
        (rows) => {
          const lead = new Float64Array(rows.length);
          for (let site = 0; site < rows.length; site++)
            lead[site] = rows[site]![winner]! - rows[site]![candidate]!;
          return dayLeadsOf(lead);
        },
      );
      const rival = { margin: totals[winner]! - total, days: leads };
      return unopposed.find(rival, (_day, _site, lead) => lead) >= rival.margin ? [rival] : [];
    });
    if (rivals.length > 0) scenarios.push({ index, weight: shares[index]!, rivals });
  });
  return { days, order, attacks, scenarios, tied, tiedWeight: sum(tied.map((index) => shares[index]!)) };
}

/** The election's risk, given the chance of success in each scenario in reach. */
export function riskFrom(
  { scenarios, tiedWeight }: ElectionReach,
  chanceIn: (place: number) => number,
): number {
  return Math.min(1, tiedWeight + sum(scenarios.map(({ weight }, place) => weight * chanceIn(place))));
}
