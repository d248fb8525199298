import { groupBy } from "../collections.ts";
import { choiceKind, modeOf } from "../results/labels.ts";
import { plain, tidy } from "../words.ts";
import { namesOffice } from "./layout.ts";

/** What one column of counts is for. */
export interface VoteColumn {
  readonly column: number;
  /** Empty where the header does not say. */
  readonly contest: string;
  readonly name: string;
  readonly party: string;
  readonly mode: string;
  /** From a "Vote for" in the header; otherwise 1. */
  readonly seats: number;
}

export const PLAIN_VOTES = /^(votes?|voix|count|number|nb voix)$/;
const ANSWER = /^(yes|no|for|against)\b[\s:_-]*(.+)$|^(.+?)[\s:_-]+(yes|no|for|against)$/i;
const WRITE_IN = /write.?in/i;

export const isMeasure = (label: string): boolean =>
  PLAIN_VOTES.test(plain(label)) || choiceKind(label) === "mode" || modeOf(label) === "total";

/** "Oak - Absentee" as a name and a measure. */
function splitMeasure(label: string): [name: string, measure: string] | null {
  if (choiceKind(label) !== "candidate") return null;
  for (const { index = 0 } of label.slice(0, 200).matchAll(/[ _:(-]+/g)) {
    const measure = label.slice(index).replace(/^[ _:(-]+|\)$/g, "");
    if (index > 0 && isMeasure(measure)) return [label.slice(0, index), measure];
  }
  // "ED" or "AV" alone may be a name, but not where it is set off at the end of one.
  const [, name, tail = ""] = /^(.{1,200})(?: - |_| \()(\w{2,3})\)?$/.exec(label) ?? [];
  return name && modeOf(tail) ? [name, tail] : null;
}

/** Splits a one-row header's labels, where the measure is plain votes or the name has several measures. */
function withMeasuresSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const splits = columns.map((column) => splitMeasure(column.name));
  const byName = groupBy(splits, (split) => split?.[0]);
  return columns.map((column, at) => {
    const split = splits[at];
    if (!split || column.mode) return column;
    const [name, measure] = split;
    return PLAIN_VOTES.test(plain(measure)) || (byName.get(name)?.length ?? 0) > 1
      ? { ...column, name, mode: measure }
      : column;
  });
}

/** "Governor - Oak" in a one-row header, where several columns share the part before the dash. */
function withContestsSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const splits = columns.map(({ name, contest }) =>
    contest ? null : (/^(.{3,300})(?: [-–|] |: )(.+)$/.exec(name) ?? /^([^_]{3,300})_([^_]+)$/.exec(name)),
  );
  const byContest = groupBy(splits, (split) => split?.[1]);
  const isContest = (split: RegExpExecArray | null): split is RegExpExecArray =>
    split !== null && namesOffice(split[1] ?? "") && (byContest.get(split[1])?.length ?? 0) > 1;
  const offices = splits.filter((split) => namesOffice(split?.[1] ?? ""));
  // An unopposed candidate shares the office with nobody.
  if (!splits.some(isContest) || offices.length < columns.length / 2) return [...columns];
  // The columns without a contest are then district numbers and the like.
  return columns.flatMap((column, at) => {
    const [, contest = "", name = ""] = splits[at] ?? [];
    return contest && choiceKind(column.name) === "candidate" ? { ...column, contest, name } : [];
  });
}

/** "YES Levy" and "NO Levy" are the answers to one question, wherever the header writes them. */
function withAnswersSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const splits = columns.map(({ contest, name }) => {
    const [, first, after, before, last] =
      (/^(yes|no|for|against)$/i.test(name) ? null : ANSWER.exec(tidy(`${contest} ${name}`))) ?? [];
    return { answer: first ?? last ?? "", question: after ?? before ?? "" };
  });
  const byQuestion = groupBy(splits, ({ question }) => question);
  return columns.map((column, at) => {
    const { answer = "", question = "" } = splits[at] ?? {};
    const isPair = new Set(byQuestion.get(question)?.map((split) => split.answer.toLowerCase())).size === 2;
    return isPair ? { ...column, contest: question, name: answer } : column;
  });
}

