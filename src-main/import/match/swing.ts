// How a county's precincts moved between two elections, in size and in vote share, and how well a pair fits that.
import { correlation, median, sum } from "../../statistics.ts";
import { maxBy } from "../collections.ts";
import { fitLine, logDensity, ranks, spreadOf, type Line } from "./robust.ts";
import type { Entry, Pair } from "./types.ts";
import { comparableCandidates, leadingCandidates, type CandidatePair } from "./votes.ts";

/** How far a pair lies from the county's swing, and the spread that is usual for precincts of its size. */
export interface Gap {
  readonly gap: number;
  readonly spread: number;
}

export interface Swing {
  /** Whether the pairs it was fitted to are no more alike than precincts taken at random. */
  readonly fitsNothing: boolean;
  /** In log voters. Null where either precinct has no votes. */
  readonly sizeGap: (pair: Pair) => Gap | null;
  /** In the angle whose squared sine is the share. Null also where the two contests are unrelated. */
  readonly shareGap: (pair: Pair) => Gap | null;
  /** The log odds that the votes give for one precinct against two taken at random. Zero without votes. */
  readonly evidence: (pair: Pair) => number;
}

const USUAL = { size: 0.1, share: 0.04 };
const NARROWEST = { size: 0.05, share: 0.02 };
/** Enough pairs that do not correlate, with sizes too far apart to be precincts drawn equal, are pairs by chance. */
const BY_CHANCE = { pairs: 20, correlation: 0.3, sizeSpread: 0.15 };
/** The usual spreads count for this many pairs. */
const PRIOR_PAIRS = 4;
const FEWEST_PAIRS = 5;
const RELATED = 0.5;
const MAX_EVIDENCE = 4;
const LEAST_EVIDENCE = -6;
/** Tiny precincts are all alike. */
const TELLING_VOTERS = 50;

const sizeOf = ({ voters }: Entry): number => Math.log(voters + 2);
const sizeNoise = ({ from, to }: Pair): number => 0.6 / (from.voters + 2) + 0.6 / (to.voters + 2);
const shareNoise = ({ from, to }: Pair): number => 0.15 / (from.voters + 1) + 0.15 / (to.voters + 1);

/** On this scale a share's sampling error depends on the number of voters alone. NaN without votes. */
function angleOf({ votes }: Entry, candidate: number): number {
  const total = sum(votes);
  return total > 0 ? Math.asin(Math.sqrt(((votes[candidate] ?? 0) + 0.5) / (total + 1))) : NaN;
}

interface Fit {
  readonly candidates: CandidatePair;
  /** The change in size by the share on one side: turnout moves differently among each side's voters. */
  readonly size: Line & { readonly by: "from" | "to" };
  readonly share: Line | null;
  readonly fitsNothing?: boolean;
}

/** A precinct's size and share with the swing taken out, and the log density of each in its own file. */
interface Expected {
  readonly size: number;
  readonly angle: number;
  readonly sizeRarity: number;
  readonly shareRarity: number;
}

/** The log density of each value among all of them. */
function rarities(values: readonly number[], narrowest: number): number[] {
  const known = values.filter((value) => !Number.isNaN(value));
  const middle = median(known);
  const spread = Math.max(narrowest, spreadOf(known.map((value) => value - middle)));
  return values.map((value) => logDensity(value - middle, spread));
}

function swingOf(
  from: readonly Entry[],
  to: readonly Entry[],
  { candidates, size, share, fitsNothing = false }: Fit,
): Swing {
  const describe = (entries: readonly Entry[], side: "from" | "to"): Map<Entry, Expected> => {
    const angles = entries.map((entry) => angleOf(entry, candidates[side]));
    const typical = median(angles.filter((angle) => !Number.isNaN(angle)));
    const sizeRarities = rarities(
      entries.map((entry) => (entry.voters > 0 ? sizeOf(entry) : NaN)),
      USUAL.size,
    );
    const shareRarities = rarities(angles, USUAL.share);
    return new Map(
      entries.map((entry, at) => {
        const angle = angles[at]!;
        const growth =
          size.by === side ? size.intercept + size.slope * (Number.isNaN(angle) ? typical : angle) : 0;
        const facts = {
          size: sizeOf(entry) + (side === "from" ? growth : -growth),
          angle: side === "from" && share ? share.intercept + share.slope * angle : angle,
          sizeRarity: sizeRarities[at]!,
          shareRarity: shareRarities[at]!,
        };
        return [entry, facts];
      }),
    );
  };
  const [before, after] = [describe(from, "from"), describe(to, "to")];
  const sizeGap = (pair: Pair): Gap | null =>
    pair.from.voters > 0 && pair.to.voters > 0
      ? {
          gap: after.get(pair.to)!.size - before.get(pair.from)!.size,
          spread: Math.sqrt(size.spread ** 2 + sizeNoise(pair)),
        }
      : null;
  const shareGap = (pair: Pair): Gap | null => {
    const gap = after.get(pair.to)!.angle - before.get(pair.from)!.angle;
    return share && !Number.isNaN(gap)
      ? { gap, spread: Math.sqrt(share.spread ** 2 + shareNoise(pair)) }
      : null;
  };
  // However rare a precinct is, that must not make up for a poor fit.
  const odds = (found: Gap | null, rarity: number): number =>
    found
      ? logDensity(found.gap, found.spread) - Math.max(rarity, -Math.log(found.spread) - MAX_EVIDENCE)
      : 0;
  return {
    fitsNothing,
    sizeGap,
    shareGap,
    evidence(pair) {
      const { sizeRarity, shareRarity } = after.get(pair.to)!;
      const total = odds(sizeGap(pair), sizeRarity) + odds(shareGap(pair), shareRarity);
      const voters = Math.min(pair.from.voters, pair.to.voters);
      return total > 0 ? total * Math.min(1, voters / TELLING_VOTERS) : Math.max(LEAST_EVIDENCE, total);
    },
  };
}

