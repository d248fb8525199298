import { findDate } from "../dates.ts";
import { type ChoiceKind, choiceKind, type Mode, modeOf, seatsIn } from "../results/labels.ts";
import { anyOf, plain, tidy } from "../words.ts";

const NUMBER = "\\d+|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve";
const VOTE_FOR = new RegExp(
  `[(\\[]?\\b(?:vote for|elect|number to be elected:?)(?: ?[()]| (?:not?|more|than|up|to|any))* ?(?:${NUMBER})\\b(?: ?\\(\\d+\\))?(?: only)?[)\\]]?`,
  "i",
);
const EACH_VOTE_FOR = new RegExp(VOTE_FOR, "gi");
const STAMP =
  /\bpage:? ?\d+ ?(of|\/) ?\d+|^page:? ?\d+$|^\d+ of \d+$|\b\d\d?:\d\d\b ?(:\d\d|[ap]\.?m\b)|^(run |print(ed)? )?(date|time)\b ?(:|$)|^printed\b|^report generated|copyright/i;
const TURNOUT_SENTENCE =
  /\d.* (registered voters|precincts? (counted|report\w+))|^(registered voters|precincts? (counted|report\w+)|total number of voters|ballots cast)\b.*\d|\d of [\d,]+ ?=|^[\d,]+ ballots cast$/i;
const STATISTIC = anyOf(
  "(.* )?(ballots|cards|voters) (cast|counted)( .*)?",
  "(.* )?precincts (reporting|reported|complete|partially reported|counted)( .*)?",
  "number of precincts.*|times (cast|counted).*|(voter )?turn ?out.*|(reg|registered) voters.*|poll ?book( total)?",
);
const NO_CHOICE = /^(times )?(blank|over|under) ?vote[ds]$|^(number of )?(blank |over |under |mis ?)votes$/;
const TOTAL = /^(cast votes|contest totals?|total votes.*)$/;
const WRITE_INS =
  /^((un)?(resolved|certified|qualified|assigned)|rejected|invalid) write ?ins?( votes)?$|^write ?in (votes|totals?|\d+)$|^not assigned$/;

/** Unity may name the scanner in a counting group's heading, as in "EV DS200". */
const EQUIPMENT = / (DS|M) ?\d{3}$/i;

/** MicroVote gives a contest's total and its title on one line. */
export const TOTAL_AND_TITLE = /^votes ?= ?([\d,]+) (.+)/i;

/** Remembers the answers of a pure function, since a report repeats a few labels on every page. */
function remembered<T>(work: (text: string) => T): (text: string) => T {
  const answers = new Map<string, { answer: T }>();
  return (text) => {
    if (answers.size > 50_000) answers.clear();
    const known = answers.get(text) ?? { answer: work(text) };
    answers.set(text, known);
    return known.answer;
  };
}

export const saysVoteFor = (text: string): boolean => VOTE_FOR.test(text);

export const seatsOf = (text: string): number =>
  seatsIn(VOTE_FOR.exec(text)?.[0].replace(/number to be elected/i, "elect") ?? "") ?? 1;

export const withoutContinued = (text: string): string => text.replace(/ ?[-(]? ?\bcont(inued|'?d)\b.*/i, "");

/** A contest's title without its instruction to the voter. */
export function officeIn(title: string): string {
  return tidy(withoutContinued(title).replace(EACH_VOTE_FOR, " ")).replace(/^[-,:\s]+|[-,:(\s]+$/g, "");
}

/** A page number, the time of printing or the like. */
export const isStamp = (text: string): boolean => STAMP.test(text);

/** Such as "879 of 1,117 registered voters". */
export const isTurnoutSentence = (text: string): boolean => TURNOUT_SENTENCE.test(text);

/** The form in which a line is the same on every page. */
export const withoutNumbers = (text: string): string => text.replace(/\d[\d,.]*/g, "#");

/** As `choiceKind`, with the labels that only printed reports use. */
export const kindOf = remembered((label): ChoiceKind => {
  const text = plain(label);
  if (STATISTIC.test(text)) return "turnout";
  if (TOTAL.test(text)) return "total";
  if (NO_CHOICE.test(text)) return "no-choice";
  if (WRITE_INS.test(text)) return "write-ins";
  const writtenIn = /^write.?in: (.+)/i.exec(label)?.[1];
  return writtenIn && kindOf(writtenIn) === "write-ins" ? "write-ins" : choiceKind(label);
});

/** A total, undervotes or the like, which come after the candidates. */
export const isClosing = (label: string): boolean => ["total", "no-choice"].includes(kindOf(label));

/** As `modeOf`, for a heading that a narrow column may have broken in mid-word. */
export const modeIn = remembered((heading): Mode | null => {
  const known = modeOf(heading.replace(EQUIPMENT, ""));
  if (known) return known;
  const letters = plain(heading).replaceAll(" ", "");
  if (/^provision/.test(letters)) return "other";
  if (/^(early|advance|walkin|inoffice|onestop)|absenteewalkin/.test(letters)) return "early";
  if (/^(paper)?(mail|absent|avcounting|votebymail)/.test(letters)) return "mail";
  return /^(electionday|votecenter|pollingplace)/.test(letters) ? "election-day" : null;
});

/** A heading over a column of a block: a way of voting, or a word such as "Percent". */
export const isBlockHeading = remembered(
  (text): boolean =>
    /^(%|[- ]*(total )?(votes?|percent|pct)( ?%| percent)?[- ]*|choice|candidate( name)?|party)$/i.test(
      text,
    ) ||
    (!/\d/.test(text) && modeIn(text) !== null),
);

/** The election's date and the county, from the head of a report's first page. */
export function readMasthead(texts: readonly string[]): { date: string | null; county: string } {
  const dated = texts.filter((text) => !isStamp(text) && findDate(text));
  const date = dated.find((text) => /[a-z]{3}/i.test(text)) ?? dated[0];
  const counties = texts.map(
    (text) =>
      /^county of [\p{L}. ]+\p{L}|(?<=^|[-–—,] )(?:[\p{L}.']+ ){1,3}county\b(?! (total|wide))/iu.exec(
        text,
      )?.[0],
  );
  return { date: date ? findDate(date) : null, county: counties.find(Boolean) ?? "" };
}
