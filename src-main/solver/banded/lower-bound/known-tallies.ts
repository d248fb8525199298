import { sum } from "../../../statistics.ts";
import { vectorsByTotal } from "../counts.ts";
import type { Meter } from "../meter.ts";
import { solveMirror, usefulLead } from "./uniform-attack-game.ts";
import type { Problem } from "../problem.ts";
import { cutAtGaps, runsOf } from "../band-ends.ts";
import { waterLine } from "../plan/site-rankings.ts";
import { type Threat, topSites } from "../rivals.ts";

interface Trial {
  readonly ranking: Ranking;
  readonly ends: readonly number[];
  readonly value: number;
  readonly work: number;
}

interface Ranking {
  readonly rival: Threat;
  /** The sites that may be guarded, by falling lead. */
  readonly sites: readonly number[];
  readonly leads: readonly number[];
}

const FIRST_BANDS = 3;
/** The first trials reach this many times as deep as the water line. */
const DEPTHS = [0.55, 0.7, 0.85, 1, 1.2, 1.5, 2, 3];
const STRETCHES = [0.92, 1.08];
const CHEAP_WORK = 4e8;
const DEGREE = 128;
const MOST_VECTORS = 3e6;
const MOST_GRAINS = 120;
const MOST_UNGUARDABLE_BANDS = 5;

/** For known tallies: the mirror game on all the sites that matter, with ever more bands. */
export class DeepMirror {
  private readonly problem: Problem;
  private readonly meter: Meter;
  private readonly onBound: (chance: number) => Promise<void>;
  private readonly grain: number;

  constructor(problem: Problem, meter: Meter, onBound: (chance: number) => Promise<void>) {
    this.problem = problem;
    this.meter = meter;
    this.onBound = onBound;
    this.grain = Math.ceil(problem.guards / MOST_GRAINS);
  }

  /** Pauses after each game. */
  async *search(): AsyncGenerator<void> {
    const { cases, open, guards, attacks } = this.problem;
    let best: Trial | undefined;
    for (const rival of cases[0]!.rivals) {
      const sites = open
        .filter((site) => rival.lead[site]! > 0)
        .sort((a, b) => rival.lead[b]! - rival.lead[a]!);
      const leads = sites.map((site) => usefulLead(rival.lead[site]!, rival.margin));
      const line = Math.max(waterLine(leads, guards).depth, guards + attacks);
      for (const depth of new Set(DEPTHS.map((times) => Math.min(sites.length, Math.ceil(times * line))))) {
        const trial = await this.play({ rival, sites, leads }, cutAtGaps(leads, depth, FIRST_BANDS));
        yield;
        if (!best || trial.value > best.value) best = trial;
        else if (trial.value < best.value / 2) break;
      }
    }

    for (let count = FIRST_BANDS + 1; best && best.ends.length > 0; count += Math.ceil(count / 7)) {
      const { ranking, ends: coarser }: Trial = best;
      const ends = cutAtGaps(ranking.leads, coarser.at(-1)!, count);
      if (this.vectorCount(ends) > MOST_VECTORS) return;
      best = await this.play(ranking, ends);
      yield;
      // The best depth shifts as bands are added, so it is sought again while games are cheap.
      for (const stretch of best.work < CHEAP_WORK ? STRETCHES : []) {
        const depth = Math.min(ranking.sites.length, Math.round(stretch * ends.at(-1)!));
        if (depth === ends.at(-1)) continue;
        const trial = await this.play(ranking, cutAtGaps(ranking.leads, depth, count));
        yield;
        if (trial.value > best.value) best = trial;
      }
      if (ends.length < count) return;
    }
  }

  private vectorCount(ends: readonly number[]): number {
    const most = ends.map((end, band) => Math.floor((end - (ends[band - 1] ?? 0)) / this.grain));
    const byTotal = vectorsByTotal(most, Math.min(sum(most), Math.floor(this.problem.guards / this.grain)));
    return this.problem.floor > 0 ? sum(byTotal) : byTotal.at(-1)!;
  }

  private async play(ranking: Ranking, ends: readonly number[]): Promise<Trial> {
    const { attacks, guards, open, floor } = this.problem;
    const { meter, grain } = this;
    const { lead, margin } = ranking.rival;
    const startedAt = meter.work;
    const mayBeGuarded = new Set(open);
    const never = topSites(
      [...lead.keys()].filter((site) => !mayBeGuarded.has(site)),
      lead,
      attacks,
    ).map((site) => usefulLead(lead[site]!, margin));
    const outside = open.length - (ends.at(-1) ?? 0);
    const guarantee = await solveMirror(
      {
        margin,
        attacks,
        guards,
        grain,
        bands: [
          ...runsOf(never, cutAtGaps(never, never.length, MOST_UNGUARDABLE_BANDS)).map((leads) => ({
            leads,
            isGuardable: false,
          })),
          ...runsOf(ranking.leads, ends).map((leads) => ({ leads, isGuardable: true })),
        ],
        // The floor at the other sites keeps some guards away from the pool.
        limits:
          floor > 0 ? [{ amount: (grains) => sum(grains) * grain, most: guards - floor * outside }] : [],
        degree: DEGREE,
        tolerance: 1e-3,
      },
      meter,
    );
    if (guarantee) await this.onBound(guarantee.value);
    return { ranking, ends, value: guarantee?.value ?? 0, work: meter.work - startedAt };
  }
}
