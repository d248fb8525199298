import { plain, withoutLeadingZeros } from "../words.ts";
import type { Name } from "./types.ts";
import { DIVISIONS, FILLERS, KINDS, NUMBER_WORDS, SPELLINGS } from "./vocabulary.ts";

const NUMBER_WORD = new RegExp(
  `\\b(?:(twenty|thirty|forty) )?(${[...NUMBER_WORDS.keys()].join("|")})\\b`,
  "g",
);
const WIDEST_RANGE = 200;

export const isNumber = (token: string): boolean => /^\d/.test(token);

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

/** Lower-case words and numbers. Words that were run together part at their capitals: "NOakD2". */
export function tokenize(name: string, isCut: boolean): string[] {
  const text = plain(
    spellOutRanges(name)
      .replace(/(?<=\p{Ll})(?=\p{Lu}[\p{Ll}\d])|(?<=\b[NSEW])(?=\p{Lu}\p{Ll})/gu, " ")
      .replace(/['’]/g, "")
      .replace(/\(t\)/i, " township ")
      .replace(/\(b\)/i, " borough "),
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

/** Sorts a name's tokens into words, kinds and marks, each in one spelling. */
export function sortTokens(
  written: readonly string[],
): Pick<Name, "words" | "stem" | "kinds" | "marks" | "digits" | "text"> {
  const tokens = written.map((token) =>
    isNumber(token)
      ? withoutLeadingZeros(token)
      : (KINDS.get(token) ?? DIVISIONS.get(token) ?? SPELLINGS.get(token) ?? token),
  );
  const isWord = (token = ""): boolean =>
    token.length > 1 && !isNumber(token) && !KINDS.has(token) && !DIVISIONS.has(token);
  // The first letter of "L. Oak" is a word cut short.
  const isInitial = (token: string, at: number): boolean => at === 0 && !isNumber(token) && isWord(tokens[1]);
  const words = tokens.filter((token, at) => isWord(token) || (token.length === 1 && isInitial(token, at)));
  const marks = tokens.filter(
    (token, at) => token !== "0" && (isNumber(token) || (token.length === 1 && !isInitial(token, at))),
  );
  if (marks.length === 2 && tokens.filter((token) => DIVISIONS.has(token)).join() === "district,ward")
    marks.reverse();
  return {
    words,
    stem: words.join(""),
    kinds: [...new Set(tokens.filter((token) => KINDS.has(token)))].sort(),
    marks: written.includes("wards") && marks.length > 1 ? [marks.join("+")] : marks,
    digits: written.filter(isNumber).join(""),
    text: tokens.join(" "),
  };
}

export const townOf = (name: Name): string => `${name.stem}|${name.kinds.join()}`;

/** What a name says, however it is spelled. */
export const readingOf = (name: Name): string => `${townOf(name)}|${name.marks.join(" ")}`;

/** The town, or its ward where precincts are numbered within wards. */
export const areaOf = (name: Name): string => `${townOf(name)}|${name.marks.slice(0, -1).join(" ")}`;

/** Ward 4's district 7 as one number: 407 and 4007. */
export function runTogether({ marks: [first, ...rest] }: Name): string[] {
  return first && rest.length > 0
    ? [2, 3].map((width) => first + rest.map((mark) => mark.padStart(width, "0")).join(""))
    : [];
}
