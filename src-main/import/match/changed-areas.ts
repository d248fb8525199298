// Finds the pairs whose names agree and whose votes say that they are not the same ground.
import { median, sum } from "../../statistics.ts";
import { groupBy } from "../collections.ts";
import { areaOf, townOf } from "./name.ts";
import { logDensity } from "./robust.ts";
import type { Gap, Swing } from "./swing.ts";
import type { Entry, Pair } from "./types.ts";

/** The chance that a precinct was redrawn, before its votes are seen: where its area kept its precincts, and where not. */
const PRIOR = { steady: 0.004, disturbed: 0.08 };
/** The prior counts for this many of the area's precincts. */
const PRIOR_PRECINCTS = 4;
const REDRAWN_SPREAD = { size: 0.55, share: 0.1 };
/** Smaller changes do little harm to a forecast, however sure they are. In log voters, and in the share's angle. */
const LEAST_GAPS = {
  /** Where precincts came or went, or several changed. */
  redrawn: { size: 0.35, share: 0.12 },
  /** Elsewhere a precinct may only have turned out differently, as a campus does. */
  alone: { size: 0.6, share: 0.25 },
  /** What one lost, another in the town gained, and both vote as before: each is still a fair guide to itself. */
  traded: { size: 0.9, share: 0.12 },
};
const SEVERAL = 3;
const FEWEST_FOR_A_LOCAL_SWING = 3;
const ROUNDS = 4;
const SURE_ENOUGH = 0.6;
/** This many spreads away on one measure, a precinct is suspect however well the other fits. */
const FAR_OUT = 5.5;
/** Where several of a town's precincts changed, and this part of them, its numbers may have moved. */
const RENUMBERED_PART = 0.15;

type Measure = "size" | "share";

/** A campus or a bloc moves as one. So a gap is taken from the area's own swing, where that makes it smaller. */
function localGaps(gaps: readonly (Gap | null)[], isSteady: boolean): readonly (Gap | null)[] {
  const known = gaps.flatMap((found) => found?.gap ?? []);
  if (!isSteady || known.length < FEWEST_FOR_A_LOCAL_SWING) return gaps;
  const local = median(known);
  return gaps.map(
    (found) =>
      found && {
        gap: Math.abs(found.gap - local) < Math.abs(found.gap) ? found.gap - local : found.gap,
        spread: Math.hypot(found.spread, local / 2),
      },
  );
}

/** Log odds for a redrawn precinct. */
function redrawnOdds(found: Gap | null, measure: Measure): number {
  if (!found) return 0;
  const wide = Math.max(REDRAWN_SPREAD[measure], 2.5 * found.spread);
  return logDensity(found.gap, wide) - logDensity(found.gap, found.spread);
}

/** Redrawing comes in patches, so each precinct's chance depends on its neighbors' too. */
function redrawnChances(odds: readonly number[], prior: number): number[] {
  let chances = odds.map(() => prior);
  for (let round = 0; round < ROUNDS; round++) {
    const total = sum(chances);
    chances = chances.map((own, at) => {
      const expected = (total - own + PRIOR_PRECINCTS * prior) / (odds.length - 1 + PRIOR_PRECINCTS);
      return expected / (expected + (1 - expected) * Math.exp(-odds[at]!));
    });
  }
  return chances;
}

const isFarOut = (found: Gap | null): boolean =>
  found !== null && Math.abs(found.gap) > FAR_OUT * found.spread;

interface Suspect {
  readonly pair: Pair;
  readonly isSteady: boolean;
  readonly size: number;
  readonly share: number;
}

function suspectsIn(area: readonly Pair[], isSteady: boolean, swing: Swing): Suspect[] {
  const sizes = localGaps(area.map(swing.sizeGap), isSteady);
  const shares = localGaps(area.map(swing.shareGap), isSteady);
  const odds = area.map((_, at) => redrawnOdds(sizes[at]!, "size") + redrawnOdds(shares[at]!, "share"));
  const chances = redrawnChances(odds, isSteady ? PRIOR.steady : PRIOR.disturbed);
  return area
    .map((pair, at) => ({ pair, isSteady, size: sizes[at]?.gap ?? 0, share: shares[at]?.gap ?? 0 }))
    .filter((_, at) => chances[at]! > SURE_ENOUGH || isFarOut(sizes[at]!) || isFarOut(shares[at]!));
}

/**
 * `changed`: its own votes deny the pair. `mostly-changed` and `some-changed`: so do those of its town, where the
 * numbers may have moved, so that a likeness may be chance.
 */
export type Doubt = "changed" | "mostly-changed" | "some-changed";

/**
 * Voters whom a boundary moves into one precinct leave another. Where many of a town's precincts grew or shrank
 * together, and too few came or went to account for it, its people turned out differently.
 */
function withoutTurnoutShift(suspects: readonly Suspect[], cameOrWent: number): readonly Suspect[] {
  const grown = suspects.filter(({ size }) => size > 0);
  const shrunk = suspects.filter(({ size }) => size <= 0);
  const [most, rest] = grown.length > shrunk.length ? [grown, shrunk] : [shrunk, grown];
  const isShift = most.length > SEVERAL && most.length > 4 * (rest.length + cameOrWent);
  return isShift ? rest : suspects;
}

export function changedAreas(
  pairs: readonly Pair[],
  leftOver: { readonly from: readonly Entry[]; readonly to: readonly Entry[] },
  swing: Swing,
): Map<Pair, Doubt> {
  if (swing.fitsNothing) return new Map(pairs.map((pair) => [pair, "changed"]));
  const [lost, gained] = [groupBy(leftOver.from, areaOf), groupBy(leftOver.to, areaOf)];
  const [lostTowns, gainedTowns] = [groupBy(leftOver.from, townOf), groupBy(leftOver.to, townOf)];
  const doubts = new Map<Pair, Doubt>();
  for (const town of groupBy(pairs, ({ from }) => townOf(from)).values()) {
    const all = [...groupBy(town, ({ from }) => areaOf(from))].flatMap(([key, area]) =>
      suspectsIn(area, !lost.has(key) && !area.some(({ to }) => gained.has(areaOf(to))), swing),
    );
    const cameOrWent = [lostTowns.get(townOf(town[0].from)), gainedTowns.get(townOf(town[0].to))].flatMap(
      (some) => some ?? [],
    );
    const suspects = withoutTurnoutShift(all, cameOrWent.length);
    const isBothWays = suspects.some(({ size }) => size > 0) && suspects.some(({ size }) => size < 0);
    const steady = !isBothWays ? "alone" : suspects.length < SEVERAL ? "traded" : "redrawn";
    const denied = suspects.filter(({ isSteady, size, share }) => {
      const least = LEAST_GAPS[isSteady ? steady : "redrawn"];
      return Math.abs(size) > least.size || Math.abs(share) > least.share;
    });
    if (denied.length >= Math.max(SEVERAL, RENUMBERED_PART * town.length))
      for (const pair of town)
        doubts.set(pair, denied.length >= town.length / 2 ? "mostly-changed" : "some-changed");
    for (const { pair } of denied) doubts.set(pair, "changed");
  }
  return doubts;
}
