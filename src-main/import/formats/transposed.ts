import { isCount, isMasked, parseCount, votesIn } from "../results/count.ts";
import { choiceKind, isTotalLabel } from "../results/labels.ts";
import type { Sink } from "../results/raw-contests.ts";
import {
  cellsIn,
  countColumns,
  isNoteRow,
  isNumberingRow,
  isParty,
  isShare,
  isText,
  shareOf,
  soundsLikeChoice,
  soundsLikePrecinct,
} from "../table/cells.ts";
import { columnsWith, guessRoles, RESULT_HEADINGS } from "../table/headings.ts";
import { contestInTitles, type Layout, namesOffice } from "../table/layout.ts";
import { cellAt, filled, type Row, type Table } from "../table/table.ts";
import { noteCountsAbove } from "../table/wide-blocks.ts";
import { voteColumns } from "../table/wide-columns.ts";
import { startsBlock } from "../table/wide-header.ts";
import type { ColumnRole } from "../types.ts";
import { tidy } from "../words.ts";

export function isTransposed(roles: readonly ColumnRole[]): boolean {
  return roles.includes("candidate") && roles.includes("candidate-votes") && !roles.includes("precinct");
}

const isFullName = (label: string): boolean => label.includes(" ") && !soundsLikePrecinct(label);

function repeatsHeader(row: Row, header: readonly Row[], columns: readonly number[]): boolean {
  const isLike = (earlier: Row): boolean =>
    columns.filter((column) => cellAt(row, column) === cellAt(earlier, column)).length > 0.6 * columns.length;
  return header.some(isLike);
}

/** Sums come out the same either way round, so the signs are in what the labels are like, and in which of them come again. */
function evidenceForTransposing(
  wide: Layout,
  rows: readonly Row[],
  name: number,
  hasParties: boolean,
): number {
  const { header, headings, roles } = wide;
  const columns = columnsWith(roles, "candidate-votes");
  const across = [...new Set(unitColumns(wide).map((unit) => unit.name))].filter(
    (heading) => !["total", "turnout"].includes(choiceKind(heading)),
  );
  const down = cellsIn(
    rows.filter((row) => countColumns(row).length > 0),
    name,
  );
  const corner = headings[name] ?? "";
  const later = rows.filter((row) => countColumns(row).length === 0);
  const isNewContest = (row: Row): boolean =>
    repeatsHeader(row, header, columns) && !["", ...cellsIn(header, name)].includes(cellAt(row, name));
  const isOfficeOverCounts = (row: Row, at: number, all: readonly Row[]): boolean =>
    filled(row).length < 3 &&
    filled(row).some(namesOffice) &&
    all.slice(at + 1, at + 2).some((next) => countColumns(next).length > 0);
  const signs: [holds: boolean, weight: number][] = [
    [/cand|choice/i.test(corner), 3],
    [
      guessRoles(headings, RESULT_HEADINGS).some((role) => ["precinct", "region", "county"].includes(role)),
      -3,
    ],
    [hasParties, 3],
    [shareOf(down, soundsLikeChoice) > 0.1, 2],
    [shareOf(down, soundsLikeChoice) >= 0.4, 3],
    [across.some(soundsLikeChoice), -3],
    [shareOf(across, (heading) => /\b(votes|percent|ballots|total)\b/i.test(heading)) > 0.3, -9],
    [across.length >= Math.max(6, 2 * down.length), 1],
    [shareOf(down, isFullName) > 0.6 && shareOf(across, isFullName) < 0.4, 1],
    [shareOf(across, soundsLikePrecinct) >= 0.5 && !across.some(namesOffice), 2],
    [shareOf(down, soundsLikePrecinct) >= 0.4, -3],
    [rows.filter((row) => !isNoteRow(row)).some(isOfficeOverCounts), 2],
    [later.some(isNewContest), 2],
  ];
  return across.length < 2 ? 0 : signs.reduce((total, [holds, weight]) => total + (holds ? weight : 0), 0);
}

/** "North District" sounds like a column of codes, but may be a precinct. */
function withDistricts(layout: Layout, isPrecinct: (heading: string) => boolean): Layout {
  const { roles, headings, sample } = layout;
  const isTaken = (heading: string, at: number): boolean =>
    /. district$/i.test(heading) && isPrecinct(heading) && shareOf(cellsIn(sample, at), isCount) > 0.5;
  return {
    ...layout,
    roles: roles.map((role, at) =>
      role === "ignore" && isTaken(headings[at] ?? "", at) ? "candidate-votes" : role,
    ),
  };
}

