import { sum } from "../../../statistics.ts";
import { CoverageLp } from "./coverage-lp.ts";
import { type Cut, cutOf, singleAttackTactics, valueAt } from "./cut.ts";
import type { Meter } from "../meter.ts";
import { solveMirror, usefulLead } from "./uniform-attack-game.ts";
import type { Problem } from "../problem.ts";
import { type Pool, Prospects, type RankedThreat } from "./attackable-sites.ts";
import { cutAtGaps, runsOf } from "../band-ends.ts";
import { fixedSequence } from "../sequence.ts";
import type { Threat } from "../rivals.ts";

/** The least and most sites in a mirror game's pool, per attack. */
const POOL = { least: 1.2, most: 2.7 };
const MIRROR_PRECISION = { degree: 80, tolerance: 3e-3 };
const MOST_MIRROR_VECTORS = 2e4;
const LEAST_GAIN = 1e-3;
/** A mirror game's tactic is kept even if it falls this far short, since it may do better on other sites. */
const MIRROR_SHORTFALL = 0.05;
/** Tactics are made for a little more than the real coverage, so that sites with none get low prices too. */
const EXTRA_COVERAGE = 0.01;
/** The coverage at which cuts are sought keeps this much of its past, or it would swing from round to round. */
const INERTIA = 0.8;
const MIRROR_WORK_PER_ROUND = 3e7;
const ROUNDS_WITHOUT_MIRRORS = 3;
const LP_STEPS = 80;
/** The search ends when the later half of its rounds has gained less than this. */
const STALLED = 5e-4;
const FEWEST_ROUNDS = 24;

/** Raises the lower bound by finding, round after round, the cuts that the defender's coverage answers worst. */
export class CutSearch {
  private readonly problem: Problem;
  private readonly meter: Meter;
  private readonly onBound: (chance: number) => Promise<void>;
  private readonly lp: CoverageLp;
  private readonly coverage: Float64Array;
  private readonly ranked = new Map<Threat, RankedThreat>();
  private readonly random = fixedSequence();
  /** The best bound after each round. */
  private readonly history: number[] = [];
  /** Per scenario, the best cut's value at `coverage`, and its claim on the next mirror game. */
  private readonly chances: number[];
  private readonly claims: number[];

  constructor(
    problem: Problem,
    coverage: readonly number[],
    meter: Meter,
    onBound: (chance: number) => Promise<void>,
  ) {
    this.problem = problem;
    this.meter = meter;
    this.onBound = onBound;
    this.lp = new CoverageLp(problem, coverage, meter);
    this.coverage = Float64Array.from(coverage);
    this.chances = problem.cases.map(() => 0);
    this.claims = problem.cases.map(() => 0);
  }

  /** Pauses after each round. */
  async *search(): AsyncGenerator<void> {
    const { lp, coverage, history } = this;
    do {
      this.addQuickCuts();
      if (history.length >= ROUNDS_WITHOUT_MIRRORS) await this.addMirrorCuts();
      history.push(Math.max(history.at(-1) ?? 0, lp.solve(LP_STEPS)));
      await this.onBound(history.at(-1)!);
      coverage.forEach(
        (share, site) => (coverage[site] = INERTIA * share + (1 - INERTIA) * lp.coverage[site]!),
      );
      yield;
    } while (history.length < FEWEST_ROUNDS || history.at(-1)! - history[history.length >> 1]! > STALLED);
  }

  /** In every scenario, tries single attacks, and its tactics on new sites. */
  private addQuickCuts(): void {
    const { cases, attacks } = this.problem;
    const { lp, coverage, chances } = this;
    for (const scenario of cases.keys()) {
      const own = lp.cutsOf(scenario);
      chances[scenario] = own.reduce((best, cut) => Math.max(best, valueAt(cut, coverage)), 0);
      if (chances[scenario] > 1 - LEAST_GAIN) continue;
      const prospects = this.prospectsIn(scenario);
      const singles = [0.05, this.cautionIn(scenario), 1].flatMap((caution) => {
        const { votes, sites } = prospects.pool(attacks, caution);
        return singleAttackTactics(votes, prospects.margin).map((tactic) => cutOf(tactic, sites));
      });
      const tactics = new Set(own.map(({ tactic }) => tactic));
      this.addBest(
        scenario,
        [...singles, ...[...tactics].map((tactic) => prospects.place(tactic))],
        LEAST_GAIN,
      );
    }
  }

