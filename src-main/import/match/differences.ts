// Says how two names differ. Whether a difference matters is decided later, from the two files as a whole.
import { areaOf, isNumber, runTogether } from "./name.ts";
import { couldBeOneWord, isMisspelling, likeness, plainlyAbbreviates } from "./spelling.ts";
import type { Entry } from "./types.ts";

/**
 * `harmless`: no reader would hesitate. `loose`: one name says less than the other, or says it shorter; it needs the
 * votes, or to be the file's habit. `renamed`: it needs both. `conflict`: the names are of different precincts.
 */
export type Severity = "harmless" | "loose" | "renamed" | "conflict";

export interface Difference {
  readonly severity: Severity;
  /** In units of log odds against the pair. */
  readonly cost: number;
  /** The habits that would explain it. Other pairs that differ in the same way have the same text here. */
  readonly habits: readonly string[];
}

/** What comparing two names needs to know of their files. */
export interface Context {
  readonly county: string;
  readonly fromStems: ReadonlySet<string>;
  readonly toStems: ReadonlySet<string>;
  /** Whether the codes given apart from the names, and those within them, are the same in both files. */
  readonly sharesStatedCodes: boolean;
  readonly sharesNameCodes: boolean;
}

const HARMLESS: Difference = { severity: "harmless", cost: 0.5, habits: [] };
const loose = (cost: number, ...habits: string[]): Difference => ({ severity: "loose", cost, habits });
const conflict = (cost: number): Difference => ({ severity: "conflict", cost, habits: [] });

const same = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/** The cut must fall inside a word: a name that ends at a word's end may be whole, and the other a part of it. */
const isCutFrom = (a: Entry, b: Entry): boolean =>
  a.isCut && b.text.startsWith(a.text) && /^\p{L}{2}/u.test(b.text.slice(a.text.length - 1));

const abbreviates = (a: Entry, b: Entry): boolean =>
  a.words.length === b.words.length &&
  a.words.every(
    (word, at) => word === b.words[at] || plainlyAbbreviates(word, b.words[at]!, a.shortWords.includes(word)),
  );

const namesCounty = ({ stem, marks }: Entry, county: string): boolean =>
  stem === county || (stem.length > 4 && county.startsWith(stem) && marks.length > 1);

/** The words of each that the other lacks. */
function ownWords(a: Entry, b: Entry): [string[], string[]] {
  return [
    a.words.filter((word) => !b.words.includes(word)),
    b.words.filter((word) => !a.words.includes(word)),
  ];
}

function wordDifference(a: Entry, b: Entry, { county, fromStems, toStems }: Context): Difference | null {
  if (a.stem === b.stem) return null;
  if ((a.stem === "" && namesCounty(b, county)) || (b.stem === "" && namesCounty(a, county))) return HARMLESS;
  // A spelling that the other file also has is a place of its own there.
  const isTaken = (a.stem !== "" && toStems.has(a.stem)) || (b.stem !== "" && fromStems.has(b.stem));
  if (abbreviates(a, b) || abbreviates(b, a) || (!isTaken && isMisspelling(a.stem, b.stem))) return HARMLESS;
  const [withKindsA, withKindsB] = [a.stem + a.kinds.join(""), b.stem + b.kinds.join("")];
  if (
    a.kinds.length !== b.kinds.length &&
    (withKindsA === withKindsB || isMisspelling(withKindsA, withKindsB))
  )
    return HARMLESS;

  const [ownA, ownB] = ownWords(a, b);
  const habit = `${ownA.join(" ")}>${ownB.join(" ")}`;
  const doubt = isTaken ? 1.5 : 0;
  if (a.stem === "" || b.stem === "") {
    // Any town has a precinct 1. It is the bare "1" only if most of the bare numbers could be that town's.
    const [bare, named] = a.stem === "" ? [a, b] : [b, a];
    const isLikely = bare.marks.length > 1 || 2 * named.townSize >= bare.townSize;
    return { severity: isLikely ? "loose" : "renamed", cost: 6, habits: [habit] };
  }
  if (ownA.length === 0 || ownB.length === 0)
    return loose(3 + doubt + (ownA.length + ownB.length) / 2, habit);
  if (toStems.has(a.stem) && fromStems.has(b.stem)) return conflict(10 - 6 * likeness(a.stem, b.stem));
  const [fewer, more] = ownA.length <= ownB.length ? [ownA, ownB] : [ownB, ownA];
  if (couldBeOneWord(ownA.join(""), ownB.join(""))) return loose(3 + doubt, habit);
  if (fewer.every((word) => more.some((other) => couldBeOneWord(word, other))))
    return loose(3.5 + doubt + (more.length - fewer.length) / 2, habit);
  return { severity: "renamed", cost: 10 - 6 * likeness(a.stem, b.stem), habits: isTaken ? [] : [habit] };
}

/** A township is never a borough, but a name may leave out which it is. */
function kindDifference(a: Entry, b: Entry): Difference | null {
  if (same(a.kinds, b.kinds)) return null;
  const within = (some: readonly string[], all: readonly string[]): boolean =>
    some.every((kind) => all.includes(kind));
  return within(a.kinds, b.kinds) || within(b.kinds, a.kinds) ? HARMLESS : conflict(4);
}

