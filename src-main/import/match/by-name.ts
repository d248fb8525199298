// Finds the pairs that the names support, learning on the way which differences are only a file's habit.
import { mean, sum } from "../../statistics.ts";
import { cached, groupBy } from "../collections.ts";
import { bestAssignment, margins } from "./assignment.ts";
import { candidateFinder } from "./candidates.ts";
import { BROAD_HABITS, differences, type Context, type Difference } from "./differences.ts";
import { readingOf } from "./name.ts";
import { fitSwing, type Swing } from "./swing.ts";
import type { Entry, Pair } from "./types.ts";

/** The log odds for a pair whose names read the same. */
const SAME_NAME = 12;
const FEWEST_USES = 3;
/** The log odds by which a pair must beat every other way to pair its precincts. */
const LEAST_MARGIN = 2;
/** The log odds that the votes of a renamed town must give, all told. */
const RENAMING_EVIDENCE = 8;
const MAX_DOUBT_FOR_FREE = 5;
/** A part this much smaller than the rest of a precinct makes no split worth reviewing. */
const SLIVER = 0.15;

interface Candidate extends Pair {
  readonly differences: readonly Difference[];
}

type Weighed = Candidate & { readonly weight: number; readonly evidence: number };

export function without(entries: readonly Entry[], pairs: readonly Pair[], side: "from" | "to"): Entry[] {
  const paired = new Set(pairs.map((pair) => pair[side]));
  return entries.filter((entry) => !paired.has(entry));
}

/** The pairs whose names read the same, and like no other name in either file. */
function sameNames(from: readonly Entry[], to: readonly Entry[]): Pair[] {
  const keys = [
    (entry: Entry) => entry.written,
    (entry: Entry) => `${entry.code}|${entry.text}`,
    (entry: Entry) => entry.text,
    (entry: Entry) => entry.squashed,
    (entry: Entry) => `${entry.code}|${readingOf(entry)}`,
    readingOf,
  ];
  const pairs: Pair[] = [];
  const paired = new Set<Entry>();
  for (const key of keys) {
    if (pairs.length === Math.min(from.length, to.length)) break;
    const targets = groupBy(to, key);
    for (const [text, [a, rival]] of groupBy(from, key)) {
      const [b, other] = targets.get(text) ?? [];
      if (!b || rival || other || paired.has(a) || paired.has(b) || !/[\p{L}\p{N}]/u.test(text)) continue;
      pairs.push({ from: a, to: b });
      paired.add(a).add(b);
    }
  }
  return pairs;
}

/** Codes are trusted as far as the precincts with the same name bear them out. */
function contextOf(
  from: readonly Entry[],
  to: readonly Entry[],
  county: string,
  same: readonly Pair[],
): Context {
  const agreement = (codeOf: (entry: Entry) => string): number | null => {
    const coded = same.filter((pair) => codeOf(pair.from) !== "" && codeOf(pair.to) !== "");
    return coded.length < FEWEST_USES
      ? null
      : mean(coded.map((pair) => Number(codeOf(pair.from) === codeOf(pair.to))));
  };
  return {
    county,
    fromStems: new Set(from.map(({ stem }) => stem)),
    toStems: new Set(to.map(({ stem }) => stem)),
    sharesStatedCodes: (agreement(({ statedCode }) => statedCode) ?? 1) >= 0.8,
    sharesNameCodes: (agreement(({ code, statedCode }) => code || statedCode) ?? 1) >= 0.8,
  };
}

/** `size` is the number of precincts in the shorter file. */
function byHabit<C extends Candidate>(candidates: readonly C[], size: number): Map<string, C[]> {
  const groups = new Map<string, C[]>();
  for (const candidate of candidates) {
    for (const habit of new Set(candidate.differences.flatMap(({ habits }) => habits)))
      cached(groups, habit, () => []).push(candidate);
  }
  for (const habit of BROAD_HABITS) if ((groups.get(habit)?.length ?? 0) < size / 2) groups.delete(habit);
  return groups;
}

/** How many pairs each habit could explain, less where it would give several names the same counterpart. */
function possibleUses(candidates: readonly Candidate[], size: number): Map<string, number> {
  return new Map(
    [...byHabit(candidates, size)].map(([habit, some]) => {
      const counts = [new Set(some.map(({ from }) => from)).size, new Set(some.map(({ to }) => to)).size];
      return [habit, Math.min(...counts) ** 3 / Math.max(...counts) ** 2];
    }),
  );
}

/** The habits that several chosen pairs share, that leave few of their names over, and that the votes bear out. */
function provenUses(
  candidates: readonly Candidate[],
  chosen: readonly Weighed[],
  size: number,
): Map<string, number> {
  const paired = new Set(chosen.flatMap(({ from, to }) => [from, to]));
  const possible = byHabit(candidates, size);
  const proven = [...byHabit(chosen, size)].filter(([habit, uses]) => {
    const leftOver = new Set(
      possible.get(habit)!.flatMap(({ from, to }) => [from, to].filter((entry) => !paired.has(entry))),
    );
    const isRenaming = uses[0]!.differences.some(
      ({ severity, habits }) => severity === "renamed" && habits.includes(habit),
    );
    const evidence = sum(uses.map((use) => use.evidence));
    return (
      uses.length >= Math.max(FEWEST_USES, 2 * leftOver.size) &&
      evidence >= (isRenaming ? RENAMING_EVIDENCE : 0)
    );
  });
  return new Map(proven.map(([habit, uses]) => [habit, uses.length]));
}

