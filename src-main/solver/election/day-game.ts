import { columnTotals } from "../../statistics.ts";
import type { Game } from "../model/types.ts";
import { totalsOf } from "./reach.ts";
import type { ElectionGame } from "./types.ts";

/** The game in which only this day is attacked: the other days' votes are safe. It shares the day's tallies. */
export function dayGame(election: ElectionGame, day: number, totals = totalsOf(election)): Game {
  const { sites, guards, attacks = Infinity, tallies, constraints } = election.days[day]!;
  return {
    format: "pollwarden-game/1",
    candidates: election.candidates,
    sites,
    guards,
    attacks: Math.min(attacks, election.attacks),
    scenarios: election.scenarios.map(({ weight }, index) => {
      const today = columnTotals(tallies[index]!, election.candidates.length);
      return { weight, tallies: tallies[index]!, safe: totals[index]!.map((votes, c) => votes - today[c]!) };
    }),
    ...(constraints && { constraints }),
  };
}
