import { plain } from "../words.ts";

export interface Parts {
  readonly words: readonly string[];
  /** The words run together. */
  readonly stem: string;
  /** Numbers and letters, with the ward's first. */
  readonly numbers: readonly string[];
}

/** A precinct's name, taken apart. */
export interface ParsedName extends Parts {
  /** The other reading of "W 1 D 2": ward and district, and not West and the letter D. */
  readonly withInitials: Parts;
  /** A serial number before or after the name, as in "1107 - Oak Ward 1". */
  readonly code: string;
  /** Township, borough, city or village. "Union City Borough" has two. */
  readonly kinds: readonly string[];
  /** The words written with a full stop. */
  readonly shortWords: readonly string[];
  /** The numbers run together as written, so that "01-02" can meet "0102". */
  readonly digits: string;
  /** Everything but the code, in order. */
  readonly text: string;
}

function table(entries: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(entries).flatMap(([word, forms]) =>
      `${word} ${forms}`.split(" ").map((form) => [form, word]),
    ),
  );
}

const KINDS = table({
  township: "twp tp twsp twnshp town",
  borough: "boro bor",
  city: "cty",
  village: "vlg vil vill",
});
const DIVISIONS = table({
  ward: "wards wd wrd",
  district: "dist dis dst distr precinct precincts pct prec pr ed division div",
});
const SPELLINGS = table({
  north: "n northern no",
  south: "s southern so",
  east: "e eastern",
  west: "w western",
  middle: "m mid",
  northeast: "ne",
  northwest: "nw",
  southeast: "se",
  southwest: "sw",
  upper: "up upr",
  lower: "lwr",
  mount: "mt",
  fort: "ft",
  saint: "st",
  square: "sq",
  heights: "hts hgts",
  center: "ctr centre",
  creek: "crk",
  park: "pk",
});
const FILLERS = new Set(["of", "the", "and", "voting", "election", "number", "x"]);

const CARDINALS =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";
const ORDINALS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth";
const NUMBER_WORDS = new Map([
  ...[CARDINALS, ORDINALS].flatMap((list) => list.split(" ").map((word, at) => [word, at + 1] as const)),
  ...Object.entries({
    thirty: 30,
    thirtieth: 30,
    forty: 40,
    fortieth: 40,
    ii: 2,
    iii: 3,
    iv: 4,
    vi: 6,
    vii: 7,
    viii: 8,
  }),
]);
const NUMBER_WORD = new RegExp(
  `\\b(?:(twenty|thirty|forty) )?(${[...NUMBER_WORDS.keys()].join("|")})\\b`,
  "g",
);
const ONLY_DIRECTION = /^(north|south|east|west|middle|upper|lower)+$/i;
const WIDEST_RANGE = 200;

const isNumber = (token: string): boolean => /^\d/.test(token);

function splitCode(name: string): [code: string, rest: string] {
  const leading =
    /^(?:(?:precinct|pct) )?#?(\d+)(?: ?[-:.] ?| )(?!(?:st|nd|rd|th|wards?|wd|dist\w*|precinct|pct)\b)(.*\p{L}{3}.*)$/iu.exec(
      name,
    );
  if (leading && !ONLY_DIRECTION.test(leading[2] ?? "")) return [leading[1] ?? "", leading[2] ?? ""];
  const trailing =
    /^(.*\p{L}{3}.*?)(?:- |(?<!\d)-)(\d{3,})$/u.exec(name) ?? /^(.*\p{L}{3}.*) \((\d[\w-]*)\)$/u.exec(name);
  return trailing ? [trailing[2] ?? "", trailing[1] ?? ""] : ["", name];
}

/** "Wards 1-3" is wards 1, 2 and 3, and not "Wards 1, 3", nor ward 1's third district. */
function spellOutRanges(name: string): string {
  if (!/\bwards\b/i.test(name)) return name;
  return name.replace(/(\d+) ?(?:-|to|thru) ?(\d+)/gi, (range, from: string, to: string) => {
    const length = Number(to) - Number(from) + 1;
    return length > 0 && length <= WIDEST_RANGE
      ? Array.from({ length }, (_, at) => Number(from) + at).join(" ")
      : range;
  });
}

