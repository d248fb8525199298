import { sum } from "../../statistics.ts";
import { groupBy, maxBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { countyKey, quoted } from "../words.ts";
import { columnSums, type GridRow } from "./grid.ts";

import type { Choice, RawContest, Unit } from "./raw-contests.ts";

/** With this many other precincts, a row that equals their sum is no coincidence. */
const CONVINCING_ROWS = 5;
const CONVINCING_VOTES = 100;
/** Each takes a search through the rows, and more would say nothing new. */
const MOST_MISMATCHES = 100;
export const MISMATCH = "total that differs from the file's own";

const candidatesOf = (contest: RawContest): Choice[] =>
  contest.choices.filter((choice) => choice.kind === "candidate");
const votesOf = (votes: readonly number[], choices: readonly Choice[]): number[] =>
  choices.map((choice) => votes[choice.id] ?? 0);

function hasAreaName({ name, county }: Unit): boolean {
  return name === "" || /\bcounty$|^cumulative$/i.test(name) || countyKey(name) === countyKey(county ?? "");
}

/** The row, if any, that is the sum of the others although nothing calls it a total. */
function unlabelledTotal(contest: RawContest, rows: readonly GridRow[], notes: Notes): GridRow | undefined {
  const candidates = candidatesOf(contest);
  const size = (row: GridRow): number => sum(votesOf(row.votes, candidates));
  const tied = maxBy(groupBy(rows, size), ([votes]) => votes)?.[1] ?? [];
  const largest = tied.find((row) => hasAreaName(row.unit)) ?? tied[0];
  if (!largest || rows.length < 2 || size(largest) === 0) return undefined;
  const own = votesOf(largest.votes, candidates);
  const others = rows.filter((row) => row !== largest);
  const rest = votesOf(columnSums(others, contest.choices.length), candidates);
  const gap = sum(own.map((votes, at) => Math.abs(votes - (rest[at] ?? 0))));
  const isMany =
    others.filter((row) => size(row) > 0).length >= CONVINCING_ROWS && sum(own) >= CONVINCING_VOTES;
  if (hasAreaName(largest.unit) && !(isMany && others.every((row) => hasAreaName(row.unit))))
    return gap <= (isMany ? sum(own) / 50 : 0) ? largest : undefined;
  if (gap > 0 || own.filter(Boolean).length < 2 || others.filter((row) => size(row) > 0).length < 2)
    return undefined;
  const isAtAnEnd = largest === rows[0] || largest === rows.at(-1);
  if (isMany || (isAtAnEnd && others.length > 2 && sum(own) >= CONVINCING_VOTES)) return largest;
  const message = `${contest.name}: ${quoted(largest.unit.name)} equals the sum of the other precincts. It was kept; remove it if it is a total.`;
  notes.problem("possible total", contest.locate(largest.row), message);
  return undefined;
}

/** Whether the rows next to a total, on one side, add up to it: a subtotal for a town or ward. */
function isSubtotal(stated: readonly number[], neighbour: (step: number) => number[] | undefined): boolean {
  const left = [...stated];
  for (
    let step = 1, votes = neighbour(1);
    votes && left.every((count) => count >= 0);
    votes = neighbour(++step)
  ) {
    votes.forEach((count, at) => (left[at] = stated[at] ? (left[at] ?? 0) - count : 0));
    if (left.every((count) => count === 0)) return true;
  }
  return false;
}

function checkTotalRows(
  contest: RawContest,
  rows: readonly GridRow[],
  totals: Set<GridRow>,
  notes: Notes,
): void {
  const candidates = candidatesOf(contest);
  const kept = rows.filter((row) => !totals.has(row));
  const sumOf = (some: readonly GridRow[]): number[] =>
    votesOf(columnSums(some, contest.choices.length), candidates);
  const whole = sumOf(kept);
  const byCounty = new Map(
    [...groupBy(kept, (row) => row.unit.county)].map(([key, some]) => [key, sumOf(some)]),
  );
  const keptVotes = (at: number): number[] | undefined => kept[at] && votesOf(kept[at].votes, candidates);
  let [before, mismatches] = [0, 0];
  for (const row of rows) {
    if (mismatches === MOST_MISMATCHES) return;
    if (!totals.has(row)) {
      before++;
      continue;
    }
    const stated = votesOf(row.votes, candidates);
    const ours = byCounty.get(row.unit.county) ?? whole;
    // A total row may leave a minor candidate blank.
    const firstGap = (sums: number[]): number =>
      stated.findIndex((votes, at) => votes > 0 && votes !== sums[at]);
    const at = firstGap(ours);
    if (at < 0 || firstGap(whole) < 0) continue;
    if (isSubtotal(stated, (step) => keptVotes(before - step))) continue;
    if (isSubtotal(stated, (step) => keptVotes(before + step - 1))) continue;
    mismatches++;
    const message = `${contest.name}: the total row ${quoted(row.unit.name)} gives ${quoted(candidates[at]?.name ?? "")} ${stated[at]} votes, but the precincts add up to ${ours[at]}.`;
    notes.problem(MISMATCH, contest.locate(row.row), message);
  }
}

/** Takes out the total rows, and checks the other rows against them. */
export function withoutTotalRows(contest: RawContest, rows: readonly GridRow[], notes: Notes): GridRow[] {
  const isEmptyHeading = (row: GridRow): boolean =>
    /^(cumulative)?$/i.test(row.unit.name) && sum(row.votes) === 0;
  const totals = new Set(rows.filter((row) => row.unit.isTotal || isEmptyHeading(row)));
  const kept = (): GridRow[] => rows.filter((row) => !totals.has(row));
  const takeUnlabelled = (some: readonly GridRow[]): void => {
    const total = unlabelledTotal(contest, some, notes);
    if (total) totals.add(total);
  };
  const counties = groupBy(kept(), (row) => row.unit.county);
  counties.forEach(takeUnlabelled);
  if (counties.size > 1) takeUnlabelled(kept());
  if (totals.size === 0) return [...rows];
  if (totals.size < rows.length) checkTotalRows(contest, rows, totals, notes);
  for (const { unit, votes } of totals) {
    const label = unit.name || unit.county || "(no precinct)";
    notes.leaveOut(label, "A total row would count votes twice", sum(votesOf(votes, candidatesOf(contest))));
  }
  return kept();
}

/** Checks the totals that the file gives for each choice outside its rows. */
export function checkStatedTotals(contest: RawContest, rows: readonly GridRow[], notes: Notes): void {
  const sums = columnSums(rows, contest.choices.length);
  for (const { id, name, stated } of candidatesOf(contest)) {
    if (stated === undefined || stated === sums[id]) continue;
    const message = `${contest.name}: the file's total for ${quoted(name)} is ${stated}, but the precincts add up to ${sums[id]}.`;
    notes.problem(MISMATCH, "", message);
  }
}

/** A unit's "Total Votes" may or may not count write-ins and blanks, so it must lie between the two sums. */
export function checkUnitTotals(contest: RawContest, rows: readonly GridRow[], notes: Notes): void {
  const [total, ...others] = contest.choices.filter((choice) => choice.kind === "total");
  if (!total || others.length > 0) return;
  const named = candidatesOf(contest).filter((choice) => !/write.?in/i.test(choice.name));
  const marks = contest.choices.filter((choice) =>
    ["candidate", "write-ins", "no-choice", "unnamed"].includes(choice.kind),
  );
  for (const { unit, row, votes } of rows) {
    const stated = votes[total.id] ?? 0;
    const least = sum(votesOf(votes, named));
    if (stated === 0 || (least <= stated && stated <= sum(votesOf(votes, marks)))) continue;
    const message = `${contest.name}: ${quoted(total.name)} in ${quoted(unit.name)} is ${stated}, but the candidates add up to ${least}.`;
    notes.problem("precinct that differs from its own total", contest.locate(row), message);
  }
}
