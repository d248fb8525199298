import { groupBy } from "../collections.ts";
import { bestAssignment } from "./assignment.ts";
import { without, type NameMatches } from "./by-name.ts";
import { neighborCounter } from "./by-order.ts";
import { candidateFinder } from "./candidates.ts";
import type { Entry, Pair } from "./types.ts";

const MOST_SUGGESTIONS = 5;
/** Past this, precincts with unlike names are not compared by their votes alone. */
const MOST_COMPARISONS = 250_000;
const BY_VOTES = 6;
const PER_NEIGHBOR = 2.5;
/** A precinct that is already paired may still be the target of a merge. */
const TAKEN = 4;
/** Names with nothing in common have odds of about this, however they differ. */
const UNLIKE_NAMES = 1;
const LEAST_ODDS = 2.5;

/** The likeliest counterparts of each precinct that `known` leaves over. First choices are one to one. */
export function suggestions(
  from: readonly Entry[],
  to: readonly Entry[],
  known: readonly Pair[],
  { odds, swing }: Pick<NameMatches, "odds" | "swing">,
): Map<Entry, Entry[]> {
  const [open, free] = [without(from, known, "from"), without(to, known, "to")];
  if (open.length === 0) return new Map();
  const [findFree, findAny] = [candidateFinder(free), candidateFinder(to)];
  const isFree = new Set(free);
  const neighbors = neighborCounter(known);
  const byVotes = (a: Entry): Entry[] =>
    swing && a.voters > 0 && open.length * free.length <= MOST_COMPARISONS
      ? free
          .map((b) => ({
            b,
            weight: swing.evidence({ from: a, to: b }) + PER_NEIGHBOR * neighbors({ from: a, to: b }),
          }))
          .sort((x, y) => y.weight - x.weight)
          .slice(0, BY_VOTES)
          .map(({ b }) => b)
      : [];
  const edges = open.flatMap((a) =>
    [...new Set([...findFree(a), ...findAny(a), ...byVotes(a)])]
      .sort((x, y) => x.index - y.index)
      .flatMap((b) => {
        const pair = { from: a, to: b };
        const name = odds(pair);
        if (!isFree.has(b)) return name > LEAST_ODDS + 2 ? [{ ...pair, weight: name - TAKEN }] : [];
        // A split or a merge fits no single precinct's votes, so they count for less against a pair than for it.
        const evidence = swing?.evidence(pair) ?? 0;
        const weight =
          Math.max(UNLIKE_NAMES, name) +
          (evidence > 0 ? evidence : evidence / 2) +
          PER_NEIGHBOR * neighbors(pair);
        return weight > LEAST_ODDS ? [{ ...pair, weight }] : [];
      }),
  );
  const first = new Set(bestAssignment(edges.filter((edge) => isFree.has(edge.to))));
  const rank = (edge: (typeof edges)[number]): number => edge.weight + (first.has(edge) ? TAKEN : 0);
  return new Map(
    [...groupBy(edges, (edge) => edge.from)].map(([a, own]) => [
      a,
      own
        .sort((x, y) => rank(y) - rank(x) || x.to.index - y.to.index)
        .slice(0, MOST_SUGGESTIONS)
        .map((edge) => edge.to),
    ]),
  );
}
