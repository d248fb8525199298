/**
 * Swings a table of `targets.length` columns, in place, until each column adds up to its target.
 * Every row's odds move by the same factor; more rounds keep the rows' sizes more exactly.
 */
export function swingTo(cells: Float64Array, targets: readonly number[], rounds: number): void {
  const width = targets.length;
  const factors = new Float64Array(width);
  for (let round = 1; round <= rounds; round++) {
    factors.fill(0);
    for (let start = 0; start < cells.length; start += width) {
      for (let column = 0; column < width; column++) factors[column]! += cells[start + column]!;
    }
    for (let column = 0; column < width; column++) factors[column] = targets[column]! / factors[column]!;
    for (let start = 0; start < cells.length; start += width) {
      let before = 0;
      let after = 0;
      for (let column = 0; column < width; column++) {
        before += cells[start + column]!;
        after += cells[start + column]! *= factors[column]!;
      }
      if (round === rounds || after === 0) continue;
      for (let column = 0; column < width; column++) cells[start + column]! *= before / after;
    }
  }
}
