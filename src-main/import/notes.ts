import { sum } from "../statistics.ts";
import { count } from "../words.ts";
import { cached } from "./collections.ts";
import type { LeftOut, Problem } from "./types.ts";

const MOST_OF_A_KIND = 20;

export interface Mismatch extends Problem {
  /** The size of the difference. */
  readonly votes?: number;
  /** The contest's name, where the difference lies in one. */
  readonly contest?: string;
}

interface Tally {
  rows: number;
  votes: number;
}

/** Gathers what an import left out and what was wrong. Each kind is capped, so that none can crowd out another. */
export class Notes {
  readonly #leftOut = new Map<string, Map<string, Tally>>();
  readonly #problems = new Map<string, { shown: Problem[]; count: number }>();

  #whyEmpty: Problem | null = null;

  leaveOut(label: string, reason: string, votes = 0, rows = 1): void {
    const labels = cached(this.#leftOut, reason, () => new Map<string, Tally>());
    const tally = cached(labels, label, () => ({ rows: 0, votes: 0 }));
    tally.rows += rows;
    tally.votes += votes;
  }

  /** `kind` is a noun for this sort of problem, as in "12 more unreadable counts". */
  problem(kind: string, where: string, message: string): void {
    const group = cached(this.#problems, kind, () => ({ shown: [], count: 0 }));
    if (++group.count <= MOST_OF_A_KIND) group.shown.push({ where, message });
  }

  /** Records whether one of the file's own totals bears the reading out. */
  check(holds: boolean, describe: () => Mismatch): void {
    if (holds) return;
    const { where, message } = describe();
    this.problem("total that differs from the file's own", where, message);
  }

  /** Says why there is nothing to keep. The first such reason stands, ahead of every other problem. */
  explainEmptiness(where: string, message: string): void {
    this.#whyEmpty ??= { where, message };
  }

  get leftOut(): LeftOut[] {
    return [...this.#leftOut].flatMap(([reason, labels]) => {
      const all = [...labels].map(([label, tally]) => ({ label, reason, ...tally }));
      const rest = all.sort((a, b) => b.votes - a.votes).splice(MOST_OF_A_KIND);
      if (rest.length === 0) return all;
      const rows = sum(rest.map((item) => item.rows));
      const votes = sum(rest.map((item) => item.votes));
      return [...all, { label: count(rest.length, "more label"), reason, rows, votes }];
    });
  }

  get problems(): Problem[] {
    const capped = [...this.#problems].flatMap(([kind, { shown, count: all }]) => {
      if (all === shown.length) return shown;
      return [...shown, { where: "", message: `And ${count(all - shown.length, `more ${kind}`)}.` }];
    });
    return this.#whyEmpty ? [this.#whyEmpty, ...capped] : capped;
  }
}
