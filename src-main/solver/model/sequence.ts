/** A fixed stream of numbers from 0 to 1, which varies a search and leaves it repeatable. */
export function fixedSequence(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