/** The ways in which `more` is `fewer` with marks added, such as "0 before, 1 after". */
function additions(fewer: readonly string[], more: readonly string[]): string[] {
  const extra = more.length - fewer.length;
  const ways: string[] = [];
  for (let before = 0; before <= (fewer.length === 0 ? 0 : extra); before++) {
    if (fewer.every((mark, at) => mark === more[before + at]))
      ways.push(`${before} before, ${extra - before} after`);
  }
  const isAround = fewer.length === 2 && fewer[0] === more[0] && fewer[1] === more.at(-1);
  return isAround ? [...ways, `${extra} between`] : ways;
}

const hasCodeAsMark = (a: Entry, b: Entry): boolean =>
  a.code !== "" &&
  b.code === "" &&
  [
    [...a.marks, a.code],
    [a.code, ...a.marks],
  ].some((marks) => marks.join(" ") === b.marks.join(" "));

function markDifference(a: Entry, b: Entry): Difference | null {
  if (hasCodeAsMark(a, b) || hasCodeAsMark(b, a)) return null;
  if (same(a.marks, b.marks)) return null;
  const [fewer, more] = a.marks.length <= b.marks.length ? [a, b] : [b, a];
  const areNumbers = a.marks.every(isNumber) && b.marks.every(isNumber);
  if (fewer.marks.length === 1 && areNumbers && a.digits.length >= 4 && a.digits === b.digits)
    return HARMLESS;
  const width = fewer.marks.length === 1 ? runTogether(more).indexOf(fewer.marks[0]!) : -1;
  if (width >= 0) return loose(3, `run together ${width}`);
  if (fewer.marks.length < more.marks.length) {
    // "Oak 1" is "Oak" where there is no "Oak 2".
    if (more.stem !== "" && more.townSize === 1 && same(more.marks, [...fewer.marks, "1"])) return HARMLESS;
    const ways = additions(fewer.marks, more.marks);
    const side = more === a ? "dropped" : "added";
    const cost = 3.5 + (more.marks.length - fewer.marks.length) / 2;
    if (ways.length > 0) return loose(cost, ...ways.map((way) => `${side} ${way}`));
  } else if (a.keyMark !== null && a.keyMark === b.keyMark && a.marks[a.keyMark] === b.marks[a.keyMark]) {
    return loose(4);
  }
  const sharesWard = fewer.marks.length > 1 && a.marks[0] === b.marks[0];
  const cost = sharesWard || a.marks.at(-1) === b.marks.at(-1) ? 5.5 : 7;
  // A ward's precincts 1 to 9 become the town's 13 to 21.
  const shift = Number(b.marks.at(-1)) - Number(a.marks.at(-1));
  return a.stem !== "" && areaOf(a) === areaOf(b) && Number.isInteger(shift)
    ? { severity: "renamed", cost, habits: [`${areaOf(a)} moved by ${shift}`] }
    : conflict(cost);
}

/** A name that is only a number, against the same number as the other's code. */
function isBareCode(a: Entry, b: Entry): boolean {
  if (a.stem !== "" || a.kinds.length > 0 || a.marks.length === 0) return false;
  const marks = a.marks.join("");
  return [b.code, b.statedCode].some((code) => code.replaceAll(" ", "") === marks);
}

/** Any text added to a whole name. So much fits these habits that they hold only where most of a file has them. */
export const BROAD_HABITS = ["added after", "added before", "dropped after", "dropped before"] as const;

function broadHabit(a: Entry, b: Entry): string | undefined {
  if ([a, b].some(({ stem, marks }) => stem === "" && marks.length < 2)) return undefined;
  const fits = [
    b.spaced.startsWith(`${a.spaced} `),
    b.spaced.endsWith(` ${a.spaced}`),
    a.spaced.startsWith(`${b.spaced} `),
    a.spaced.endsWith(` ${b.spaced}`),
  ];
  return BROAD_HABITS[fits.indexOf(true)];
}

export function differences(a: Entry, b: Entry, context: Context): Difference[] {
  const areStated = context.sharesStatedCodes && a.statedCode !== "" && b.statedCode !== "";
  if (areStated && a.statedCode === b.statedCode) return [];
  const byCode = areStated ? [HARMLESS] : [];
  if (a.written === b.written) return byCode;
  if (isCutFrom(a, b) || isCutFrom(b, a) || isBareCode(a, b) || isBareCode(b, a)) return [HARMLESS];
  const [codeA, codeB] = [a.code || a.statedCode, b.code || b.statedCode];
  const areCoded = codeA !== "" && codeB !== "";
  const found = [
    wordDifference(a, b, context),
    kindDifference(a, b),
    markDifference(a, b),
    areCoded && codeA !== codeB && (a.needsCode || b.needsCode) ? conflict(3) : null,
    ...byCode,
  ].filter((difference) => difference !== null);
  const broad = broadHabit(a, b);
  const hasSameCode = areCoded && codeA === codeB && context.sharesNameCodes;
  return found.map((each) => {
    if (each.severity === "harmless" || !(broad || hasSameCode)) return each;
    const isLoose = each.severity === "loose";
    const habits = [...(isLoose ? each.habits : []), ...(broad ? [broad] : [])];
    return loose(hasSameCode ? 1.5 : isLoose ? each.cost : 7, ...habits);
  });
}
