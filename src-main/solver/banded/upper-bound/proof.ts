import { sum } from "../../../statistics.ts";
import { binomial } from "../../model/subsets.ts";
import { type Finding, searchAttacks } from "./attack-search.ts";
import type { Cover } from "./plan-bands.ts";
import { type Meter, OutOfTime } from "../meter.ts";
import { jointTargetsOf, type Targets, targetsOf } from "./band-targets.ts";
import { combinedThreat, type Threat } from "../rivals.ts";
import { quickBound, spectralBound } from "./wide-attacks.ts";

/** Up to this many attacks, listing an attack's outcomes is quicker than working with spectra. */
export const MOST_LISTED_ATTACKS = 12;
const FIRST_ALLOWANCE = 2e6;
const GROWTH = 16;
/** A search that is too large to finish is not tried again for less than this. */
const NEGLIGIBLE = 1e-3;
/** Taking several rivals together tightens a bound only a little, and the search is far larger. */
const MOST_JOINT_SIZE = 5e7;
const UNKNOWN: Finding = { bound: 1, sites: [], chance: 0, runnersUp: [], isFinal: false };

interface ProofTask {
  readonly cover: Cover;
  readonly scenarios: readonly { readonly rivals: readonly Threat[] }[];
  readonly attacks: number;
  /** The work to share among the scenarios. */
  readonly budget: number;
  /** Per scenario, a chance below which no bound is wanted. It saves work. */
  readonly floors?: readonly number[];
}

/**
 * Per scenario, a proven bound on the best attack against a cover. Scenarios that are still open get more and
 * more work, until all are settled, the budget is spent or time is up.
 */
export function proveCover(task: ProofTask, meter: Meter): Finding[] {
  const { scenarios, budget, floors } = task;
  const stopAt = meter.work + budget;
  const findings = scenarios.map((_, index) => ({ ...UNKNOWN, chance: floors?.[index] ?? 0 }));
  let open = [...scenarios.keys()];
  try {
    for (let round = 0; open.length > 0; round++) {
      const wanted = Math.min(FIRST_ALLOWANCE * GROWTH ** round, budget / open.length);
      // One last round with all that is left does better than two that each fall short.
      const isLast = wanted * open.length * (round > 0 ? GROWTH : 2) > stopAt - meter.work;
      open.forEach((index, done) => {
        const waiting = open.length - done;
        // Most searches end well within their allowance, so each may have more than an even share.
        const allowance = isLast ? ((stopAt - meter.work) / waiting) * Math.min(waiting, 1.5) : wanted;
        const attempt = { meter, allowance, isFirst: round === 0 };
        findings[index] = tighten(task, scenarios[index]!.rivals, findings[index]!, attempt);
      });
      open = isLast ? [] : open.filter((index) => !findings[index]!.isFinal);
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return findings;
}

interface Attempt {
  readonly meter: Meter;
  readonly allowance: number;
  readonly isFirst: boolean;
}

function tighten(
  { cover, attacks }: ProofTask,
  rivals: readonly Threat[],
  known: Finding,
  attempt: Attempt,
): Finding {
  const { meter, allowance } = attempt;
  const against = (threat: Threat, start: Finding, share: number): Finding => {
    meter.spend(4 * threat.lead.length + 4 * cover.bands.length * cover.patterns.length);
    return boundTargets(targetsOf(cover, threat, attacks), start, {
      ...attempt,
      allowance: allowance * share,
    });
  };
  if (rivals.length === 1) return against(rivals[0]!, known, 1);

  const combined = combinedThreat(rivals);
  const together = against(combined, UNKNOWN, 1 / 2);
  const apart = rivals.map((rival) => against(rival, UNKNOWN, 1 / 2 / rivals.length));
  const bound = Math.min(known.bound, together.bound, sum(apart.map((finding) => finding.bound)));
  const best = [known, ...apart].reduce((a, b) => (b.chance > a.chance ? b : a));
  const isFinal = together.isFinal && apart.every((finding) => finding.isFinal);
  const separately = { ...together, chance: best.chance, bound, isFinal };
  if (!cover.isExact || !isFinal || bound <= best.chance) return separately;
  const targets = jointTargetsOf(cover, combined, rivals, attacks, meter);
  const places = sum(targets.bands.map(({ sites }) => sites.length));
  const size = binomial(places, Math.min(attacks, places >> 1)) * targets.chances.length;
  if (isWide(targets) || size > MOST_JOINT_SIZE) return separately;
  const score = jointChance(targets, rivals, meter);
  const joint = searchAttacks(targets, { meter, allowance: allowance / 2, known: best, score });
  return { ...separately, chance: joint.chance, bound: Math.min(bound, joint.bound), isFinal: joint.isFinal };
}

/** Whether an attack has too many outcomes to list. */
function isWide({ bands, attacks }: Targets): boolean {
  return (
    attacks > MOST_LISTED_ATTACKS &&
    bands.some(({ open, size }) => open.some((count) => count > 0 && count < size))
  );
}

function boundTargets(targets: Targets, known: Finding, { meter, allowance, isFirst }: Attempt): Finding {
  const wide = isWide(targets);
  const listing = wide ? Math.min(allowance / 4, FIRST_ALLOWANCE) : allowance;
  const listed = wide && !isFirst ? known : searchAttacks(targets, { meter, allowance: listing, known });
  if (listed.isFinal) return listed;
  const bound = Math.min(listed.bound, known.bound < 1 ? known.bound : quickBound(targets, meter));
  if (bound - listed.chance < NEGLIGIBLE) return { ...listed, bound, isFinal: true };
  const spectral = wide ? spectralBound(targets, meter, allowance) : undefined;
  return { ...listed, ...spectral, bound: Math.min(bound, spectral?.bound ?? 1) };
}

/** An attack's exact chance of lifting any of `rivals`, where a guard may also help one of them. */
function jointChance(
  { bands, chances }: Targets,
  rivals: readonly Threat[],
  meter: Meter,
): (sites: readonly number[]) => number {
  const bandOf = new Map(bands.flatMap((band) => band.sites.map((site) => [site, band] as const)));
  const needs = Float64Array.from(rivals, ({ margin }) => margin);
  const shift = (site: number, sign: number): void =>
    rivals.forEach(({ lead }, rival) => (needs[rival]! -= sign * lead[site]!));
  return (sites) => {
    // The search lists a band's sites together, so `seen` and `hits` need only cover the current band.
    const chanceFrom = (index: number, pattern: number, seen: number, hits: number): number => {
      meter.spend(20 + 10 * rivals.length);
      if (index === sites.length) return needs.some((need) => need <= 0) ? 1 : 0;
      const site = sites[index]!;
      const band = bandOf.get(site)!;
      if (band !== bandOf.get(sites[index - 1]!)) seen = hits = 0;
      const hit = (band.open[pattern]! - hits) / (band.size - seen);
      const missed = hit < 1 ? (1 - hit) * chanceFrom(index + 1, pattern, seen + 1, hits) : 0;
      if (hit === 0) return missed;
      shift(site, 1);
      const landed = hit * chanceFrom(index + 1, pattern, seen + 1, hits + 1);
      shift(site, -1);
      return missed + landed;
    };
    return sum(chances.map((chance, pattern) => chance * chanceFrom(0, pattern, 0, 0)));
  };
}
