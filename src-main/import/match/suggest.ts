import { groupBy } from "../collections.ts";
import { bestAssignment } from "./assignment.ts";
import { without, type NameMatches } from "./by-name.ts";
import { neighborCounter } from "./by-order.ts";
import { candidateFinder } from "./candidates.ts";
import type { Swing } from "./swing.ts";
import type { Entry, Pair } from "./types.ts";

const MAX_SUGGESTIONS = 5;
/** Past this, precincts with unlike names are not compared by their votes alone. */
const MAX_COMPARISONS = 250_000;
const MAX_BY_VOTES = 6;

// All in log odds.
const PER_NEIGHBOR = 2.5;
/** Names with nothing in common have this, however they differ. */
const UNLIKE_NAMES = 1;
/** For two towns that are both in both files. */
const OTHER_TOWN = -3;
/** Below this, a name gives no reason to think of a precinct. */
const SOMEWHAT_ALIKE = 4.5;
/** Against a precinct that is already paired, and for it again where it grew by this one's voters. */
const TAKEN = 4;
const LEAST_ODDS = 2.5;

export interface Suggestion {
  readonly to: Entry;
  /** Neither its name nor its place in the file speaks for it: only its votes, as some precinct's always do. */
  readonly isGuess: boolean;
}

type Weighed = Pair & Suggestion & { readonly weight: number };

function hasAbsorbed(pair: Pair, other: Entry, swing: Swing | null): boolean {
  const gap = swing?.sizeGap(pair)?.gap ?? 0;
  return gap > 0 && Math.abs(gap - Math.log1p(other.voters / pair.from.voters)) < 0.75 * gap;
}

/** The likeliest counterparts of each precinct that `known` leaves over. First choices are one to one, but for merges. */
export function suggestions(
  from: readonly Entry[],
  to: readonly Entry[],
  known: readonly Pair[],
  { odds, swing }: Pick<NameMatches, "odds" | "swing">,
): Map<Entry, Suggestion[]> {
  const [open, free] = [without(from, known, "from"), without(to, known, "to")];
  if (open.length === 0) return new Map();
  const [findFree, findAny] = [candidateFinder(free), candidateFinder(to)];
  const holders = new Map(known.map((pair) => [pair.to, pair]));
  const keptTowns = new Set(known.flatMap((pair) => (pair.from.stem === pair.to.stem ? pair.to.stem : [])));
  const neighbors = neighborCounter(known);

  const byVotes = (a: Entry): Entry[] => {
    if (!swing || a.voters === 0 || open.length * free.length > MAX_COMPARISONS) return [];
    const weightOf = (pair: Pair): number => swing.evidence(pair) + PER_NEIGHBOR * neighbors(pair);
    return free
      .map((b) => ({ b, weight: weightOf({ from: a, to: b }) }))
      .sort((x, y) => y.weight - x.weight)
      .slice(0, MAX_BY_VOTES)
      .map(({ b }) => b);
  };
  const weigh = (pair: Pair): Weighed[] => {
    const [name, holder] = [odds(pair), holders.get(pair.to)];
    if (holder) {
      const weight = hasAbsorbed(holder, pair.from, swing) ? name : name - TAKEN;
      return name > SOMEWHAT_ALIKE ? [{ ...pair, weight, isGuess: false }] : [];
    }
    const stems = [pair.from.stem, pair.to.stem];
    const isOtherTown = stems[0] !== stems[1] && stems.every((stem) => stem !== "" && keptTowns.has(stem));
    const evidence = swing?.evidence(pair) ?? 0;
    // A split or a merge fits no single precinct's votes, so they count for less against a pair than for it.
    const weight =
      Math.max(UNLIKE_NAMES, name) +
      (isOtherTown ? OTHER_TOWN : 0) +
      (evidence > 0 ? evidence : evidence / 2) +
      PER_NEIGHBOR * neighbors(pair);
    const isGuess = name < SOMEWHAT_ALIKE && free.length > 1;
    return weight > LEAST_ODDS || name > SOMEWHAT_ALIKE ? [{ ...pair, weight, isGuess }] : [];
  };

  const edges = open.flatMap((a) =>
    [...new Set([...findFree(a), ...findAny(a), ...byVotes(a)])]
      .sort((x, y) => x.index - y.index)
      .flatMap((b) => weigh({ from: a, to: b })),
  );
  const first = new Set(
    bestAssignment(edges.filter((edge) => !holders.has(edge.to) && edge.weight > LEAST_ODDS)),
  );
  const rank = (edge: Weighed): number => edge.weight + (first.has(edge) ? TAKEN / 2 : 0);
  const likelyNeighbors = neighborCounter([...known, ...first]);
  return new Map(
    [...groupBy(edges, (edge) => edge.from)].map(([a, own]) => [
      a,
      own
        .sort((x, y) => rank(y) - rank(x))
        .slice(0, MAX_SUGGESTIONS)
        .map((edge) => ({ to: edge.to, isGuess: edge.isGuess && likelyNeighbors(edge) === 0 })),
    ]),
  );
}
