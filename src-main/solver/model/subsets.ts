/** The number of ways to choose `size` of `count`; Infinity where that overflows. */
export function binomial(count: number, size: number): number {
  if (size > count) return 0;
  let ways = 1;
  for (let taken = 0; taken < Math.min(size, count - size); taken++) {
    ways = (ways * (count - taken)) / (taken + 1);
  }
  return Math.round(ways);
}

/** Every subset of exactly `size` items, each in the items' order. */
export function* subsetsOfSize(items: readonly number[], size: number): Generator<number[]> {
  if (size > items.length) return;
  const places = Array.from({ length: size }, (_, place) => place);
  for (;;) {
    yield places.map((place) => items[place]!);
    let moved = size - 1;
    while (moved >= 0 && places[moved] === items.length - size + moved) moved--;
    if (moved < 0) return;
    places[moved]!++;
    for (let next = moved + 1; next < size; next++) places[next] = places[next - 1]! + 1;
  }
}
