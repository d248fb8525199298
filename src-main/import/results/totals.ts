import { sum } from "../../statistics.ts";
import { count } from "../../words.ts";
import { maxBy } from "../collections.ts";
import { HIDDEN_VOTES, type Notes } from "../notes.ts";
import { quoted } from "../words.ts";
import { columnSums, type GridRow } from "./grid.ts";
import type { ChoiceKind } from "./labels.ts";
import type { Choice, RawContest } from "./raw-contests.ts";
import { countsBallots } from "./turnout.ts";

export const TOTAL_ROW = "A total row would count votes twice";
/** Counts are hidden where they are small. More than this share is not put down to them. */
const MAX_HIDDEN_SHARE = 0.05;
const FEW_VOTES = 30;
const MAX_UNDERVOTE = 0.1;

export const candidatesOf = (contest: RawContest): Choice[] =>
  contest.choices.filter((choice) => choice.kind === "candidate");
export const votesOf = (votes: readonly number[], choices: readonly Choice[]): number[] =>
  choices.map((choice) => votes[choice.id] ?? 0);

interface Comparison {
  /** Such as `the total row "County"`. */
  readonly source: string;
  readonly where: string;
  /** By candidate; absent where the file gives none. */
  readonly stated: readonly (number | undefined)[];
  readonly ours: readonly number[];
  /** Some of the precincts' counts are hidden. */
  readonly isMasked: boolean;
}

/** Compares the candidates' totals in the file with the sums of the precincts. */
export function compareTotal(
  contest: RawContest,
  { source, where, stated, ours, isMasked }: Comparison,
  notes: Notes,
): void {
  const gaps = stated.map((votes, at) => (votes === undefined ? 0 : votes - (ours[at] ?? 0)));
  const gap = sum(gaps.map(Math.abs));
  const isHidden = isMasked && gap === sum(gaps) && gap <= Math.max(FEW_VOTES, MAX_HIDDEN_SHARE * sum(ours));
  if (gap === 0 || isHidden) notes.agree(contest.name, stated.filter(Boolean).length);
  if (gap === 0) return;
  if (isHidden) {
    const message = `${contest.name}: the precincts have ${count(gap, "vote")} fewer than ${source}, as some counts are hidden for privacy.`;
    return notes.problem(HIDDEN_VOTES, where, message, gap);
  }
  const at = maxBy(gaps.keys(), (index) => Math.abs(gaps[index] ?? 0)) ?? 0;
  const message = `${contest.name}: ${source} gives ${quoted(candidatesOf(contest)[at]?.name ?? "")} ${stated[at]} votes, but the precincts add up to ${ours[at]}.`;
  notes.contradict({ where, message, votes: gap, contest: contest.name });
}

/** Checks the totals that the file gives for each choice outside its rows. */
export function checkStatedTotals(contest: RawContest, rows: readonly GridRow[], notes: Notes): void {
  const candidates = candidatesOf(contest);
  if (candidates.every(({ stated }) => stated === undefined)) return;
  const stated = candidates.map((choice) => choice.stated);
  const ours = votesOf(columnSums(rows, contest.choices.length), candidates);
  const isMasked = rows.some((row) => row.unit.isMasked);
  compareTotal(contest, { source: "the file's own total", where: "", stated, ours, isMasked }, notes);
}

/** A unit's "Total Votes" may or may not count write-ins and blanks, so it must lie between the least and the most. */
export function checkUnitTotals(contest: RawContest, rows: readonly GridRow[], notes: Notes): void {
  const ofKind = (...kinds: ChoiceKind[]): Choice[] =>
    contest.choices.filter(({ kind }) => kinds.includes(kind));
  const named = candidatesOf(contest).filter((choice) => !/write.?in/i.test(choice.name));
  const marks = ofKind("candidate", "write-ins", "no-choice", "unnamed");
  const hasBlanks = ofKind("no-choice").length > 0;
  const [totals, ballots] = [ofKind("total"), contest.choices.filter(countsBallots)];
  if (named.length === 0 || totals.length + ballots.length === 0) return;
  for (const { unit, source, votes } of rows) {
    const [least, most] = [sum(votesOf(votes, named)), sum(votesOf(votes, marks))];
    if (hasBlanks && most > 0 && votesOf(votes, ballots).includes(most / contest.seats))
      notes.agree(contest.name);
    const given = totals.filter(({ id }) => votes[id]);
    const [first] = given;
    if (!first) continue;
    if (votesOf(votes, given).some((stated) => least <= stated && stated <= most)) {
      notes.agree(contest.name);
      continue;
    }
    const stated = votes[first.id] ?? 0;
    const isBallots = contest.seats > 1 && stated < least && least <= stated * contest.seats;
    if (isBallots || (unit.isMasked && stated > most && votesOf(votes, named).includes(0))) continue;
    const mayBeBlanks = !hasBlanks && stated > most && stated - most <= MAX_UNDERVOTE * stated;
    notes.contradict({
      where: contest.where(source),
      message: `${contest.name}: ${quoted(first.name)} in ${quoted(unit.name)} is ${stated}, but the candidates add up to ${least}.`,
      votes: mayBeBlanks ? 0 : Math.max(least - stated, stated - most),
      contest: contest.name,
    });
  }
}
