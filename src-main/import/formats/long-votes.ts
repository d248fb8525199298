import type { Notes } from "../notes.ts";
import { parseCount, votesIn } from "../results/count.ts";
import type { Entry } from "../results/raw-contests.ts";
import { columnsWith, MODE_ROLES } from "../table/headings.ts";
import type { Layout } from "../table/layout.ts";
import { cellAt, type Row, type Table } from "../table/table.ts";

type Votes = Pick<Entry, "votes" | "mail" | "early">;

function countAt(row: Row, column: number): number | null {
  const cell = cellAt(row, column);
  const count = cell === "" ? null : parseCount(cell);
  return typeof count === "number" ? count : null;
}

/** Whether every mode column holds the same figure in every row, which can only be the total. */
function modesRepeat(sample: readonly Row[], modes: readonly number[]): boolean {
  const rows = sample
    .map((row) => modes.flatMap((column) => countAt(row, column) || []))
    .filter((counts) => counts.length > 0);
  const alike = rows.every((counts) => counts.length > 1 && new Set(counts).size === 1);
  return alike && new Set(rows.map(([first]) => first)).size > 1;
}

/** Reads a row's votes from its total column, its mode columns, or both. Null where the row holds no result. */
export function votesReader(
  table: Table,
  { roles, sample }: Layout,
  notes: Notes,
): (row: Row, contest: string) => Votes | null {
  const [total] = columnsWith(roles, "votes");
  const modes = columnsWith(roles, ...Object.values(MODE_ROLES));
  const read = (row: Row, column: number): number | null =>
    votesIn(cellAt(row, column), () => table.locate(row.number), notes);
  const whole = (votes: number | null): Votes | null =>
    votes === null ? null : { votes, mail: null, early: null };

  if (modesRepeat(sample, modes) && total === undefined) {
    notes.problem(
      "repeated total",
      "",
      "Every vote-mode column holds the same figure. It was taken as the total, once.",
    );
    return (row) => whole(Math.max(...modes.map((column) => read(row, column) ?? 0)));
  }

  return (row, contest) => {
    const hasTotal = total !== undefined && cellAt(row, total) !== "";
    const stated =
      total !== undefined && (hasTotal || modes.every((column) => cellAt(row, column) === ""))
        ? read(row, total)
        : 0;
    if (stated === null || modes.length === 0) return whole(stated);
    const counts = modes.map((column) =>
      hasTotal ? countAt(row, column) : cellAt(row, column) ? read(row, column) : null,
    );
    let [parts, mail, early]: [number, number | null, number | null] = [0, null, null];
    counts.forEach((count, at) => {
      if (count === null) return;
      const role = roles[modes[at] ?? 0];
      parts += count;
      if (role === "mail-votes") mail = (mail ?? 0) + count;
      if (role === "early-votes") early = (early ?? 0) + count;
    });
    if (hasTotal && parts === stated && parts > 0) notes.agree(contest);
    if (!hasTotal || parts === stated) return { votes: parts, mail, early };
    if (parts === 0) return whole(stated);
    const isPartial = !roles.includes("election-day-votes") || counts.includes(null);
    if (parts < stated && isPartial) return { votes: stated, mail, early };
    const where = table.locate(row.number);
    if (parts > stated && counts.every((count) => !count || count === stated)) {
      notes.problem(
        "repeated total",
        where,
        "The vote-mode columns each repeat the total. It was counted once.",
      );
    } else {
      const message = `The vote modes add up to ${parts}, but the total is ${stated}. The total was used.`;
      notes.contradict({ where, message, votes: 0, contest });
    }
    return parts < stated ? { votes: stated, mail, early } : whole(stated);
  };
}