  /** Mirror games cost far more, so they go in turn to the scenarios whose outcome is most in doubt. */
  private async addMirrorCuts(): Promise<void> {
    const { cases, attacks } = this.problem;
    const { chances, claims, meter } = this;
    cases.forEach(({ weight }, scenario) => {
      const chance = chances[scenario]!;
      claims[scenario] =
        chance > 0.99 ? 0 : claims[scenario]! + weight * (Math.sqrt(chance * (1 - chance)) + 0.04);
    });
    const stopAt = meter.work + MIRROR_WORK_PER_ROUND * Math.max(1, cases.length / 100);
    for (const scenario of [...cases.keys()].sort((a, b) => claims[b]! - claims[a]!)) {
      if (claims[scenario] === 0 || meter.work > stopAt) return;
      claims[scenario] = 0;
      const prospects = this.prospectsIn(scenario);
      const size = Math.round(attacks * POOL.least * (POOL.most / POOL.least) ** this.random());
      const cut = await this.mirrorCut(prospects.pool(size, this.cautionIn(scenario)), prospects.margin);
      this.addBest(scenario, [cut], -MIRROR_SHORTFALL);
    }
  }

  private addBest(scenario: number, offers: readonly (Cut | undefined)[], leastGain: number): void {
    let best: Cut | undefined;
    let toBeat = Math.max(0, this.chances[scenario]! + leastGain);
    for (const cut of offers) {
      const value = cut ? valueAt(cut, this.coverage) : 0;
      if (value > toBeat) [best, toBeat] = [cut, value];
    }
    if (!best) return;
    this.lp.add(scenario, best);
    this.chances[scenario] = Math.max(this.chances[scenario]!, toBeat);
  }

  /** About the chance of being stopped. */
  private cautionIn(scenario: number): number {
    return (1.02 - this.chances[scenario]!) * 0.7 * 2.2 ** this.random();
  }

  private prospectsIn(scenario: number): Prospects {
    const { cases, attacks, guards } = this.problem;
    const { rivals } = cases[scenario]!;
    const rival = rivals[Math.floor(this.random() * rivals.length)]!;
    if (!this.ranked.has(rival)) {
      const { lead } = rival;
      const sites = [...lead.keys()].filter((site) => lead[site]! > 0);
      this.meter.spend(200 * sites.length);
      this.ranked.set(rival, {
        ...rival,
        byLead: Int32Array.from(sites.sort((a, b) => lead[b]! - lead[a]!)),
      });
    }
    // Many guards can follow a few narrow cuts, so the early ones are spread widely. Later ones sharpen them.
    const widest = (3 * guards) / (attacks * Math.sqrt(cases.length) * (1 + this.history.length / 8));
    const choices = Math.max(1, Math.round(widest * this.random() ** (this.history.length > 1 ? 1 : 0)));
    return new Prospects(
      this.ranked.get(rival)!,
      this.coverage,
      Math.ceil(POOL.most * attacks),
      choices,
      this.meter,
    );
  }

  /** The mirror game on a pool, where each band has its present coverage on average. */
  private async mirrorCut({ votes: rawVotes, sites }: Pool, margin: number): Promise<Cut | undefined> {
    const { attacks, guards } = this.problem;
    if (sum(rawVotes.slice(0, attacks)) < margin) return undefined;
    const votes = rawVotes.map((count) => usefulLead(count, margin));
    // Two bands are quickest. Later rounds try up to four.
    let bandCount = 2 + Math.floor(this.random() * Math.min(2.5, 1 + this.history.length / 20));
    while (bandCount > 1 && (1 + votes.length / bandCount) ** bandCount > MOST_MIRROR_VECTORS) bandCount--;
    const ends = cutAtGaps(votes, votes.length, bandCount);
    const bands = runsOf(votes, ends).map((leads) => ({ leads, isGuardable: true }));
    const choices = sites.length / votes.length;
    const limits = runsOf(
      sites,
      ends.map((end) => end * choices),
    ).map((members, band) => ({
      amount: (counts: readonly number[]) => counts[band]! / bands[band]!.leads.length,
      most: sum(members.map((site) => this.coverage[site]!)) / members.length + EXTRA_COVERAGE,
    }));
    const mirror = { margin, attacks, guards, bands, grain: 1, limits, ...MIRROR_PRECISION };
    const guarantee = await solveMirror(mirror, this.meter);
    if (!guarantee) return undefined;
    const prices = bands.flatMap(({ leads }, band) =>
      leads.map(() => guarantee.prices[band]! / leads.length),
    );
    return cutOf(
      { constant: guarantee.constant, prices, leads: votes.map((count) => Math.min(1, count / margin)) },
      sites,
    );
  }
}
