import { seededRandom } from "../../src-main/forecast/random.ts";
import { topSum } from "../../src-main/solver/model/reach.ts";
import type { Game } from "../../src-main/solver/model/types.ts";
import { gameOf, type Shape } from "./games.ts";

/**
 * An invented county with a close race. With several scenarios, any candidate may win, by a margin spread evenly
 * from a tie to the attacker's whole reach, and each site's votes vary by 5%. With one, the margin is 55% of that reach.
 */
export function countyGame(seed: string, { sites, candidates, guards, attacks, scenarios }: Shape): Game {
  const random = seededRandom("county game", seed);
  const expected = Array.from({ length: sites }, () => {
    const voters = 900 * random.factor(0.25);
    const support = Array.from({ length: candidates }, () => random.factor(0.35));
    const total = support.reduce((a, b) => a + b);
    return support.map((share) => (voters * share) / total);
  });
  const all = Array.from({ length: scenarios }, (_, index) => {
    const tallies = expected.map((row) => row.map((votes) => Math.round(votes * random.factor(0.05))));
    const winner = index % candidates;
    const behind = expected[0]!.map((_, rival) => {
      const lead = Float64Array.from(tallies, (row) => row[winner]! - row[rival]!);
      const share = scenarios > 1 ? (index + random.uniform()) / scenarios : 0.55;
      const margin = Math.ceil(share * topSum(lead, attacks));
      return margin - lead.reduce((a, b) => a + b);
    });
    return { weight: 1, tallies, safe: behind.map((votes) => Math.max(...behind) - votes) };
  });
  return gameOf(guards, attacks, ...all);
}
