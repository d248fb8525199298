import { sum } from "../statistics.ts";
import { count, someNames } from "../words.ts";
import { maxBy } from "./collections.ts";
import { contestTotals } from "./contest.ts";
import {
  countOfKind,
  type LeftOutGroup,
  HIDDEN_VOTES,
  MISMATCH,
  type Notes,
  type ProblemGroup,
} from "./notes.ts";
import type { Contest, Problem, Verdict } from "./types.ts";
import { quoted } from "./words.ts";

const MAX_WARNINGS = 5;
const LABELS_SHOWN = 3;
/** Of a contest's votes. A smaller difference is a slip in the file more often than a misreading. */
const SERIOUS_SHARE = 0.01;

const describeProblem = ({ where, message }: Problem): string => (where ? `${where}: ${message}` : message);

/** A reader knows a contest by its office, before a district is added to the name. */
const isKnownAs = ({ name }: Contest, known: string): boolean =>
  known === "" || name === known || name.startsWith(`${known}, `);

function contradiction(notes: Notes, contests: readonly Contest[]): Verdict {
  const found = [...notes.contradicted];
  const worst = maxBy(found, ([, { votes }]) => votes)?.[1].first ?? { where: "", message: "" };
  const stake = (contest: Contest): number =>
    sum(found.map(([known, { votes }]) => (isKnownAs(contest, known) ? votes : 0)));
  const share =
    notes.agreed + notes.differing === 1
      ? "the file's total"
      : `${notes.differing.toLocaleString("en-US")} of the file's ${count(notes.agreed + notes.differing, "total")}`;
  return {
    status: "does-not-add-up",
    message: `It does not add up: ${share} ${notes.differing === 1 ? "differs" : "differ"} from the reading. ${describeProblem(worst).replace(/^(line|sheet|page) /, "See $&")}`,
    unsound: contests
      .filter((contest) => stake(contest) > SERIOUS_SHARE * sum(contestTotals(contest)))
      .map(({ name }) => name),
  };
}

/** How the reading compares with the file's own totals. */
export function verdictOn(notes: Notes, contests: readonly Contest[]): Verdict {
  if (contests.length > 0 && notes.differing > 0) return contradiction(notes, contests);
  if (contests.length === 0 || notes.agreed === 0)
    return { status: "no-totals", message: "The file has no totals to check against.", unsound: [] };
  const checked = [...notes.checked];
  const unchecked = contests
    .filter(
      (contest) => !notes.checked.has(contest.name) && !checked.some((known) => isKnownAs(contest, known)),
    )
    .map(({ name }) => name);
  const hidden = notes.problemGroups.some(({ kind }) => kind === HIDDEN_VOTES)
    ? ", apart from counts hidden for privacy"
    : "";
  const rest = unchecked.length > 0 ? ` It has none for ${someNames(unchecked, 2)}.` : "";
  return {
    status: "adds-up",
    message: `It adds up: the reading agrees with the file's ${count(notes.agreed, "total")}${hidden}.${rest}`,
    unsound: [],
  };
}

interface Warning {
  readonly text: string;
  /** For the last warning, where it stands for several. */
  readonly brief: string;
  readonly weight: number;
}

function problemWarning(
  { kind, shown, count: all, votes, unsized }: ProblemGroup,
  usualCount: number,
): Warning {
  const first = shown.map(describeProblem)[0] ?? "";
  const brief = countOfKind(all, kind);
  return {
    text: all === 1 ? first : `${brief}. The first: ${first}`,
    brief,
    weight: kind === MISMATCH ? Infinity : 1 + votes + unsized * usualCount,
  };
}

function leftOutWarning({ reason, labels }: LeftOutGroup): Warning {
  const items = [...labels].sort(([, a], [, b]) => b.votes - a.votes);
  const [rows, votes] = [sum(items.map(([, item]) => item.rows)), sum(items.map(([, item]) => item.votes))];
  const named = items.slice(0, LABELS_SHOWN).map(([label]) => quoted(label));
  const more = items.length > LABELS_SHOWN ? ` and ${items.length - LABELS_SHOWN} more` : "";
  const size = votes > 0 ? `${count(rows, "row")}, ${count(votes, "vote")}` : count(rows, "row");
  return {
    text: `Left out ${named.join(", ")}${more} (${size}). ${reason}.`,
    brief: `${named[0] ?? ""}${items.length > 1 ? " and others" : ""} left out`,
    // What was left out on purpose ranks by its votes, below anything that went wrong.
    weight: votes / (votes + 1),
  };
}

function unfitWarnings(contests: readonly Contest[]): Warning[] {
  const [first, ...others] = contests.filter(({ unfit }) => unfit);
  if (!first) return [];
  const brief = `${count(others.length + 1, "contest")} that the model does not fit`;
  const text = `${first.name}: ${first.unfit}`;
  return [{ text: others.length > 0 ? `${brief}. The first: ${text}` : text, brief, weight: 1 }];
}

/** One warning for each kind of thing, with those that put the most votes at stake first. */
export function warningsOn(notes: Notes, contests: readonly Contest[]): string[] {
  const cells = sum(contests.map(({ precincts, candidates }) => precincts.length * candidates.length));
  const usualCount = Math.max(1, sum(contests.flatMap(contestTotals)) / Math.max(1, cells));
  const ranked = [
    ...(notes.whyEmpty ? [{ text: describeProblem(notes.whyEmpty), brief: "", weight: Infinity }] : []),
    ...notes.problemGroups.map((group) => problemWarning(group, usualCount)),
    ...unfitWarnings(contests),
    ...notes.leftOutGroups.filter(({ isRoutine }) => !isRoutine).map(leftOutWarning),
  ].sort((a, b) => Number(b.weight > a.weight) - Number(a.weight > b.weight));
  if (ranked.length <= MAX_WARNINGS) return ranked.map(({ text }) => text);
  const rest = ranked.splice(MAX_WARNINGS - 1).map(({ brief }) => brief);
  return [...ranked.map(({ text }) => text), `Also: ${rest.join("; ")}.`];
}
