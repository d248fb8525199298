import { anyOf, plain } from "../words.ts";

/** How votes were cast. "total" is all of them. */
export type Mode = "total" | "election-day" | "early" | "mail" | "other";

const MODE_FILLER =
  /\b(votes?|voting|voters?|ballots?|counts?|counted|cast|results?|totals?|choice|by|of|and|the|all|\d+)\b/g;
const DAY =
  "election ?day|election( night)?|e ?day|ed|polling( places?)?|polls?|at polls|machines?|in person|day|regular|normal";
const EARLY = "early(vot(es?|ing))?|ev|advanced?|one ?stop|in office|aip";
const MAIL = "mail(ed|ins?)?|absentees?|abs|ab|abm|av|avcb|vbm|mib|postal|uocava|overseas|military|fwab";
const OTHER =
  "provisionals?|prov|affidavits?|federal|fed|limited|emergency|curbside|transfers?|failsafe|late|manual(ly)?|hand|paper|" +
  "questioned|conditional|challenged|special( presidential)?|other|post|same day|sdr|edr|central|ada|dre|ivo|seb|supplemental|canvass";
const MODE_WORDS = new RegExp(`^(?:(?:${DAY}|${EARLY}|${MAIL}|${OTHER}|in|not)(?: |$))+$`);
const hasWord = (words: string): RegExp => new RegExp(`\\b(?:${words})\\b`);
const [HAS_DAY, HAS_EARLY, HAS_MAIL] = [hasWord(DAY), hasWord(EARLY), hasWord(MAIL)];

/** The mode that a label names, when it names nothing else. */
export function modeOf(label: string): Mode | null {
  const text = plain(label);
  const words = text.replace(MODE_FILLER, "").replace(/ +/g, " ").trim();
  if (words === "") return /\b(totals?|all)\b/.test(text) ? "total" : null;
  if (words.length > 60 || !MODE_WORDS.test(words)) return null;
  if (/\b(prov|provisionals?|not)\b/.test(words)) return "other";
  if (words.includes("mail")) return "mail";
  if (HAS_EARLY.test(words)) return "early";
  if (HAS_MAIL.test(words)) return words.includes("in person") ? "early" : "mail";
  return HAS_DAY.test(words) ? "election-day" : "other";
}

/** The mode of a label that stands in a mode's position, whatever else it says. */
export function modeIn(label: string): Mode {
  const known = plain(label)
    .split(" ")
    .filter((word) => MODE_WORDS.test(word) || /^(day|person|office|stop)$/.test(word));
  return modeOf(label) ?? modeOf(known.join(" ")) ?? "other";
}

const TURNOUT = anyOf(
  "(total |number of |no of |active |eligible )?(reg|regist\\w+|eligible|enrolled|qualified) ?(voters?|electors)\\b.*",
  "(total |voter )?(registered|registrations?|enrollment|turn ?out)( total| percent\\w*| pct| blank)?",
  "(total |number of )?(ballots?|cards?|voters?) ?(cast|counted|voting|issued)\\b.*",
  "(total |number of )?(ballots|voters)( total)?|(dem|rep|democratic|republican|nonpartisan) ballots( cast)?",
  "times (cast|counted)|public count(er)?( total)?|poll ?book( totals?)?|statistics|precincts? (reporting|reported|counted|total).*|total precincts",
  "(nb |nombre d |nombre de )?(inscr(its?)?|votants?|abstentions?|emarg(ements?)?|procu(rations?)?)|participation|electeurs",
);
const STRAIGHT_PARTY = /\bstraight ?(party|ticket)|^straight$/;
const NO_CHOICE = anyOf(
  "(total |times |number of )?(over|under)( ?vote[sd]?)?( ballots| total)?",
  "(total |times )?((blanks?|voids?|nulls?|spoiled|spoilt|rejected|invalid|defective|exhausted|inactive|continuing|unrecorded|uncast|bvs)" +
    "( (and|or|votes?|voted|ballots?|scatter\\w*|over|under))* ?)+",
  "(over|under) ?(votes? )?(and )?(over|under|blank) ?votes?|no vote|not voted",
  "(nb |votes |bulletins )?(blancs?|bl|nuls?|blancs et nuls|rejetes)|rejected ballots .*",
);
const WRITE_INS = anyOf(
  "((total|unresolved|unassigned|unqualified|uncertified|invalid|rejected|other|misc\\w*|scatter\\w*|qualified|all) )*" +
    "(write ?in(s|votes)?\\d*|wi|w i)( (votes?|totals?|scatter\\w*|misc\\w*|others?|unassigned|not assigned|not certified|\\d+|write in))*",
  "scatter(ing|ings|ed)?( votes)?|(all )?others?( candidates| votes)?|misc|miscellaneous|not (qualified|assigned)|unassigned",
);
const VOTE_TOTAL = anyOf(
  "(grand |contest |candidate |choice |office |race |precinct )?totals?( valid)?( votes?)?( cast| counted)?( total des votes)?",
  "(valid |cast )?votes( cast| total)?|total (des )?(votes|voix)|(nb |suffrages |votes )?exprim(es?)?",
);