const mostUses = ({ habits }: Difference, uses: ReadonlyMap<string, number>): number =>
  habits.reduce((most, habit) => Math.max(most, uses.get(habit) ?? 0), 0);

/** The more pairs share a difference, the less it counts against each. */
function nameOdds(found: readonly Difference[], uses: ReadonlyMap<string, number>): number {
  return SAME_NAME - sum(found.map((each) => each.cost / Math.max(1, mostUses(each, uses)) ** 0.4));
}

/** A difference that is neither harmless nor a habit needs the votes on its side, and more so the larger it is. */
function isSupported(
  { from, to, differences: found, evidence }: Weighed,
  isHabit: (difference: Difference) => boolean,
): boolean {
  const serious = found.filter(({ severity }) => severity !== "harmless");
  const sharesNothing =
    (from.stem === "" && to.marks.length === 0) || (to.stem === "" && from.marks.length === 0);
  if (sharesNothing && serious.length > 1) return false;
  const doubt = sum(serious.filter((each) => !isHabit(each)).map(({ cost }) => cost));
  return doubt === 0 || evidence > Math.max(0, doubt - MAX_DOUBT_FOR_FREE) / 2;
}

/** Whether a precinct of some size is left over with as good a claim by name, as the other part of a split has. */
function rivalFinder(chosen: readonly Weighed[], edges: readonly Weighed[]): (edge: Weighed) => boolean {
  const paired = new Set(chosen.flatMap(({ from, to }) => [from, to]));
  const claims = groupBy(
    edges.filter(({ from, to }) => paired.has(from) !== paired.has(to)),
    ({ from, to }) => (paired.has(from) ? from : to),
  );
  const byName = ({ weight, evidence }: Weighed): number => weight - evidence;
  return (edge) =>
    [...(claims.get(edge.from) ?? []), ...(claims.get(edge.to) ?? [])].some(
      (rival) =>
        byName(rival) > byName(edge) - 1 &&
        rival.from.voters >= SLIVER * edge.from.voters &&
        rival.to.voters >= SLIVER * edge.to.voters,
    );
}

export interface NameMatches {
  readonly pairs: readonly Pair[];
  readonly swing: Swing | null;
  /** The log odds that the names give for any pair, with the files' habits allowed for. */
  readonly odds: (pair: Pair) => number;
  /** Whether one name could be the other, or a part of it. */
  readonly isCompatible: (pair: Pair) => boolean;
}

export function matchByName(from: readonly Entry[], to: readonly Entry[], county: string): NameMatches {
  const sameName = sameNames(from, to);
  const context = contextOf(from, to, county, sameName);
  const isDisputed = ({ from: a, to: b }: Pair): boolean =>
    context.sharesStatedCodes && a.statedCode !== "" && b.statedCode !== "" && a.statedCode !== b.statedCode;
  const same = sameName.filter((pair) => !isDisputed(pair));

  const findCandidates = candidateFinder(without(to, same, "to"));
  const candidates = without(from, same, "from")
    .flatMap((a) =>
      findCandidates(a).map((b) => ({ from: a, to: b, differences: differences(a, b, context) })),
    )
    .filter((candidate) => candidate.differences.every(({ severity }) => severity !== "conflict"));

  const weigh = (
    some: readonly Candidate[],
    uses: ReadonlyMap<string, number>,
    swing: Swing | null,
  ): Weighed[] =>
    some.map((candidate) => {
      const evidence = swing?.evidence(candidate) ?? 0;
      return { ...candidate, evidence, weight: nameOdds(candidate.differences, uses) + evidence };
    });
  const isRenamed = (difference: Difference): boolean => difference.severity === "renamed";
  const size = Math.min(from.length, to.length);
  const possible = possibleUses(candidates, size);
  const alike = candidates.filter((candidate) => !candidate.differences.some(isRenamed));
  const swing = fitSwing(from, to, [...same, ...bestAssignment(weigh(alike, possible, null))]);
  const plausible = candidates.filter((candidate) =>
    candidate.differences.every(
      (each) => !isRenamed(each) || (swing && mostUses(each, possible) >= FEWEST_USES),
    ),
  );
  const uses = provenUses(plausible, bestAssignment(weigh(plausible, possible, swing)), size);

  const isHabit = (difference: Difference): boolean => mostUses(difference, uses) > 0;
  const edges = weigh(
    plausible.filter((candidate) => candidate.differences.every((each) => !isRenamed(each) || isHabit(each))),
    uses,
    swing,
  );
  const assigned = bestAssignment(edges);
  const hasRival = rivalFinder(assigned, edges);
  const chosen = [...margins(assigned, edges)].filter(
    ([edge, margin]) => margin >= LEAST_MARGIN && isSupported(edge, isHabit) && !hasRival(edge),
  );
  return {
    pairs: [...same, ...chosen.map(([edge]) => edge)],
    swing,
    odds: (pair) => nameOdds(differences(pair.from, pair.to, context), uses),
    isCompatible: (pair) =>
      differences(pair.from, pair.to, context).every(
        ({ severity }) => severity === "harmless" || severity === "loose",
      ),
  };
}
