import { sum } from "../../../statistics.ts";
import { coverageOf } from "../../model/result.ts";
import { TopAttack } from "../../model/top-attack.ts";
import type { Game, Scenario } from "../../model/types.ts";
import type { DayPlans, ElectionReach } from "../reach.ts";

/** With a smaller share of the votes at stake, the other days blur the margin too much for patterns to help. */
const MIN_SHARE = 0.75;
/** With few scenarios, each stands for several outcomes of the earlier days, at these standard deviations. */
const MAX_SPLIT_SCENARIOS = 12;
const DEVIATIONS = [-1.3, -0.5, 0, 0.5, 1.3];

/**
 * Where nearly all turns on the last day, a mix of patterns does better there than one. This is the game that the
 * day then is: each margin less what the attacker is likely to take from it earlier. It only guides a plan.
 */
export function lastDayGame(reach: ElectionReach, plans: DayPlans): Game | undefined {
  const last = reach.order.at(-1)!;
  const { source, copies } = reach.days[last]!;
  if (source.plan || copies > 1) return undefined;
  const coverages = plans.map((plan, day) => coverageOf(plan, reach.days[day]!.source.sites.length));
  const attack = new TopAttack(reach.days, reach.attacks);
  const cases = reach.scenarios.flatMap(({ weight, rivals }) =>
    rivals.map((rival) => {
      const total = attack.find(rival, (day, site, lead) => lead * (1 - coverages[day]![site]!));
      const earlier = { mean: 0, variance: 0 };
      let attacks = 0;
      attack.forEach((day, site, times, votes) => {
        if (day === last) attacks++;
        else {
          earlier.mean += times * votes;
          earlier.variance += times * votes * rival.days[day]!.lead[site]! * coverages[day]![site]!;
        }
      });
      return {
        weight: weight / rivals.length,
        rival,
        earlier,
        attacks,
        share: total > 0 ? 1 - earlier.mean / total : 0,
      };
    }),
  );
  const weights = sum(cases.map(({ weight }) => weight));
  if (!(sum(cases.map(({ weight, share }) => weight * share)) >= MIN_SHARE * weights)) return undefined;

  const scenarios = cases.flatMap(({ weight, rival, earlier }): Scenario[] => {
    const tallies = Array.from(rival.days[last]!.lead, (lead) => [Math.max(0, lead), 0]);
    const votes = sum(tallies.map((row) => row[0]!));
    const deviations = cases.length > MAX_SPLIT_SCENARIOS || earlier.variance === 0 ? [0] : DEVIATIONS;
    return deviations.map((deviation) => {
      const need = Math.max(
        1,
        rival.margin - Math.round(earlier.mean + deviation * Math.sqrt(earlier.variance)),
      );
      return { weight: weight / deviations.length, tallies, safe: [need, votes] };
    });
  });
  return {
    format: "pollwarden-game/1",
    candidates: ["Winner", "Rival"],
    sites: source.sites,
    guards: source.guards,
    attacks: Math.round(sum(cases.map(({ weight, attacks }) => weight * attacks)) / weights),
    scenarios,
    ...(source.constraints && { constraints: source.constraints }),
  };
}
