import type { Exposure } from "../solver/model/types.ts";
import { count } from "../words.ts";

/** `subject` names the tallies, such as "this result". */
export function fewestLossesSentence(fewest: number | null, subject: string): string {
  if (fewest === null)
    return `No loss of polling places could change ${subject}, though a closer one may be at risk.`;
  if (fewest === 0) return `First place is tied in ${subject}, before any disruption.`;
  return `Losing as few as ${count(fewest, "polling place")} could change ${subject}.`;
}

export function exposureSentences(
  { fewestAttacks, fewestGuards }: Exposure,
  disruptions: number,
  subject: string,
): string[] {
  const losing = fewestLossesSentence(fewestAttacks, subject);
  if (!fewestAttacks) return [losing];
  const against = `against ${count(disruptions, "disruption")}`;
  if (fewestGuards === null) return [losing, `No fixed roster is safe ${against}.`];
  const { lower, upper } = fewestGuards;
  if (upper === 0)
    return [losing, `That result is safe ${against} with no teams, though a closer one may not be.`];
  const teams = lower === upper ? count(upper, "team") : `${lower} to ${count(upper, "team")}`;
  return [losing, `A fixed roster would need ${teams} to be safe ${against}.`];
}
