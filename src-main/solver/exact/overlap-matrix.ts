import type { SparseMatrix } from "highs";
import type { Roster } from "../lp/roster-game.ts";
import { SparseLines } from "../lp/sparse-lines.ts";
import type { Operator } from "./saddle-point.ts";

/** A function of a roster, as a sum of coefficients over the sets of sites that the roster includes. */
export interface Polynomial {
  /** Places in `Terms.sets`. */
  readonly terms: readonly number[];
  readonly coefficients: readonly number[];
}

/** Numbers the sets of sites that polynomials use. */
export class Terms {
  readonly sets: (readonly number[])[] = [[]];
  /** Per set, the sets that add one later site to it. */
  readonly #longer: (Map<number, number> | undefined)[] = [undefined];

  /** The Moebius transform of a table by bit mask of `sites`, without sets that no roster is large enough for. */
  polynomialOf(sites: readonly number[], table: ArrayLike<number>, guards: number): Polynomial {
    const byMask = Int32Array.from(table);
    for (let bit = 1; bit < byMask.length; bit *= 2) {
      for (let mask = bit; mask < byMask.length; mask = (mask + 1) | bit)
        byMask[mask]! -= byMask[mask ^ bit]!;
    }
    const terms: number[] = [];
    const coefficients: number[] = [];
    for (let mask = 0; mask < byMask.length; mask++) {
      if (byMask[mask] === 0) continue;
      const set = sites.filter((_, slot) => (mask >> slot) & 1);
      if (set.length > guards) continue;
      terms.push(set.reduce((term, site) => this.#extended(term, site), 0));
      coefficients.push(byMask[mask]!);
    }
    return { terms, coefficients };
  }

  #extended(term: number, site: number): number {
    const longer = (this.#longer[term] ??= new Map<number, number>());
    if (!longer.has(site)) {
      longer.set(site, this.sets.push([...this.sets[term]!, site]) - 1);
      this.#longer.push(undefined);
    }
    return longer.get(site)!;
  }
}

function gather({ starts, indices, values }: SparseMatrix, input: Float64Array, output: Float64Array): void {
  for (let line = 0, entry = 0; line < output.length; line++) {
    let sum = 0;
    for (const end = starts[line + 1]!; entry < end; entry++) sum += values[entry]! * input[indices[entry]!]!;
    output[line] = sum;
  }
}

function scatter({ starts, indices, values }: SparseMatrix, input: Float64Array, output: Float64Array): void {
  output.fill(0);
  for (let line = 0; line < input.length; line++) {
    const weight = input[line]!;
    if (weight === 0) continue;
    for (let entry = starts[line]!, end = starts[line + 1]!; entry < end; entry++) {
      output[indices[entry]!]! += values[entry]! * weight;
    }
  }
}

/**
 * The value of each row's polynomial at each roster. That matrix is dense, but it is the product of two sparse
 * ones, rows by sets and sets by rosters, since an attack and a roster each include only a few sets.
 */
export function overlapMatrix(
  terms: Terms,
  rows: readonly Polynomial[],
  rosters: readonly Roster[],
  siteCount: number,
): Operator {
  const words = (rosters.length + 31) >> 5;
  const rosterBits = new Int32Array(siteCount * words);
  rosters.forEach((roster, j) => roster.forEach((site) => (rosterBits[site * words + (j >> 5)]! |= 1 << j)));

  const setsOfRoster = rosters.map((): number[] => []);
  let setCount = 0;
  /** Gives the set its place among those in use, or -1 if no roster includes it. */
  const enter = (set: readonly number[]): number => {
    let isIncluded = false;
    for (let word = 0; word < words; word++) {
      let bits = word < words - 1 ? -1 : -1 >>> -rosters.length;
      for (let i = 0; i < set.length; i++) bits &= rosterBits[set[i]! * words + word]!;
      isIncluded ||= bits !== 0;
      for (; bits !== 0; bits &= bits - 1)
        setsOfRoster[word * 32 + 31 - Math.clz32(bits & -bits)]!.push(setCount);
    }
    return isIncluded ? setCount++ : -1;
  };

  const UNSEEN = -2;
  const places = new Int32Array(terms.sets.length).fill(UNSEEN);
  const rowLines = new SparseLines();
  for (const row of rows) {
    row.terms.forEach((term, i) => {
      if (places[term] === UNSEEN) places[term] = enter(terms.sets[term]!);
      if (places[term]! >= 0) rowLines.put(places[term]!, row.coefficients[i]!);
    });
    rowLines.endLine();
  }
  const rosterLines = new SparseLines();
  for (const sets of setsOfRoster) {
    for (const set of sets) rosterLines.put(set, 1);
    rosterLines.endLine();
  }

  const byRow = rowLines.asRows(setCount);
  const byRoster = rosterLines.asColumns(setCount);
  const perSet = new Float64Array(setCount);
  return {
    cost: byRow.values.length + byRoster.values.length + 4 * (rows.length + rosters.length),
    times(perRoster, perRow) {
      scatter(byRoster, perRoster, perSet);
      gather(byRow, perSet, perRow);
    },
    transposeTimes(perRow, perRoster) {
      scatter(byRow, perRow, perSet);
      gather(byRoster, perSet, perRoster);
    },
  };
}