const isPerson = ({ name }: VoteColumn): boolean => choiceKind(name) === "candidate" && !WRITE_IN.test(name);

/** Under one title, a new contest begins where a name comes again, or after each of several totals or write-ins. */
function runsOf(columns: readonly VoteColumn[]): VoteColumn[][] {
  const isEnd = ({ name, mode }: VoteColumn): boolean =>
    mode === "" && (choiceKind(name) === "total" || /^write.?in/i.test(name));
  const ends = columns.filter(
    (column, at) => isEnd(column) && columns.slice(Math.max(0, at - 1), at).some(isPerson),
  );
  const splitsAtEnds = ends.length > 1 && columns[0]?.contest === "";
  const runs: VoteColumn[][] = [];
  let [seen, hasEnded] = [new Set<string>(), true];
  for (const [at, column] of columns.entries()) {
    const key = [column.name, column.party, column.mode].join("\0");
    // One name twice running is a candidate's party lines.
    const isAgain = seen.has(key) && columns[at - 1]?.name !== column.name;
    if (runs.length === 0 || (isPerson(column) && (hasEnded || isAgain))) {
      runs.push([]);
      [seen, hasEnded] = [new Set(), false];
    }
    runs.at(-1)?.push(column);
    seen.add(key);
    hasEnded ||= splitsAtEnds && isEnd(column) && runs.at(-1)?.some(isPerson) === true;
  }
  return runs;
}

function withRunsSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const byTitle = [...groupBy(columns, ({ contest }) => contest)];
  return byTitle.flatMap(([title, own]) => {
    const runs = runsOf(own);
    const people = runs.map((run) => run.filter(isPerson).map(({ name }) => name));
    // Each candidate's own columns may end in a total too.
    if (runs.length < 2 || people.filter((names) => new Set(names).size > 1).length < 2) return own;
    const areAlike = new Set(people.map(String)).size < people.length;
    return runs.flatMap((run, at) => {
      const office = /^write.?ins?[\s_-]+([^\s_]+)$/i.exec(run.at(-1)?.name ?? "")?.[1];
      const label = areAlike ? `(${at + 1})` : (office ?? people[at]?.slice(0, 2).join(" and ") ?? "");
      const isPool = ({ name }: VoteColumn): boolean => office !== undefined && name === run.at(-1)?.name;
      return run.map((column) => ({
        ...column,
        contest: tidy(`${title} ${label}`),
        name: isPool(column) ? "Write-in" : column.name,
      }));
    });
  });
}

/** An office that comes again further along, each time with one party's candidates, is each party's primary. */
function withPrimariesSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  let run = 0;
  const runs = [
    ...groupBy(columns.entries(), ([at, { contest }]) =>
      contest === columns[at - 1]?.contest ? run : ++run,
    ).values(),
  ].map((entries) => {
    const own = entries.map(([, column]) => column);
    const parties = new Set(own.filter(isPerson).map(({ party }) => party));
    return { own, title: entries[0][1].contest, party: parties.size === 1 ? [...parties].join() : "" };
  });
  const byTitle = groupBy(runs, ({ title }) => title);
  return runs.flatMap(({ own, title, party }) => {
    const parties = byTitle.get(title)?.map((each) => each.party) ?? [];
    const isPrimary = title !== "" && !parties.includes("") && new Set(parties).size > 1;
    return isPrimary ? own.map((column) => ({ ...column, contest: `${title} (${party})` })) : own;
  });
}

/** Finds the modes and contests that a header gives within its labels, or by their order, and not in a row of their own. */
export function splitLabels(columns: readonly VoteColumn[]): VoteColumn[] {
  return withRunsSplit(withPrimariesSplit(withAnswersSplit(withContestsSplit(withMeasuresSplit(columns)))));
}
