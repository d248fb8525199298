// Learns how one county's file writes its names from all of them together, and reads each in that light.
import { commonest, groupBy } from "../collections.ts";
import { plain, tidy, withoutLeadingZeros } from "../words.ts";
import { isNumber, sortTokens, tokenize } from "./name.ts";
import type { Name } from "./types.ts";
import { DIRECTION, DIVISIONS, KINDS } from "./vocabulary.ts";

const LONGEST_NAME = 300;
const NARROWEST_CUT = 12;
const FEWEST_FOR_A_STYLE = 3;

/** The width at which a file cuts its names, if it does: many are exactly that long, and hardly any longer. */
function cutWidth(names: readonly string[]): number | null {
  const byLength = [...groupBy(names, (name) => name.length)].sort(([a], [b]) => b - a);
  let longer = 0;
  for (const [length, { length: count }] of byLength) {
    if (length >= NARROWEST_CUT && count >= Math.max(1, names.length / 10, 5 * longer)) return length;
    longer += count;
  }
  return null;
}

interface Coded {
  readonly code: string;
  readonly rest: string;
}

const NO_DIVISION = /(?!(?:st(?= (?:ward|wd|dist|prec|pct)|$)|nd|rd|th|wards?|wd|dist\w*|precinct|pct)\b)/
  .source;

/** Codes that one name is enough to show. */
const PLAIN_CODES = [
  new RegExp(
    `^(?:(?:precinct|pct) )?#?(?<code>\\d+)(?: ?[-:.] ?| )${NO_DIVISION}(?<rest>.*\\p{L}{3}.*)$`,
    "iu",
  ),
  /^(?<rest>.*\p{L}{3}.*?)(?:- |(?<!\d)-)(?<code>\d{3,})$/u,
  /^(?<rest>.*\p{L}{3}.*) \((?<code>\d[\w-]*)\)$/u,
];

/** Codes that could be a ward's or district's number, unless most names have one and no two are alike. */
const FILE_CODES = [
  /^(?!\d+(?:st|nd|rd|th)\b)(?<code>\p{L}{0,3}\d+\p{L}{0,2}(?:[-./]\d+)*)(?: ?[-:.] ?| )(?<rest>\p{L}.*\p{L}.*)$/iu,
  /^(?<rest>.*?\p{L}{3}.*?)(?: - ?|- )(?<code>\d+(?: ?- ?\d+)*)$/u,
  /^(?<code>\d{3,})(?<rest>\p{L}.*)$/u,
];

function splitCode(name: string, pattern: RegExp): Coded | null {
  const { code, rest } = pattern.exec(name)?.groups ?? {};
  return code && rest && !DIRECTION.test(rest) ? { code, rest } : null;
}

function splitCodes(names: readonly string[]): Coded[] {
  const ownPattern = FILE_CODES.find((pattern) => {
    const coded = names.flatMap((name) => splitCode(name, pattern) ?? []);
    const distinct = (part: keyof Coded): number => new Set(coded.map((each) => each[part])).size;
    return (
      coded.length >= Math.max(FEWEST_FOR_A_STYLE, 0.7 * names.length) &&
      distinct("code") >= 0.95 * coded.length &&
      distinct("rest") >= 0.8 * coded.length
    );
  });
  const patterns = ownPattern ? [ownPattern, ...PLAIN_CODES] : PLAIN_CODES;
  return names.map(
    (name) =>
      patterns.reduce<Coded | null>((found, pattern) => found ?? splitCode(name, pattern), null) ?? {
        code: "",
        rest: name,
      },
  );
}

/** Drops a tag such as "LD 7" that ends most names. In a town whose names need it, its number stands as the ward's. */
function withoutTags(names: readonly string[][]): readonly string[][] {
  const endings = names.flatMap((tokens) => {
    const [word = "", number = ""] = tokens.slice(-2);
    const isTag = tokens.length > 2 && word.length > 1 && !isNumber(word) && isNumber(number);
    return isTag && !DIVISIONS.has(word) && !KINDS.has(word) ? [word] : [];
  });
  const tag = commonest(endings);
  const tagged = endings.filter((word) => word === tag).length;
  if (tag === undefined || tagged < Math.max(FEWEST_FOR_A_STYLE, names.length / 2)) return names;
  const parts = names.map((tokens) => {
    const at = tokens.indexOf(tag, 1);
    return { start: at < 0 ? tokens : tokens.slice(0, at), number: at < 0 ? undefined : tokens[at + 1] };
  });
  const townIn = ({ start }: (typeof parts)[number]): string =>
    start.filter((token) => !isNumber(token)).join();
  const towns = [...groupBy(parts, townIn)];
  const needing = new Set(
    towns.flatMap(([key, town]) =>
      new Set(town.map(({ start }) => start.join())).size < 0.75 * town.length ? key : [],
    ),
  );
  return parts.map((part) => {
    const { start, number } = part;
    if (number === undefined || !needing.has(townIn(part))) return start;
    const first = start.findIndex(isNumber);
    return first < 0 ? [...start, number] : [...start.slice(0, first), number, ...start.slice(first)];
  });
}

const INITIALS = new Map([
  ["w", "ward"],
  ["d", "district"],
  ["p", "district"],
]);

/** "Oak W 1" is ward 1, and "Oak 1D" is district 1, unless the file also has an "Oak E 1" or an "Oak 1C". */
function spellOutInitials(names: readonly string[][]): string[][] {
  const isLetter = (token: string): boolean =>
    !isNumber(token) && (token.length === 1 || DIRECTION.test(token));
  const unlettered = (tokens: readonly string[]): string =>
    tokens.filter((token) => !isLetter(token)).join(" ");
  const lookalikes = groupBy(names, unlettered);
  return names.map((tokens) =>
    tokens.map((token, at) => {
      const division = INITIALS.get(token);
      if (!division || ![at - 1, at + 1].some((near) => isNumber(tokens[near] ?? ""))) return token;
      const others = lookalikes.get(unlettered(tokens)) ?? [];
      const isOneOfSeveral = others.some(
        (other) => other.length === tokens.length && isLetter(other[at]!) && other[at] !== token,
      );
      return isOneOfSeveral ? token : division;
    }),
  );
}

/** Between numbers, punctuation matters: "1-3" is not "1, 3", nor "13". */
const BESIDE_A_LETTER = /(?<=\p{L})[^\p{L}\d]+|[^\p{L}\d]+(?=\p{L})/gu;

export const codeKey = (code: string): string => withoutLeadingZeros(plain(code));

export function readNames(written: readonly string[]): Name[] {
  const names = written.map((name) => tidy(name).slice(0, LONGEST_NAME));
  const width = cutWidth(names);
  const coded = splitCodes(names.map((name) => name.replace(/^.+ county (?=precinct|pct)/i, "")));
  const tokens = coded.map(({ rest }, at) => tokenize(rest, names[at]!.length === width));
  return spellOutInitials(withoutTags(tokens)).map((own, at) => ({
    ...sortTokens(own),
    written: names[at]!.toLowerCase(),
    spaced: plain(names[at]!),
    squashed: coded[at]!.rest.toLowerCase().replace(BESIDE_A_LETTER, ""),
    code: codeKey(coded[at]!.code),
    shortWords: [...coded[at]!.rest.matchAll(/(\p{L}{3,})\./gu)].map(([, word = ""]) => plain(word)),
    isCut: names[at]!.length === width,
  }));
}
