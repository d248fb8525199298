import { type Finding, searchAttacks } from "./attack-search.ts";
import { sum } from "./counts.ts";
import type { Cover } from "./cover.ts";
import type { Meter } from "./meter.ts";
import { jointTargetsOf, type Targets, targetsOf } from "./targets.ts";
import { combinedThreat, type Threat } from "./threat.ts";
import { quickBound, spectralBound } from "./wide-attacks.ts";

/** Up to this many attacks, listing an attack's outcomes is quicker than working with spectra. */
export const MOST_LISTED_ATTACKS = 12;
const FIRST_ALLOWANCE = 2e6;
const GROWTH = 8;
const UNKNOWN: Finding = { bound: 1, sites: [], chance: 0, isFinal: false };

/** Tightens one scenario's bound, for about the work allowed. */
type Prover = (allowance: number) => Finding;

/**
 * Per scenario, a proven bound on the best attack against `cover`. Scenarios that are still open get more and
 * more work, until all are settled or `budget` is spent.
 */
export function proveCover(
  cover: Cover,
  scenarios: readonly { readonly rivals: readonly Threat[] }[],
  attacks: number,
  meter: Meter,
  budget: number,
): Finding[] {
  const stopAt = meter.work + budget;
  const findings = scenarios.map(() => UNKNOWN);
  let open = scenarios.map((_, index) => index);
  for (let wanted = Math.min(FIRST_ALLOWANCE, budget / open.length); open.length > 0; wanted *= GROWTH) {
    // A last round with all that is left does better than two that each fall short.
    const isLast = wanted * open.length * 4 > stopAt - meter.work;
    open.forEach((index, done) => {
      const share = (stopAt - meter.work) / (open.length - done);
      const allowance = isLast ? share * Math.min(2, open.length - done) : wanted;
      findings[index] = proverOf(
        cover,
        scenarios[index]!.rivals,
        attacks,
        meter,
        findings[index]!,
      )(allowance);
    });
    open = isLast ? [] : open.filter((index) => !findings[index]!.isFinal);
  }
  return findings;
}

function proverOf(
  cover: Cover,
  rivals: readonly Threat[],
  attacks: number,
  meter: Meter,
  known: Finding,
): Prover {
  const combined = combinedThreat(rivals);
  const against = (threat: Threat, start: Finding, allowance: number): Finding => {
    meter.spend(4 * threat.lead.length + 4 * cover.bands.length * cover.patterns.length);
    return boundTargets(targetsOf(cover, threat, attacks), start, meter, allowance);
  };
  if (rivals.length === 1) return (allowance) => against(combined, known, allowance);

  return (allowance) => {
    const together = against(combined, UNKNOWN, allowance / 3);
    const apart = rivals.map((rival) => against(rival, UNKNOWN, allowance / 3 / rivals.length));
    const bound = Math.min(known.bound, together.bound, sum(apart.map((finding) => finding.bound)));
    const best = [known, ...apart].reduce((a, b) => (b.chance > a.chance ? b : a));
    const isFinal = together.isFinal && apart.every((finding) => finding.isFinal);
    if (!cover.isExact || !isFinal || bound <= best.chance) return { ...best, bound, isFinal };
    const targets = jointTargetsOf(cover, combined, rivals, attacks, meter);
    const score = jointChance(targets, rivals, meter);
    if (attacks > MOST_LISTED_ATTACKS && isLeftToChance(targets)) return { ...best, bound, isFinal };
    const joint = searchAttacks(targets, { meter, allowance: allowance / 2, known: best, score });
    return { ...joint, bound: Math.min(bound, joint.bound) };
  };
}

function isLeftToChance({ bands }: Targets): boolean {
  return bands.some(({ open, size }) => open.some((count) => count > 0 && count < size));
}

function boundTargets(targets: Targets, known: Finding, meter: Meter, allowance: number): Finding {
  const isWide = targets.attacks > MOST_LISTED_ATTACKS && isLeftToChance(targets);
  const listing = isWide ? Math.min(allowance / 4, FIRST_ALLOWANCE) : allowance;
  const listed =
    known !== UNKNOWN && isWide ? known : searchAttacks(targets, { meter, allowance: listing, known });
  if (listed.isFinal) return listed;
  const bound = Math.min(listed.bound, known === UNKNOWN ? quickBound(targets, meter) : known.bound);
  if (bound - listed.chance < 1e-4) return { ...listed, bound, isFinal: true };
  const spectral = isWide ? spectralBound(targets, meter, allowance) : undefined;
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
