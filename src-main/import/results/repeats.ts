import { groupBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { quoted } from "../words.ts";
import type { Cell } from "./grid.ts";
import type { Entry, RawContest } from "./raw-contests.ts";

/** Entries that give the same thing more than once. */
export interface Repeats {
  /** Those that are taken for copies of an earlier entry. */
  readonly copies: ReadonlySet<Entry>;
  /** Groups whose counts differ. */
  readonly conflicts: readonly Cell[];
}

const repeatsIn = (cell: Cell): Cell[] =>
  cell.length === 1
    ? []
    : [...groupBy(cell, ({ mode, part }) => `${mode}\0${part}`).values()].filter((same) => same.length > 1);

const differ = (entries: Cell): boolean => entries.some((entry) => entry.votes !== entries[0].votes);

/**
 * A row that repeats another is a copy. Where repeats differ, in that unit or in most units for that choice, they
 * are parts (of a split precinct, or unlabelled party lines), so equal ones there are a coincidence.
 */
export function findRepeats(cells: readonly Cell[]): Repeats | null {
  const repeats = cells.flatMap(repeatsIn);
  if (repeats.length === 0) return null;
  const conflicts = repeats.filter(differ);
  const byChoice = groupBy(conflicts, ([first]) => first.choice);
  const cellsByChoice = groupBy(cells, ([first]) => first.choice);
  const isInParts = ({ choice }: Entry): boolean =>
    (byChoice.get(choice)?.length ?? 0) > (cellsByChoice.get(choice)?.length ?? 0) / 2;
  const splitUnits = new Set(
    conflicts.filter(([first]) => first.choice.kind === "candidate").map(([first]) => first.unit),
  );
  const copies = repeats
    .filter(
      (same) =>
        !differ(same) && (same[0].unit.isTotal || !(splitUnits.has(same[0].unit) || isInParts(same[0]))),
    )
    .flatMap((same) => same.slice(1));
  return { copies: new Set(copies), conflicts };
}

export function noteCopies(copies: ReadonlySet<Entry>, notes: Notes): void {
  for (const { unit, choice, votes } of copies)
    if (choice.kind === "candidate" && !unit.isTotal)
      notes.leaveOut(unit.name, "Duplicate rows are counted once", votes);
}

export function noteConflicts(contest: RawContest, conflicts: readonly Cell[], notes: Notes): void {
  for (const [first, second = first, ...others] of conflicts) {
    const { unit, choice } = first;
    if (choice.kind !== "candidate" || unit.isTotal) continue;
    const message = `${quoted(choice.name)} has ${others.length + 2} different counts in ${quoted(unit.name)} for ${contest.name}. They were added together; check that none repeats or corrects another.`;
    notes.problem("repeated precinct", contest.where(second), message, second.votes);
  }
}