/** Takes sampling error out of a fitted spread, and leans on the usual one where pairs are few. */
function settled(line: Line, noises: readonly number[], kind: "size" | "share"): Line {
  const own = Math.max(NARROWEST[kind] ** 2, line.spread ** 2 - median(noises));
  const variance = (noises.length * own + PRIOR_PAIRS * USUAL[kind] ** 2) / (noises.length + PRIOR_PAIRS);
  return { ...line, spread: Math.sqrt(variance) };
}

/** From pairs of which most are right. Null where too few have votes. */
export function fitSwing(from: readonly Entry[], to: readonly Entry[], all: readonly Pair[]): Swing | null {
  const pairs = all.filter((pair) => pair.from.voters > 0 && pair.to.voters > 0);
  if (pairs.length < FEWEST_PAIRS) return null;
  const voted = pairs.filter((pair) => sum(pair.from.votes) > 0 && sum(pair.to.votes) > 0);
  const candidates = comparableCandidates(voted.map((pair) => [pair.from.votes, pair.to.votes]));
  const angles = (some: readonly Pair[], side: "from" | "to"): number[] =>
    some.map((pair) => angleOf(pair[side], candidates[side]));
  const isRelated = voted.length >= FEWEST_PAIRS && candidates.correlation >= RELATED;
  const share = isRelated
    ? settled(fitLine(angles(voted, "from"), angles(voted, "to"), 1), voted.map(shareNoise), "share")
    : null;

  const areMostlyVoted = voted.length >= pairs.length / 2;
  const sized = areMostlyVoted ? voted : pairs;
  const growths = sized.map((pair) => sizeOf(pair.to) - sizeOf(pair.from));
  const lines = (isRelated ? (["from"] as const) : (["from", "to"] as const)).map((by) => ({
    ...settled(
      fitLine(areMostlyVoted ? angles(sized, by) : growths.map(() => 0), growths, 0),
      sized.map(sizeNoise),
      "size",
    ),
    by,
  }));
  const size = maxBy(lines, ({ spread }) => -spread)!;
  // A party's primary is as large as that party is strong, so sizes are compared with the share allowed for.
  const sizeRanks = (side: "from" | "to"): number[] => {
    const slope = side === size.by ? (side === "from" ? size.slope : -size.slope) : 0;
    return ranks(voted.map((pair) => sizeOf(pair[side]) + slope * angleOf(pair[side], candidates[side])));
  };
  const fitsNothing =
    voted.length >= BY_CHANCE.pairs &&
    size.spread > BY_CHANCE.sizeSpread &&
    Math.max(candidates.correlation, correlation(sizeRanks("from"), sizeRanks("to"))) < BY_CHANCE.correlation;
  return swingOf(from, to, { candidates, share, size, fitsNothing });
}

/** With no pairs to go by: the swings that the county's totals allow, one for each way to line up its leaders. */
export function guessSwings(from: readonly Entry[], to: readonly Entry[]): Swing[] {
  const [before, after] = [from, to].map((entries) => entries.filter(({ voters }) => voters > 0)) as [
    Entry[],
    Entry[],
  ];
  if (before.length === 0 || after.length === 0) return [];
  const intercept = median(after.map(sizeOf)) - median(before.map(sizeOf));
  const size = { by: "from", intercept, slope: 0, spread: USUAL.size } as const;
  const [leader = 0] = leadingCandidates(after.map(({ votes }) => votes));
  const middle = (entries: readonly Entry[], candidate: number): number =>
    median(entries.map((entry) => angleOf(entry, candidate)).filter((angle) => !Number.isNaN(angle)));
  const withShares = leadingCandidates(before.map(({ votes }) => votes)).map((candidate): Fit => ({
    candidates: { from: candidate, to: leader },
    size,
    share: { intercept: middle(after, leader) - middle(before, candidate), slope: 1, spread: USUAL.share },
  }));
  const sizeAlone: Fit = { candidates: { from: 0, to: 0 }, size, share: null };
  return [sizeAlone, ...withShares].map((fit) => swingOf(from, to, fit));
}
