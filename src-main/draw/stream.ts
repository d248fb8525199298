import { createHmac } from "node:crypto";

// Frozen: docs/draws.md specifies this file, and released seeds must give the same numbers for ever.
const WORD_BYTES = 6;
const WORD_RANGE = 2 ** (8 * WORD_BYTES);
const WEIGHT_SCALE = 2 ** 40;

export function hmac(key: string, message: string): Buffer {
  return createHmac("sha256", key).update(message).digest();
}

/** Repeatable, unbiased choices from a seed. Streams with different labels are independent. */
export class Stream {
  readonly #seed: string;
  readonly #label: string;
  #counter = 0;

  constructor(seed: string, label: string) {
    this.#seed = seed;
    this.#label = label;
  }

  /** A whole number from 0 to `bound` - 1. */
  below(bound: number): number {
    if (!(bound >= 1 && bound <= WORD_RANGE)) throw new Error(`No word can choose among ${bound}`);
    // Words past the last whole multiple of the bound would favor small numbers.
    const usable = WORD_RANGE - (WORD_RANGE % bound);
    for (;;) {
      const word = hmac(this.#seed, `${this.#label}:${this.#counter++}`).readUIntBE(0, WORD_BYTES);
      if (word < usable) return word % bound;
    }
  }

  /** One item, by chances from 0 to 1 that need not add up to 1. */
  weighted<T>(items: readonly T[], chanceOf: (item: T) => number): T {
    // The scale is halved only where the weights would add up to more than a word can choose among.
    for (let scale = WEIGHT_SCALE; ; scale /= 2) {
      const weights = items.map((item) => Math.round(chanceOf(item) * scale));
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      if (!(total > 0)) throw new Error("No item has a chance");
      if (total > WORD_RANGE) continue;
      let rest = this.below(total);
      return items[weights.findIndex((weight) => (rest -= weight) < 0)] as T;
    }
  }

  /** `count` different items, in random order. */
  sample<T>(items: readonly T[], count: number): T[] {
    const pool = [...items];
    for (let i = 0; i < count; i++) {
      const j = i + this.below(pool.length - i);
      [pool[i], pool[j]] = [pool[j] as T, pool[i] as T];
    }
    return pool.slice(0, count);
  }
}