/** A wide table's layout, read the other way, if its rows are candidates and its columns are precincts. */
export function transposedLayout({ head }: Table, guess: Layout): Layout | undefined {
  const wide = withDistricts(guess, soundsLikePrecinct);
  const rows = head.slice(wide.titles.length + wide.header.length);
  const body = rows.filter((row) => countColumns(row).length > 0);
  const known = guessRoles(wide.headings, RESULT_HEADINGS);
  if (known.includes("precinct") && known.includes("contest")) return undefined;
  const columns = columnsWith(wide.roles, "candidate-votes");
  const labels = [...known.keys()].filter(
    (column) =>
      (column < (columns[0] ?? 0) || known[column] === "candidate") &&
      shareOf(cellsIn(body, column), isText) > 0.5,
  );
  const party = labels.find(
    (column) => known[column] === "party" || shareOf(cellsIn(body, column), isParty) > 0.6,
  );
  const others = labels.filter((column) => column !== party);
  const name = others.find((column) => known[column] === "candidate") ?? others.at(-1);
  if (name === undefined || evidenceForTransposing(wide, rows, name, party !== undefined) < 2)
    return undefined;
  const namesContests = (column: number): boolean =>
    known[column] === "contest" ||
    body.some((row) => cellAt(row, name) !== "" && namesOffice(cellAt(row, column)));
  const contest = [...known.keys()].find((column) => column < name && namesContests(column));
  const roles = known.map((_, at): ColumnRole => {
    if (at === name) return "candidate";
    return at === party
      ? "party"
      : at === contest
        ? "contest"
        : columns.includes(at)
          ? "candidate-votes"
          : "ignore";
  });
  return withDistricts({ ...wide, roles }, () => true);
}

interface UnitColumn {
  readonly column: number;
  readonly name: string;
  readonly mode: string;
}

function unitColumns(layout: Layout): UnitColumn[] {
  if (voteColumns(layout).some(({ mode }) => mode !== ""))
    return voteColumns(layout).map(({ column, contest, name, mode }) => ({
      column,
      name: tidy(`${contest} ${name}`),
      mode,
    }));
  return columnsWith(layout.roles, "candidate-votes").map((column) => ({
    column,
    name: layout.headings[column] ?? "",
    mode: "",
  }));
}

/** A town clerk's table: a row per candidate, a column per precinct, and each office on a line or in a header of its own. */
export async function readTransposed(table: Table, layout: Layout, { raw, notes }: Sink): Promise<void> {
  const { roles, header, headings } = layout;
  const [name = 0, party, contest] = (["candidate", "party", "contest"] as const).map(
    (role) => columnsWith(roles, role)[0],
  );
  let units = unitColumns(layout);
  let columns = units.map(({ column }) => column);
  const corner = headings[name] ?? "";
  let office = (namesOffice(corner) && corner) || (contestInTitles(layout.titles) ?? table.title);
  let lastTitle = -1;
  // A workbook may hold a primary and a general election, with the same offices.
  const occasion = table.isNamed ? table.title : "";

  noteCountsAbove(table, layout, notes);

  function readHeader(row: Row): void {
    if (!["", ...cellsIn(header, name)].includes(cellAt(row, name))) office = cellAt(row, name);
    if (repeatsHeader(row, header, columns)) units = unitColumns(layout);
    else
      units = row.cells.flatMap((cell, column) =>
        cell && column >= (columns[0] ?? 0) ? { column, name: cell, mode: "" } : [],
      );
    columns = units.map(({ column }) => column);
  }

  function readTitle(row: Row): void {
    const line = row.cells.filter(isText).join(" ");
    if (line === "" || cellAt(row, party) !== "" || choiceKind(line) === "write-ins") return;
    office = row.number === lastTitle + 1 || /^\W*vote for/i.test(line) ? `${office} ${line}` : line;
    lastTitle = row.number;
  }

  await table.forEach((row) => {
    if (row.number <= (header.at(-1)?.number ?? 0)) return;
    const cells = columns.map((column) => cellAt(row, column));
    const isRepeat =
      shareOf(cells, (cell) => parseCount(cell) === "unreadable") > 0.9 &&
      repeatsHeader(row, header, columns);
    if (isRepeat || isNumberingRow(row) || (startsBlock(row, columns) && !isNoteRow(row)))
      return readHeader(row);
    // Labels are often indented by a column.
    const label =
      cellAt(row, name) ||
      (row.cells
        .slice(0, columns[0])
        .filter((cell, at) => at !== party && at !== contest && isText(cell))
        .at(-1) ??
        "");
    // A formula for the total may run through the titles too.
    const isEmpty = (cell: string, at: number): boolean =>
      parseCount(cell) === "blank" ||
      (cell === "0" && isTotalLabel(units[at]?.name ?? "") && namesOffice(label));
    if (cells.every(isEmpty)) return readTitle(row);
    if (label.includes("%") || shareOf(cells, isShare) > 0.5)
      return notes.passOver(label, "The row holds percentages");
    office = cellAt(row, contest) || office;
    const target = raw.contest(office, occasion, table.locate);
    const choice = target.choice(label, cellAt(row, party));
    for (const { column, name: unitName, mode } of units) {
      const cell = cellAt(row, column);
      const votes = cell === "" ? null : votesIn(cell, () => table.locate(row.number), notes);
      if (votes === null) continue;
      const unit = raw.unit("", [unitName]);
      if (votes === 0 && isMasked(cell)) unit.isMasked = true;
      raw.add(target, { unit, choice, mode, votes, mail: null, early: null, row: row.number });
    }
  });
}
