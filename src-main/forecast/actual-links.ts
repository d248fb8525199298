import { matchPrecincts } from "../import/match/match.ts";
import type { MatchPrecinct } from "../import/match/types.ts";

export interface ActualLinks {
  /** As in `PastContest`. */
  readonly links: readonly (readonly number[])[];
  /** How many links the app would have left for the user to confirm. */
  readonly unconfirmed: number;
}

/**
 * Ties a later election's precincts to those that a plan was made for, where nobody is there to review the matches.
 * It takes the matcher's proposals. A precinct that kept its name while its area changed also keeps its team.
 */
export function linkActual(actual: readonly MatchPrecinct[], planned: readonly MatchPrecinct[]): ActualLinks {
  const { pairs, unmatched } = matchPrecincts(actual, planned);
  const linked = new Map(pairs);
  const taken = new Set(linked.values());
  const link = (from: number, to: number | null = null): void => {
    if (to === null || linked.has(from) || taken.has(to)) return;
    linked.set(from, to);
    taken.add(to);
  };
  for (const { from, reason, suggestions } of unmatched)
    if (reason === "proposed") link(from, suggestions[0]);
  for (const { from, namesake } of unmatched) link(from, namesake);
  return {
    links: actual.map((_, index) => (linked.has(index) ? [linked.get(index)!] : [])),
    unconfirmed: linked.size - pairs.length,
  };
}