/** Mends the end of a name that was cut at a fixed width: "3R" for 3rd, "WAR" for ward. */
function withoutStump(text: string): string {
  return text
    .replace(/(1s|2n|3r|\dt)$/, (stump) => stump.slice(0, 1))
    .replace(/(?<=\d(?:st|nd|rd|th)?) (wa|war|di|distri|distric|pre|preci\w*)$/, "");
}

function tokenize(name: string, isCut: boolean): string[] {
  const text = plain(
    spellOutRanges(name).replace(/['’]/g, "").replace(/\(t\)/i, " township ").replace(/\(b\)/i, " borough "),
  );
  return (isCut ? withoutStump(text) : text)
    .replace(
      NUMBER_WORD,
      (_, tens: string | undefined, units: string) =>
        `${(NUMBER_WORDS.get(tens ?? "") ?? 0) + (NUMBER_WORDS.get(units) ?? 0)}th`,
    )
    .replace(/(?<=\d)(st|nd|rd|th)\b/g, "")
    .replace(/(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d)/gu, " ")
    .replace(/\bno (?=\d)/g, "")
    .split(" ")
    .filter((token) => token !== "" && !FILLERS.has(token));
}

function sort(tokens: readonly string[], isRange: boolean): Parts {
  const isMark = (token: string): boolean => isNumber(token) || token.length === 1;
  const marks = tokens.filter(isMark);
  const numbers = marks.length > 1 ? marks.filter((mark) => mark !== "0") : marks;
  const divisions = tokens.filter((token) => DIVISIONS.has(token));
  if (numbers.length === 2 && divisions.join() === "district,ward") numbers.reverse();
  const words = tokens.filter((token) => !isMark(token) && !KINDS.has(token) && !DIVISIONS.has(token));
  return {
    words,
    stem: words.join(""),
    numbers: isRange && numbers.length > 1 ? [numbers.join("+")] : numbers,
  };
}

/** `isCut` says that the name is as long as its file allows, so its end may be missing. */
export function parseName(name: string, isCut: boolean): ParsedName {
  const [code, rest] = splitCode(name.replace(/^.+ county (?=precinct|pct)/i, ""));
  const written = tokenize(rest, isCut);
  const tokens = written.map((token) =>
    isNumber(token)
      ? token.replace(/^0+(?=\d)/, "")
      : (KINDS.get(token) ?? DIVISIONS.get(token) ?? SPELLINGS.get(token) ?? token),
  );
  const isInitial = (at: number): boolean =>
    /^[wdp]$/.test(written[at] ?? "") && [at - 1, at + 1].some((near) => isNumber(written[near] ?? ""));
  const spelledOut = tokens.map((token, at) =>
    isInitial(at) ? (token === "west" ? "ward" : "district") : token,
  );
  const isRange = written.includes("wards");
  return {
    ...sort(tokens, isRange),
    withInitials: sort(spelledOut, isRange),
    code: code.replace(/^0+(?=\d)/, ""),
    kinds: [...new Set(tokens.filter((token) => KINDS.has(token)))].sort(),
    shortWords: [...rest.matchAll(/(\p{L}{3,})\./gu)].map(([, word = ""]) => plain(word)),
    digits: written.filter(isNumber).join(""),
    text: tokens.join(" "),
  };
}

const NARROWEST_CUT = 12;

/** The width at which a file cuts its names, if it does: many are exactly that long, and hardly any longer. */
export function cutWidth(names: readonly string[]): number | null {
  const counts = new Map<number, number>();
  for (const { length } of names) counts.set(length, (counts.get(length) ?? 0) + 1);
  let longer = 0;
  for (const [length, count] of [...counts].sort(([a], [b]) => b - a)) {
    if (length >= NARROWEST_CUT && count >= Math.max(1, names.length / 10, 5 * longer)) return length;
    longer += count;
  }
  return null;
}
