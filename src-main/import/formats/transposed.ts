import { parseCount, votesIn } from "../results/count.ts";
import { choiceKind, seatsIn } from "../results/labels.ts";
import type { Sink } from "../results/raw-contests.ts";
import { columnsWith, guessRoles, RESULT_HEADINGS } from "../table/headings.ts";
import { contestInTitles, forEachBodyRow, type Layout } from "../table/layout.ts";
import { cellAt, filled, type Table } from "../table/table.ts";
import type { ColumnRole } from "../types.ts";

const PRECINCT_HEADING = /\b(precinct|pct|prec|ward|ed|p)\.? ?#? ?\d+/i;

export function isTransposed(roles: readonly ColumnRole[]): boolean {
  return roles.includes("candidate") && roles.includes("candidate-votes") && !roles.includes("precinct");
}

/** A wide table's layout, read the other way, if its rows are candidates and its columns are precincts. */
export function transposedLayout(wide: Layout): Layout | undefined {
  const known = guessRoles(wide.headings, RESULT_HEADINGS);
  const columns = columnsWith(wide.roles, "candidate-votes");
  const units = columns
    .map((column) => wide.headings[column] ?? "")
    .filter((heading) => choiceKind(heading) === "candidate");
  const arePrecincts = units.filter((heading) => PRECINCT_HEADING.test(heading)).length > units.length / 2;
  const named = known.findIndex(
    (role, at) => role === "candidate" && /cand|choice/i.test(wide.headings[at] ?? ""),
  );
  if (units.length < 2 || known.includes("precinct") || (named < 0 && !arePrecincts)) return undefined;
  if (named >= 0 && !arePrecincts && columnsWith(known, "county", "region").length > 0) return undefined;
  const roles = known.map((role, at): ColumnRole => {
    if (at === Math.max(0, named)) return "candidate";
    return columns.includes(at)
      ? "candidate-votes"
      : role === "party" || role === "contest"
        ? role
        : "ignore";
  });
  return { ...wide, roles };
}

/** A town clerk's table: a row per candidate, a column per precinct, and each office on a line of its own. */
export async function readTransposed(table: Table, layout: Layout, { raw, notes }: Sink): Promise<void> {
  const { roles, headings } = layout;
  const [name, party, contest] = (["candidate", "party", "contest"] as const).map(
    (role) => columnsWith(roles, role)[0],
  );
  const columns = columnsWith(roles, "candidate-votes");
  let office = contestInTitles(layout.titles) ?? table.title;
  await forEachBodyRow(table, layout, notes, (row) => {
    if (columns.every((column) => parseCount(cellAt(row, column)) === "blank")) {
      const line = filled(row).join(" ");
      office = /^\W*vote for/i.test(line) && seatsIn(line) ? `${office} ${line}` : line;
      return;
    }
    office = cellAt(row, contest) || office;
    const target = raw.contest(office, "", table.locate);
    const choice = target.choice(cellAt(row, name), cellAt(row, party));
    for (const column of columns) {
      const votes = votesIn(cellAt(row, column), () => table.locate(row.number), notes);
      const unit = raw.unit("", [headings[column] ?? ""]);
      if (votes !== null)
        raw.add(target, { unit, choice, mode: "", votes, mail: null, early: null, row: row.number });
    }
  });
}
