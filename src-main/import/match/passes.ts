import { groupBy } from "../collections.ts";
import type { ParsedName, Parts } from "./name.ts";

export interface Item extends ParsedName {
  /** Its index in the list given to `matchPrecincts`. */
  readonly index: number;
  readonly written: string;
  readonly county: string;

  readonly isCut: boolean;
  isPaired: boolean;
}

type Pair = readonly [Item, Item];
type Pass = (from: readonly Item[], to: readonly Item[]) => Pair[];
type Key = (item: Item) => string | null;

const unpaired = (items: readonly Item[]): Item[] => items.filter((item) => !item.isPaired);
export const numbered = (item: Parts): string => `${item.stem}|${item.numbers.join(" ")}`;
const kinded = (item: Item): string => `${numbered(item)}|${item.kinds.join()}`;

/** A township is never a borough, but a name may leave out which it is. */
function kindsAgree(a: Item, b: Item): boolean {
  return a.kinds.every((kind) => b.kinds.includes(kind)) || b.kinds.every((kind) => a.kinds.includes(kind));
}

/** Pairs the items that are alone with their key on each side. Items already paired still count as rivals. */
function byKey(fromKey: Key, toKey: Key = fromKey, accept: (a: Item, b: Item) => boolean = () => true): Pass {
  return (from, to) => {
    const targets = groupBy(to, toKey);
    return [...groupBy(from, fromKey)].flatMap(([key, [a, rival]]): Pair[] => {
      const [b, other] = (key !== null && targets.get(key)) || [];
      return b && !rival && !other && kindsAgree(a, b) && accept(a, b) ? [[a, b]] : [];
    });
  };
}

const bothWays = (pass: Pass): Pass[] => [pass, (from, to) => pass(to, from).map(([b, a]) => [a, b])];

/** "Oak" is "Oak Township" once "Oak Borough" has found its own counterpart, but "2 Oak" never becomes "3 Oak". */
const withoutKinds: Pass = (from, to) => {
  const [fromRivals, toRivals] = [groupBy(from, kinded), groupBy(to, kinded)];
  const isAlone = (a: Item, b: Item): boolean =>
    fromRivals.get(kinded(a))?.length === 1 && toRivals.get(kinded(b))?.length === 1;
  return byKey(numbered, numbered, isAlone)(unpaired(from), unpaired(to));
};

const codeAsNumber: Key = (item) => `${item.stem}|${[...item.numbers, item.code].join(" ").trim()}`;
const withoutCounty = (item: Item): string =>
  item.stem === item.county ||
  (item.stem.length > 4 && item.county.startsWith(item.stem) && item.numbers.length > 1)
    ? ""
    : item.stem;

const DIRECTIONS = /^(north|south|east|west|middle)$/;

/** "Oak W 1" is "Oak Ward 1", and "Oak 1D" is "Oak 1", unless there is an "Oak E 1" or an "Oak 1C" beside it. */
const initials: Pass = (from, to) => {
  const withoutInitials = (item: Item): string => `${numbered(item.withInitials)}|${item.kinds.join()}`;
  const isClear = (items: readonly Item[]): ((item: Item) => boolean) => {
    const family = (item: Item): string =>
      [
        item.words.filter((word) => !DIRECTIONS.test(word)),
        item.numbers.filter((mark) => /^\d/.test(mark)),
        item.kinds,
      ].join("|");
    const readsTwoWays = (item: Item): boolean => numbered(item) !== numbered(item.withInitials);
    const families = groupBy(items, family);
    return (item) => !readsTwoWays(item) || (families.get(family(item)) ?? []).every(readsTwoWays);
  };
  const [fromIsClear, toIsClear] = [isClear(from), isClear(to)];
  const accept = (a: Item, b: Item): boolean => fromIsClear(a) && toIsClear(b);
  return [withoutInitials, (item: Item) => numbered(item.withInitials)].flatMap((key) =>
    byKey(key, key, accept)(from, to),
  );
};

/** "Oak 1" is "Oak" where there is no "Oak 2". */
const soleDistrict = byKey(
  (item) => (item.numbers.length > 0 ? `${item.stem}|${item.numbers.slice(0, -1).join(" ")}` : null),
  numbered,
  (a, b) => a.stem !== "" && a.numbers.at(-1) === "1" && a.kinds.join() === b.kinds.join(),
);

