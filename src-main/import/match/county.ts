import { sum } from "../../statistics.ts";
import { maxBy } from "../collections.ts";
import { matchByName, without, type NameMatches } from "./by-name.ts";
import { matchByOrder } from "./by-order.ts";
import { changedAreas, type Doubt } from "./changed-areas.ts";
import { partsOf } from "./splits.ts";
import { suggestions } from "./suggest.ts";
import { fitSwing, guessSwings, type Swing } from "./swing.ts";
import type { Entry, Matching, Pair, Unmatched } from "./types.ts";

/** The log odds that keeping its name gives a precinct in a town that may have been renumbered. */
const KEPT_NAME = 1.5;
const ENOUGH_FOR_A_SWING = 300;
/** The log odds of a typical pair, where the names pair the right precincts in two like elections. */
const GOOD_FIT = 1.5;

/** Names can pair too few precincts to show the swing, or the wrong ones, as when a whole county is renumbered. */
function countySwing(from: readonly Entry[], to: readonly Entry[], named: NameMatches): Swing | null {
  const [before, after] = [from.slice(0, ENOUGH_FOR_A_SWING), to.slice(0, ENOUGH_FOR_A_SWING)];
  const sample = new Set(before);
  const pairs = named.pairs.filter((pair) => sample.has(pair.from));
  const byName = named.swing ? sum(pairs.map(named.swing.evidence)) : 0;
  if (byName > GOOD_FIT * pairs.length) return named.swing;

  const inOrder = (swing: Swing): { runs: Pair[]; odds: number } => {
    const runs = matchByOrder(before, after, [], swing.evidence);
    return { runs, odds: sum(runs.map(swing.evidence)) };
  };
  const runs = maxBy(guessSwings(from, to).map(inOrder), ({ odds }) => odds)?.runs ?? [];
  const swing = fitSwing(from, to, runs);
  const isBetter = swing && runs.length >= pairs.length / 3 && sum(runs.map(swing.evidence)) > 1.5 * byName;
  return isBetter ? swing : named.swing;
}

const sharesWording = ({ from, to }: Pair): boolean => (from.stem === "") === (to.stem === "");

/** What is left once `pairs` are made. */
function forReview(
  from: readonly Entry[],
  to: readonly Entry[],
  { pairs, proposed }: { readonly pairs: readonly Pair[]; readonly proposed: readonly Pair[] },
  named: NameMatches,
): Unmatched[] {
  const counterparts = (some: readonly Pair[]): Map<Entry, Entry> =>
    new Map(some.map((pair) => [pair.from, pair.to]));
  const [namesakes, proposals] = [counterparts(named.pairs), counterparts(proposed)];
  const suggested = suggestions(from, to, [...pairs, ...proposed], named);
  const taken = new Set([...named.pairs, ...proposed].map((pair) => pair.to));
  return without(from, pairs, "from").map((entry) => {
    const [proposal, namesake] = [proposals.get(entry), namesakes.get(entry)];
    const own = suggested.get(entry) ?? [];
    const likely = [proposal ?? [], own.map((each) => each.to), namesake ?? []].flat();
    const free = [...new Set(likely)].filter((other) => other === namesake || !taken.has(other));
    const parts = proposal || free[0] !== likely[0] ? likely.slice(0, 1) : partsOf(entry, free, named);
    return {
      from: entry.index,
      reason: proposal ? "proposed" : namesake ? "changed" : "unsure",
      suggestions: [...new Set([...parts, ...likely])].map(({ index }) => index),
      parts: own[0]?.isGuess ? 0 : parts.length,
      namesake: namesake?.index ?? null,
    };
  });
}

/** Matches one county's precincts: by name, less what the votes deny; then by order; and suggests for the rest. */
export function matchCounty(from: readonly Entry[], to: readonly Entry[], county: string): Matching {
  const named = matchByName(from, to, county);
  const swing = countySwing(from, to, named);
  const leftOver = { from: without(from, named.pairs, "from"), to: without(to, named.pairs, "to") };
  const areas = named.pairs.filter((pair) => !(pair.from.mayBePool && pair.to.mayBePool));
  const doubts = swing ? changedAreas(areas, leftOver, swing) : new Map<Pair, Doubt>();

  const namesakes = new Map(named.pairs.map((pair) => [pair.from, pair.to]));
  const isNamed = (pair: Pair): boolean => namesakes.get(pair.from) === pair.to;
  const sure = named.pairs.filter((pair) => !doubts.has(pair));
  const inOrder = swing
    ? matchByOrder(from, to, sure, (pair) => swing.evidence(pair) + (isNamed(pair) ? KEPT_NAME : 0))
    : [];
  const byOrder = inOrder.filter((pair) => !isNamed(pair));
  const confirmed = new Set(inOrder.filter(isNamed).map((pair) => pair.from));
  const moved = new Set(byOrder.flatMap((pair) => [pair.from, pair.to]));
  const kept = named.pairs.filter((pair) => {
    const doubt = doubts.get(pair);
    if (doubt === "some-changed") return !moved.has(pair.from) && !moved.has(pair.to);
    return doubt === undefined || (doubt === "mostly-changed" && confirmed.has(pair.from));
  });
  // A name too short to decide by is still support enough for a pair that order and votes single out.
  const claimed = new Set(named.pairs.flatMap((pair) => [pair.from, pair.to]));
  const isSupported = (pair: Pair): boolean =>
    !claimed.has(pair.from) &&
    !claimed.has(pair.to) &&
    sharesWording(pair) &&
    named.isCompatible(pair) &&
    swing!.evidence(pair) > 0;
  const pairs = [...kept, ...byOrder.filter(isSupported)];
  const proposed = byOrder.filter((pair) => !isSupported(pair));
  return {
    pairs: pairs.map((pair) => [pair.from.index, pair.to.index]),
    unmatched: forReview(from, to, { pairs, proposed }, { ...named, swing }),
  };
}
