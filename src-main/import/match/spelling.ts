const SHORTEST_MISSPELLED = 8;

function isOneEditApart(a: string, b: string, mayReplace: boolean): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const rests = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && rests(2, 2);
  return rests(1, 0) || rests(0, 1) || isSwap || (mayReplace && rests(1, 1));
}

/** A dropped or swapped letter in a long name. A replaced one can make another name. */
export function isMisspelling(a: string, b: string): boolean {
  return Math.max(a.length, b.length) >= SHORTEST_MISSPELLED && a[0] === b[0] && isOneEditApart(a, b, false);
}

/** Whether `short` is `long` with letters left out, but not the first. */
function shortens(short: string, long: string): boolean {
  if (short[0] !== long[0]) return false;
  let found = 0;
  for (const letter of long) if (letter === short[found]) found++;
  return found === short.length;
}

/** "Law." for Lawrence and "Spg" for Springs. A word with no full stop and with vowels may be whole. */
export function plainlyAbbreviates(short: string, long: string, hasFullStop: boolean): boolean {
  return short.length >= 3 && (hasFullStop || !/[aeiouy]/.test(short.slice(1))) && shortens(short, long);
}

/** Whether two words could be one, shortened or misspelled. */
export function couldBeOneWord(a: string, b: string): boolean {
  if (shortens(a, b) || shortens(b, a)) return true;
  const shorter = Math.min(a.length, b.length);
  return (
    (shorter >= 4 && isOneEditApart(a, b, true)) || (shorter >= 7 && a[0] === b[0] && likeness(a, b) >= 0.7)
  );
}

/** The share of adjacent letters that two words have in common, from 0 to 1. */
export function likeness(a: string, b: string): number {
  let shared = 0;
  for (let at = 0; at + 1 < a.length; at++) if (b.includes(a.slice(at, at + 2))) shared++;
  return shared / Math.max(1, a.length - 1, b.length - 1);
}