/** Pairs an item with the only one, among those that share its key, that passes the test; and only if that is mutual. */
function byTest(key: Key, test: (a: Item, b: Item) => boolean): Pass {
  const MOST_RIVALS = 2_000;
  return (from, to) => {
    const targets = groupBy(to, key);
    const hits = unpaired(from).flatMap((a): Pair[] => {
      const rivals = (key(a) !== null && targets.get(key(a))) || [];
      return rivals.length > MOST_RIVALS
        ? []
        : rivals.filter((b) => test(a, b) && kindsAgree(a, b)).map((b) => [a, b]);
    });
    const [byFrom, byTo] = [groupBy(hits, ([a]) => a), groupBy(hits, ([, b]) => b)];
    return hits.filter(([a, b]) => byFrom.get(a)?.length === 1 && byTo.get(b)?.length === 1);
  };
}

/** The cut must fall inside a word: a name that ends at a word's end may be whole, and the other a part of it. */
const cutShort = byTest(
  (item) => item.text.slice(0, 8),
  (a, b) => a.isCut && b.text.startsWith(a.text) && /^\p{L}{2}/u.test(b.text.slice(a.text.length - 1)),
);

function isOneEditApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const rests = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return rests(1, 0) || rests(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && rests(2, 2));
}

const SHORTEST_MISSPELLED = 8;

/** A dropped or swapped letter in a long name, where neither spelling is a place on the other side. */
const misspelled: Pass = (from, to) => {
  const [fromStems, toStems] = [new Set(from.map((item) => item.stem)), new Set(to.map((item) => item.stem))];
  const spelling = (item: Item): string => item.stem + item.kinds.join("");
  return byTest(
    (item) => `${item.stem.slice(0, 3)}|${item.numbers.join(" ")}`,
    (a, b) => {
      const isKindMisspelled = a.kinds.length !== b.kinds.length && isOneEditApart(spelling(a), spelling(b));
      return (
        isKindMisspelled ||
        (!toStems.has(a.stem) &&
          !fromStems.has(b.stem) &&
          a.stem.length >= SHORTEST_MISSPELLED &&
          isOneEditApart(a.stem, b.stem))
      );
    },
  )(from, to);
};

/** "Law." for Lawrence and "Spg" for Springs. A word with no full stop and with vowels may be whole. */
function abbreviates(short: string, long: string, isMarked: boolean): boolean {
  if (short === long) return true;
  if (short.length < 3 || short[0] !== long[0] || !(isMarked || !/[aeiouy]/.test(short.slice(1))))
    return false;
  let found = 0;
  for (const letter of long) if (letter === short[found]) found++;
  return found === short.length;
}

const abbreviated = byTest(
  ({ withInitials: { words, numbers } }) => `${words.map((word) => word[0]).join("")}|${numbers.join(" ")}`,
  (a, b) =>
    a.withInitials.stem !== b.withInitials.stem &&
    a.withInitials.words.every((word, at) =>
      abbreviates(word, b.withInitials.words[at] ?? "", a.shortWords.includes(word)),
    ),
);

/** From the strictest reading of a name to the loosest that is still certain. */
const PASSES: readonly Pass[] = [
  byKey((item) => item.written),
  byKey((item) => `${item.code}|${item.text}`),
  byKey((item) => item.text),
  byKey((item) => `${item.code}|${kinded(item)}`),
  byKey(kinded),
  withoutKinds,
  initials,
  byKey(codeAsNumber),
  ...bothWays(
    byKey(
      (item) => item.code || null,
      (item) => (item.stem === "" ? item.numbers.join(" ") : null),
    ),
  ),
  byKey((item) => `${withoutCounty(item)}|${item.numbers.join(" ")}`),
  byKey(
    (item) =>
      item.digits.length >= 4 && item.numbers.every((mark) => /^\d+$/.test(mark))
        ? `${withoutCounty(item)}|${item.digits}`
        : null,
    undefined,
    (a, b) => a.numbers.length === 1 || b.numbers.length === 1,
  ),
  ...bothWays(soleDistrict),
  ...bothWays(cutShort),
  ...bothWays(abbreviated),
  misspelled,
];

/** The certain pairs between two lists from one county. Marks them as paired. */
export function pairUp(from: readonly Item[], to: readonly Item[]): Pair[] {
  const pairs: Pair[] = [];
  for (const pass of PASSES) {
    if (from.every((item) => item.isPaired) || to.every((item) => item.isPaired)) break;
    for (const [a, b] of pass(from, to)) {
      if (a.isPaired || b.isPaired) continue;
      a.isPaired = b.isPaired = true;
      pairs.push([a, b]);
    }
  }
  return pairs;
}
