import { sum } from "../../../statistics.ts";
import { vectorsByTotal } from "../counts.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import { solveUniformAttackGame, usefulLead } from "./uniform-attack-game.ts";
import type { Problem } from "../problem.ts";
import { cutAtGaps, runsOf } from "../band-ends.ts";
import { evenLoss } from "../plan/site-rankings.ts";
import { type RivalLeads, topSites } from "../rivals.ts";

interface Trial {
  readonly ranking: Ranking;
  readonly ends: readonly number[];
  readonly value: number;
  readonly work: number;
}

interface Ranking {
  readonly rival: RivalLeads;
  /** The sites that may be guarded, by falling lead. */
  readonly sites: readonly number[];
  readonly leads: readonly number[];
}

const FIRST_BANDS = 3;
/** The first trials reach this many times as deep as `evenLoss` would guard. */
const DEPTHS = [0.55, 0.7, 0.85, 1, 1.2, 1.5, 2, 3];
const STRETCHES = [0.92, 1.08];
const CHEAP_WORK = 4e8;
const DEGREE = 128;
const MAX_VECTORS = 3e6;
const MAX_GUARD_UNITS = 120;
const MAX_UNGUARDABLE_BANDS = 5;

/** For known tallies: the uniform-attack game on all the sites that matter, with ever more bands. */
export class KnownTalliesSearch {
  readonly #problem: Problem;
  readonly #workLimit: WorkLimit;
  readonly #onBound: (chance: number) => Promise<void>;
  readonly #guardsPerUnit: number;

  constructor(problem: Problem, workLimit: WorkLimit, onBound: (chance: number) => Promise<void>) {
    this.#problem = problem;
    this.#workLimit = workLimit;
    this.#onBound = onBound;
    this.#guardsPerUnit = Math.ceil(problem.guards / MAX_GUARD_UNITS);
  }

  /** Pauses after each game. */
  async *search(): AsyncGenerator<void> {
    const { cases, open, guards, attacks } = this.#problem;
    let best: Trial | undefined;
    for (const rival of cases[0]!.rivals) {
      const sites = open
        .filter((site) => rival.lead[site]! > 0)
        .sort((a, b) => rival.lead[b]! - rival.lead[a]!);
      const leads = sites.map((site) => usefulLead(rival.lead[site]!, rival.margin));
      const evenDepth = Math.max(evenLoss(leads, guards).depth, guards + attacks);
      for (const depth of new Set(
        DEPTHS.map((times) => Math.min(sites.length, Math.ceil(times * evenDepth))),
      )) {
        const trial = await this.#play({ rival, sites, leads }, cutAtGaps(leads, depth, FIRST_BANDS));
        yield;
        if (!best || trial.value > best.value) best = trial;
        else if (trial.value < best.value / 2) break;
      }
    }

    for (let count = FIRST_BANDS + 1; best && best.ends.length > 0; count += Math.ceil(count / 7)) {
      const { ranking, ends: coarser }: Trial = best;
      const ends = cutAtGaps(ranking.leads, coarser.at(-1)!, count);
      if (this.#vectorCount(ends) > MAX_VECTORS) return;
      best = await this.#play(ranking, ends);
      yield;
      // The best depth shifts as bands are added, so it is sought again while games are cheap.
      for (const stretch of best.work < CHEAP_WORK ? STRETCHES : []) {
        const depth = Math.min(ranking.sites.length, Math.round(stretch * ends.at(-1)!));
        if (depth === ends.at(-1)) continue;
        const trial = await this.#play(ranking, cutAtGaps(ranking.leads, depth, count));
        yield;
        if (trial.value > best.value) best = trial;
      }
      if (ends.length < count) return;
    }
  }

  #vectorCount(ends: readonly number[]): number {
    const most = ends.map((end, band) => Math.floor((end - (ends[band - 1] ?? 0)) / this.#guardsPerUnit));
    const byTotal = vectorsByTotal(
      most,
      Math.min(sum(most), Math.floor(this.#problem.guards / this.#guardsPerUnit)),
    );
    return this.#problem.floor > 0 ? sum(byTotal) : byTotal.at(-1)!;
  }

  async #play(ranking: Ranking, ends: readonly number[]): Promise<Trial> {
    const { attacks, guards, open, floor } = this.#problem;
    const workLimit = this.#workLimit;
    const guardsPerUnit = this.#guardsPerUnit;
    const { lead, margin } = ranking.rival;
    const startedAt = workLimit.work;
    const mayBeGuarded = new Set(open);
    const never = topSites(
      [...lead.keys()].filter((site) => !mayBeGuarded.has(site)),
      lead,
      attacks,
    ).map((site) => usefulLead(lead[site]!, margin));
    const outside = open.length - (ends.at(-1) ?? 0);
    const guarantee = await solveUniformAttackGame(
      {
        margin,
        attacks,
        guards,
        guardsPerUnit,
        bands: [
          ...runsOf(never, cutAtGaps(never, never.length, MAX_UNGUARDABLE_BANDS)).map((leads) => ({
            leads,
            isGuardable: false,
          })),
          ...runsOf(ranking.leads, ends).map((leads) => ({ leads, isGuardable: true })),
        ],
        // The floor at the other sites keeps some guards away from the pool.
        limits:
          floor > 0
            ? [{ amount: (units) => sum(units) * guardsPerUnit, most: guards - floor * outside }]
            : [],
        degree: DEGREE,
        tolerance: 1e-3,
      },
      workLimit,
    );
    if (guarantee) await this.#onBound(guarantee.value);
    return { ranking, ends, value: guarantee?.value ?? 0, work: workLimit.work - startedAt };
  }
}
