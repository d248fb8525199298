import { sum } from "../../statistics.ts";
import { cached, groupBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { quoted } from "../words.ts";
import { type Mode, modeOf } from "./labels.ts";
import type { RawContest, Entry, Unit } from "./raw-contests.ts";

/** One unit's counts, indexed by choice. */
export interface GridRow {
  readonly unit: Unit;
  readonly row: number;
  readonly votes: number[];
  mail: number[] | null;
  early: number[] | null;
}

/** The entries for one unit and choice. */
type Cell = [Entry, ...Entry[]];

const repeatsIn = (cell: Cell): Cell[] =>
  cell.length === 1
    ? []
    : [...groupBy(cell, ({ mode, part }) => `${mode}\0${part}`).values()].filter((same) => same.length > 1);

const differ = (entries: Cell): boolean => entries.some((entry) => entry.votes !== entries[0].votes);

/**
 * A row that repeats another is dropped. Where repeats differ, in that unit or in most units for that choice, they
 * are parts (of a split precinct, or unlabelled party lines), so equal ones there are a coincidence and all are kept.
 */
function dropDuplicates(contest: RawContest, cells: Cell[], notes: Notes): Cell[] {
  const repeats = cells.flatMap(repeatsIn);
  if (repeats.length === 0) return cells;
  const differing = repeats.filter(differ).map(([first]) => first);
  const byChoice = groupBy(differing, (entry) => entry.choice);
  const cellsByChoice = groupBy(cells, ([first]) => first.choice);
  const isInParts = ({ choice }: Entry): boolean =>
    (byChoice.get(choice)?.length ?? 0) > (cellsByChoice.get(choice)?.length ?? 0) / 2;
  const splitUnits = new Set(
    differing.filter((entry) => entry.choice.kind === "candidate").map((entry) => entry.unit),
  );
  const dropped = new Set<Entry>();
  for (const same of repeats) {
    const [first, ...later] = same;
    const { unit, choice } = first;
    if (differ(same) || splitUnits.has(unit) || isInParts(first)) {
      if (choice.kind !== "candidate" || !differ(same) || unit.isTotal) continue;
      const message = `${quoted(choice.name)} has ${same.length} different counts in ${quoted(unit.name)} for ${contest.name}. They were added together; check that none repeats or corrects another.`;
      notes.problem("repeated precinct", contest.locate(later[0]?.row ?? first.row), message);
      continue;
    }
    for (const entry of later) {
      dropped.add(entry);
      if (choice.kind === "candidate")
        notes.leaveOut(unit.name, "Duplicate rows are counted once", entry.votes);
    }
  }
  return cells.map(([first, ...later]) => [first, ...later.filter((entry) => !dropped.has(entry))]);
}

type Split = Pick<Entry, "votes" | "mail" | "early">;

function sumKnown(values: (number | null)[]): number | null {
  return values.every((value) => value === null) ? null : sum(values.map((value) => value ?? 0));
}

/** Mode rows add up; a total row beside them replaces their sum, and is checked against it. */
function foldModes(contest: RawContest, cell: Cell, kindOf: (mode: string) => Mode, notes: Notes): Split {
  const [first] = cell;
  if (cell.length === 1 && kindOf(first.mode) === "total") return first;
  const votesBy = (mode: Mode): number | null =>
    sumKnown(cell.map((entry) => (kindOf(entry.mode) === mode ? entry.votes : null)));
  const total = votesBy("total");
  const parts = cell.filter((entry) => kindOf(entry.mode) !== "total");
  const partSum = sum(parts.map((entry) => entry.votes));
  const mail = votesBy("mail") ?? sumKnown(cell.map((entry) => entry.mail));
  const early = votesBy("early") ?? sumKnown(cell.map((entry) => entry.early));
  if (!total || partSum === 0 || total === partSum) return { votes: total || partSum, mail, early };
  if (first.choice.kind === "candidate") {
    const message = `The vote modes of ${quoted(first.choice.name)} in ${quoted(first.unit.name)} add up to ${partSum}, but its total is ${total}. The total was used.`;
    notes.problem("total that differs from its modes", contest.locate(first.row), message);
  }
  return partSum < total ? { votes: total, mail, early } : { votes: total, mail: null, early: null };
}

/** One row per unit, in the file's order. */
export function toGrid(contest: RawContest, notes: Notes): GridRow[] {
  const width = contest.choices.length;
  const zeros = (): number[] => new Array<number>(width).fill(0);
  const modes = new Map<string, Mode>([["", "total"]]);
  const kindOf = (mode: string): Mode => cached(modes, mode, () => modeOf(mode) ?? "other");
  const cells = [...groupBy(contest.entries, (entry) => entry.unit.id * width + entry.choice.id).values()];
  const rows = new Map<Unit, GridRow>();
  for (const cell of dropDuplicates(contest, cells, notes)) {
    const { unit, choice, row } = cell[0];
    const target = cached(rows, unit, () => ({ unit, row, votes: zeros(), mail: null, early: null }));
    const { votes, mail, early } = foldModes(contest, cell, kindOf, notes);
    target.votes[choice.id] = votes;
    if (mail !== null) (target.mail ??= zeros())[choice.id] = mail;
    if (early !== null) (target.early ??= zeros())[choice.id] = early;
  }
  return [...rows.values()];
}

export function columnSums(rows: readonly { readonly votes: readonly number[] }[], width: number): number[] {
  const sums = new Array<number>(width).fill(0);
  for (const { votes } of rows) votes.forEach((count, at) => (sums[at] = (sums[at] ?? 0) + count));
  return sums;
}
