import { cached, maxBy } from "../../collections.ts";
import { findDate } from "../../dates.ts";
import { type Cell, follows, type Line, runsOf, textOf } from "../page.ts";
import {
  isBlockHeading,
  isStamp,
  isTurnoutSentence,
  officeIn,
  saysVoteFor,
  TOTAL_AND_TITLE,
  withoutContinued,
  withoutNumbers,
} from "../wording.ts";
import type { Run } from "./runs.ts";

/** Ways in which a line says outright that it names a precinct. */
const MARKED = [
  /^(.+?) [\d,]+ of [\d,]+ registered voters/i,
  /^(.+?) \(ballots cast:/i,
  /\bprecinct(?: name)? ?: (.+?)(?= precinct id|$)/i,
  /^summary for: [^,]+, (?!all )(.+?), all tabulators/i,
];
const CODED = /^\d{4} (?!.*(election|primary|general))\S/i;
/** Each name must save nearly one repeated contest, or any line that differs from page to page would do. */
const COST_OF_A_NAME = 0.9;
/** Of equally good traits, the more telling one is the less likely to pick up a stray line. */
const PREFERENCE = ["marked", "coded", "at", "after", "before", "style"];

interface Heading {
  readonly line: Line;
  readonly name: string;
  /** The index of the run below it. */
  readonly run: number;
}

function nameIn({ cells }: Line): string {
  const isPart = ({ text }: Cell, at: number): boolean =>
    !isStamp(text) &&
    !isTurnoutSentence(text) &&
    !(isBlockHeading(text) && (at > 0 || cells.length > 1 || /^(total|votes)$/i.test(text)));
  return withoutContinued(textOf(cells.filter(isPart)));
}

/** A line that says "Vote for", and the one before it where it says nothing else. */
function isTitle(line: Line, next: Line | undefined): boolean {
  const [text, below] = [textOf(line.cells), textOf(next?.cells ?? [])];
  return (
    saysVoteFor(text) ||
    TOTAL_AND_TITLE.test(text) ||
    (saysVoteFor(below) && officeIn(below) === "" && !isBlockHeading(line.cells.at(-1)?.text ?? ""))
  );
}

/** Groups the lines of text by each trait that the lines which name precincts might have in common. */
function headingsByTrait(runs: readonly Run[]): Map<string, Heading[]> {
  const groups = new Map<string, Heading[]>();
  const wording = (line: Line | undefined): string => withoutNumbers(textOf(line?.cells ?? []));
  for (const [run, { above, rows }] of runs.entries()) {
    for (const [at, line] of above.entries()) {
      const add = (trait: string, name: string): void =>
        void cached(groups, trait, () => []).push({ line, name, run });
      const text = textOf(line.cells);
      for (const [kind, pattern] of MARKED.entries()) {
        const name = pattern.exec(text)?.[1];
        if (name) add(`marked ${kind}`, withoutContinued(name));
      }
      const name = nameIn(line);
      if (name === "" || isTitle(line, above[at + 1]) || findDate(name)) continue;
      const style = `${Math.round(line.cells[0]?.left ?? 0)} ${Math.round(line.size)}`;
      if (CODED.test(name)) add(`coded ${style}`, name);
      add(`at ${Math.round(line.y)} ${Math.round(line.size)}`, name);
      if (at > 0) add(`after ${wording(above[at - 1])}`, name);
      add(`before ${wording(above[at + 1] ?? rows[0]?.line)}`, name);
      add(`style ${style}`, name);
    }
  }
  return groups;
}

const withoutTotal = (text: string): string => TOTAL_AND_TITLE.exec(text)?.[2] ?? text;

/** Sorted, since some reports list the candidates by their votes, and without the names written in. */
const printedLabels = (rows: Run["rows"]): string[] =>
  rows
    .map(({ label }) => label)
    .filter((label) => !/^write.?in:/i.test(label))
    .sort();

/** The same number for runs that give the same contest. */
function identities(runs: readonly Run[]): number[] {
  const known = new Map<string, number>();
  return runs.map(({ above, heads, rows }) => {
    const texts = above.filter(
      (line) => !heads.includes(line) && nameIn(line) !== "" && officeIn(textOf(line.cells)) !== "",
    );
    // The line before "Vote for" is surely of the title. One further up may name the precinct.
    const isMarked = above.some(({ cells }) => saysVoteFor(textOf(cells)));
    const title = isMarked ? texts.slice(-1) : (runsOf(texts, follows).at(-1) ?? []);
    const key = [...title.map(({ cells }) => withoutTotal(textOf(cells))), ...printedLabels(rows)].join("\n");
    return cached(known, key, () => known.size);
  });
}

interface Division {
  readonly names: number;
  /** Runs that come before any name, or that repeat a contest under one name. */
  readonly misfits: number;
  /** Runs whose contest was met before, under another name. */
  readonly recurring: number;
  /** The most contests under one name. */
  readonly largest: number;
}

function divide(headings: readonly Heading[], contests: readonly number[]): Division {
  const byName = new Map<string, Set<number>>();
  const met = new Set<number>();
  let [misfits, recurring] = [headings[0]?.run ?? 0, 0];
  for (const [at, { name, run }] of headings.entries()) {
    const own = cached(byName, name, () => new Set<number>());
    for (const contest of contests.slice(run, headings[at + 1]?.run)) {
      if (own.has(contest)) misfits++;
      else if (met.has(contest)) recurring++;
      own.add(contest);
      met.add(contest);
    }
  }
  return {
    names: byName.size,
    misfits,
    recurring,
    largest: maxBy(byName.values(), ({ size }) => size)?.size ?? 0,
  };
}

/** In a report that goes contest by contest, the same candidates come again and again, each time under another name. */
function underEachContest(runs: readonly Run[]): Map<Line, string> {
  const labels = runs.map(({ rows }) => printedLabels(rows).join());
  const named = runs.flatMap(({ above, heads }) => {
    const line = above
      .filter((each, at) => !heads.includes(each) && nameIn(each) !== "" && !isTitle(each, above[at + 1]))
      .at(-1);
    return line ? [[line, nameIn(line)] as const] : [];
  });
  const repeats = labels.filter((text, at) => text === labels[at - 1] && !/^no,.*yes$/i.test(text)).length;
  // Were the lines precincts and the names candidates, few names would come again under the next contest.
  const namesRecur = new Set(named.map(([, name]) => name)).size <= 0.6 * named.length;
  const isByContest = repeats > runs.length / 2 && named.length > 0.9 * runs.length && namesRecur;
  return new Map(isByContest ? named : []);
}

/**
 * The lines that name precincts, with their names. No vendor's layout is assumed. A precinct gives each contest
 * once, so they are the lines of that one trait (a wording, a place on the page, a neighbor) which cuts the report
 * into the fewest parts in which no contest repeats. Empty for a summary.
 */
function byCommonTrait(runs: readonly Run[]): Map<Line, string> {
  const contests = identities(runs);
  const repeats = new Map<number, number>();
  for (const contest of contests) repeats.set(contest, (repeats.get(contest) ?? 0) + 1);
  const mostRepeats = maxBy(repeats.values(), (times) => times) ?? 0;
  const trials = [...headingsByTrait(runs)]
    .filter(([, headings]) => headings.length >= mostRepeats / 4)
    .map(([trait, headings]) => ({
      headings,
      rank: PREFERENCE.indexOf(trait.split(" ")[0] ?? ""),
      ...divide(headings, contests),
    }))
    .filter(({ rank, names, misfits, recurring, largest }) =>
      rank < 2
        ? misfits < runs.length / 2
        : names > 1 &&
          largest <= 0.75 * runs.length &&
          misfits < runs.length / 3 &&
          recurring > misfits &&
          recurring >= runs.length / 5,
    );
  const best = maxBy(
    trials,
    ({ misfits, names, rank }) => -(misfits + (rank < 2 ? 0.5 : COST_OF_A_NAME) * names + rank / 100),
  );
  const found = new Map(best?.headings.map(({ line, name }) => [line, name]));
  // The name may stand a little differently on some of its precinct's further pages.
  let current: string | undefined;
  for (const { above } of runs) {
    for (const [at, line] of above.entries()) {
      current = found.get(line) ?? current;
      if (current !== undefined && nameIn(line) === current && !isTitle(line, above[at + 1]))
        found.set(line, current);
    }
  }
  return found;
}

export interface Precincts {
  readonly names: ReadonlyMap<Line, string>;
  /** Whether the precincts stand under each contest, and not the contests under each precinct. */
  readonly isByContest: boolean;
}

export function findPrecincts(runs: readonly Run[]): Precincts {
  const names = byCommonTrait(runs);
  const inner = names.size === 0 ? underEachContest(runs) : new Map<Line, string>();
  return inner.size > 0 ? { names: inner, isByContest: true } : { names, isByContest: false };
}