export type ChoiceKind =
  "candidate" | "turnout" | "no-choice" | "write-ins" | "total" | "subtotal" | "mode" | "unnamed";

/** A lone word such as Day, Post or Ed is more likely a name than a way of voting. */
const LIKE_A_NAME = /^(day|post|ed|hand|ada|ab|av|ev|dre|ivo|seb|abs|in|not|all)( (day|post|hand|\d+))?$/;

export const mayBeFullName = (label: string): boolean => /\s\D/.test(label) && LIKE_A_NAME.test(plain(label));

/** What a label in a candidate's position stands for. */
export function choiceKind(label: string): ChoiceKind {
  const text = plain(label);
  if (label.trim() === "") return "unnamed";
  if (text.length > 80) return "candidate";
  if (VOTE_TOTAL.test(text)) return "total";
  if (
    TURNOUT.test(text) ||
    STRAIGHT_PARTY.test(text) ||
    /^electors$|\b(voters|turnout|that voted)\b/.test(text)
  )
    return "turnout";
  if (NO_CHOICE.test(text)) return "no-choice";
  if (WRITE_INS.test(text)) return "write-ins";
  if (modeOf(text) && !LIKE_A_NAME.test(text)) return "mode";
  return /\b(ballots|number voting)$/.test(text) ? "turnout" : "candidate";
}

export function isPseudoContest(office: string): boolean {
  const text = plain(office);
  return (
    TURNOUT.test(text) ||
    STRAIGHT_PARTY.test(text) ||
    VOTE_TOTAL.test(text) ||
    /^(over|under) ?votes$/.test(text)
  );
}

/** A line under a table, such as "Registered Voters" or "Majority". */
export function isFootnote(label: string): boolean {
  const text = plain(label);
  return TURNOUT.test(text) || /^(majority|plurality|margin)$/.test(text);
}

const TOTAL_UNIT =
  /\b(sub ?|grand )?(totals?|totaux)( votes?( cast)?)?$|^totals? (for|of|all|county|city|town|ward|state|precincts?|general|des?|du)\b|^(county ?wide|state ?wide|all precincts|ensemble)$/;

export function isTotalLabel(label: string): boolean {
  return /tot|wide|all|ens/i.test(label) && TOTAL_UNIT.test(plain(label));
}

const PLACELESS = new RegExp(
  "\\b(absentees?|provisionals?|affidavits?|uocava|overseas|vbm|avcb|curbside|failsafe|one ?stop|by mail|" +
    "mail (in|ballots?|votes?|only)|early (vote|votes|voting)|advanced? (voting|in person)|" +
    "(federal|fed|president|presidential) (only|ballots?|offices?|voters?|precinct)|" +
    "(limited|military|special|emergency) ballots?|special voting rules|svr|groupe \\d|vote par correspondance|counting boards?|hand count(ed)?|" +
    "purged|invalid address(es)?|new residents?|(intra|inter)state (new|voters?))\\b|\\bemergency$|" +
    "^(mail|early|federal|military|transfer|prov|abs|unassigned|unallocated)( \\d+)?$",
);

const WEEKDAY = "(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?";
/** Ballots are sometimes reported by when they came: "Wed, Thur, Friday" or "Late Mail". */
const BY_ARRIVAL = anyOf(
  `${WEEKDAY}(( and| to| thru| through)? ${WEEKDAY})+( ballots| mail)?|${WEEKDAY} (ballots|mail)`,
  "late (arriving |arrival )?(ballots?|mail|arrivals?)|post ?marked( ballots)?|(post|after) election( day)?( ballots| mail)?",
);

/** An absentee, provisional or similar "precinct", where nobody votes on election day. */
export function isPlaceless(name: string): boolean {
  const text = plain(name);
  return PLACELESS.test(text) || BY_ARRIVAL.test(text);
}

/** A name that may be a pool of ballots, or may be a place. */
export function mayBePlaceless(name: string): boolean {
  return /^(ab|av|ev|cumulative|advanced?|paper( ballots)?|late|other)$|\b(multi ed|floating|statistical adjustments?)\b/.test(
    plain(name),
  );
}

const NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const SEATS = new RegExp(
  `\\b(?:vote for|elect|choose|select) (?:not? more than |up to |any )?(\\d+|${NUMBER_WORDS.join("|")})\\b|` +
    `\\b(\\d+|${NUMBER_WORDS.join("|")}) (?:seats|to be elected)\\b`,
);

/** The number in "Vote for not more than 2" and the like. */
export function seatsIn(text: string): number | null {
  const found = SEATS.exec(plain(text));
  const number = found?.[1] ?? found?.[2];
  return number ? NUMBER_WORDS.indexOf(number) + 1 || Number(number) : null;
}

export function isRanked(text: string): boolean {
  return /\b(rcv|irv|stv|ranked|rank (up to|candidates|\d+)|instant runoff|(1st|2nd|3rd|first|second|third) choice)\b/.test(
    plain(text),
  );
}
