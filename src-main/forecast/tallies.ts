import { topValues } from "../solver/model/reach.ts";
import type { Scenario } from "../solver/model/types.ts";
import type { Layout } from "./layout.ts";
import type { ContestModel } from "./model.ts";
import { swingTo } from "./swing.ts";

/** One possible result, before it is rounded to whole votes. */
export interface AreaVotes {
  /** Per candidate, in the whole contest. */
  readonly totals: readonly number[];
  /** The weighted votes cast in person, at area * candidates + candidate. */
  readonly cells: Float64Array;
}

/** One possible result in whole votes. */
export interface Tallies {
  /** groups[group][site][candidate]: what a disruption costs on any one of the group's days. */
  readonly groups: readonly Scenario["tallies"][];
  readonly safe: readonly number[];
}

const SWING_ROUNDS = 3;

/** Swings `precinctVotes`, laid out like `model.votes`, to these shares of the expected turnout. */
export function areaVotes(
  model: ContestModel,
  { areas }: Layout,
  precinctVotes: Float64Array,
  shares: readonly number[],
): AreaVotes {
  const width = shares.length;
  const totals = shares.map((share) => share * model.turnout);
  const votes = precinctVotes.slice();
  swingTo(votes, totals, SWING_ROUNDS);
  const cells = new Float64Array(areas.length * width);
  areas.forEach(({ precincts, weights }, area) => {
    for (let candidate = 0; candidate < width; candidate++) {
      let total = 0;
      for (let i = 0; i < precincts.length; i++) {
        const cell = precincts[i]! * width + candidate;
        total += weights[i]! * votes[cell]! * model.inPerson[cell]!;
      }
      cells[area * width + candidate] = total;
    }
  });
  return { totals, cells };
}

/** The most that the attacks take off one candidate's lead over another when nothing is guarded, in votes. */
export function removableLead(
  { groups, totalAttacks }: Layout,
  { totals, cells }: AreaVotes,
  winner: number,
  rival: number,
): number {
  const width = totals.length;
  const best = groups.flatMap(({ count, attacks, areas, scales }) => {
    const leads = scales.map(
      (scale, site) => scale * (cells[areas[site]! * width + winner]! - cells[areas[site]! * width + rival]!),
    );
    return Array.from(topValues(leads, attacks), (lead) => ({ lead, count }));
  });
  let left = totalAttacks;
  let removed = 0;
  for (const { lead, count } of best.sort((a, b) => b.lead - a.lead)) {
    removed += lead * Math.min(count, left);
    left = Math.max(0, left - count);
  }
  return removed;
}

/** Rounds a result so that every lead in the whole contest stays as it is, to the vote. */
export function wholeTallies({ groups }: Layout, { totals, cells }: AreaVotes): Tallies {
  const width = totals.length;
  const exposed = totals.map(() => 0);
  const rounded = groups.map(({ count, areas, scales }) => {
    // Rounding running totals keeps the sites' rounding errors from adding up.
    const running = totals.map(() => 0);
    const rows = Array.from(areas, (area, site) =>
      totals.map((_, candidate) => {
        const before = Math.round(running[candidate]!);
        running[candidate]! += scales[site]! * cells[area * width + candidate]!;
        return Math.round(running[candidate]!) - before;
      }),
    );
    running.forEach((votes, candidate) => (exposed[candidate]! += count * Math.round(votes)));
    return rows;
  });
  const safe = totals.map((total, candidate) => Math.round(total) - exposed[candidate]!);
  // Like days repeat one rounding, which can overdraw a total. The same few votes for everyone change no lead.
  const overdrawn = Math.max(0, -Math.min(...safe));
  return { groups: rounded, safe: safe.map((votes) => votes + overdrawn) };
}
