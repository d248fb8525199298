import { cached, maxBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import { isCount, parseCount } from "../results/count.ts";
import { isPseudoContest, isTotalLabel } from "../results/labels.ts";
import type { RawContest, Sink } from "../results/raw-contests.ts";
import {
  columnsWith,
  findHeading,
  guessRoles,
  headingKey,
  MODE_ROLES,
  modeRole,
  RESULT_HEADINGS,
} from "../table/headings.ts";
import {
  contestInTitles,
  DATE_HEADING,
  fillDown,
  forEachBodyRow,
  HEADER_SEARCH_ROWS,
  type Layout,
  layoutAt,
} from "../table/layout.ts";
import { ShiftedRows } from "../table/shifted.ts";
import { cellAt, filled, type Row, type Table, usedWidth } from "../table/table.ts";
import { unitReader } from "../table/unit-columns.ts";
import type { ColumnRole } from "../types.ts";
import { plain, quoted } from "../words.ts";
import { votesReader } from "./long-votes.ts";

const COUNT_ROLES = ["votes", ...Object.values(MODE_ROLES)] as const;
const LABEL_ROLES = [
  "county",
  "region",
  "precinct",
  "contest",
  "district",
  "candidate",
  "party",
  "mode",
] as const;

const NAME_PART = /first|middle|last|family|given|sur|nom$/;

const isYes = (cell: string): boolean => /^(true|t|yes|y|1)$/i.test(cell);

export function isLong(roles: readonly ColumnRole[]): boolean {
  const has = (...wanted: ColumnRole[]): boolean => columnsWith(roles, ...wanted).length > 0;
  return has("candidate") && has(...COUNT_ROLES) && has("precinct", "region", "county");
}

function holdsCounts(rows: readonly Row[], column: number): boolean {
  const cells = rows.map((row) => cellAt(row, column));
  return cells.filter((cell) => parseCount(cell) === "unreadable").length <= cells.length / 2;
}

function longRoles(header: Row, below: readonly Row[]): ColumnRole[] {
  const headings = header.cells.slice(0, usedWidth(header.cells));
  const roles = guessRoles(headings, RESULT_HEADINGS).map((role, at) => {
    const mode = role === "ignore" ? modeRole(headings[at] ?? "") : null;
    return mode && holdsCounts(below, at) ? mode : role;
  });
  const keyAt = (column: number): string => headingKey(headings[column] ?? "");
  const keepOne = (columns: number[], isPreferred: (column: number) => boolean): void => {
    const kept = columns.find(isPreferred) ?? columns[0];
    for (const column of columns) if (column !== kept) roles[column] = "ignore";
  };
  const holdsText = (column: number): boolean => !holdsCounts(below, column);
  // Beside a candidate's votes, "totalvotes" is the whole contest's.
  keepOne(columnsWith(roles, "votes"), (column) => !keyAt(column).includes("total"));
  keepOne(columnsWith(roles, "contest"), holdsText);
  keepOne(
    columnsWith(roles, "candidate").filter((column) => !NAME_PART.test(keyAt(column))),
    holdsText,
  );
  if (!roles.includes("candidate") && roles.includes("party") && roles.includes("votes"))
    roles[roles.indexOf("party")] = "candidate";
  if (columnsWith(roles, "precinct", "region", "county").length === 0 && roles.includes("district")) {
    roles[roles.indexOf("district")] = "precinct";
  }
  return roles;
}

/** The likeliest header of a table with one row per precinct and candidate, whether or not it is complete. */
export function guessLongLayout({ head }: Table): Layout | undefined {
  const layouts: Layout[] = [];
  for (const [at, row] of head.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const layout = layoutAt(head, at, longRoles(row, head.slice(at + 1, at + 50)));
    if (isLong(layout.roles)) return layout;
    layouts.push(layout);
  }
  return maxBy(layouts, ({ roles }) => new Set([...roles, "ignore"]).size);
}

function candidateColumns({ roles, headings }: Layout): number[] {
  const rank = (column: number): number =>
    ["first", "given", "middle"].findIndex((word) => headingKey(headings[column] ?? "").includes(word)) + 1 ||
    9;
  return columnsWith(roles, "candidate").sort((a, b) => rank(a) - rank(b));
}

/** Finds each row's contest. A special election, another stage or another date is another contest. */
function contestReader(table: Table, layout: Layout, { raw }: Sink): (row: Row) => RawContest {
  const { roles, headings, sample } = layout;
  const [office] = columnsWith(roles, "contest");
  const districts = columnsWith(roles, "district");
  const title = contestInTitles(layout.titles) ?? table.title;
  const keys = new Map<string, string>();
  const occasionKey = (cell: string): string =>
    cached(keys, cell, () => findDate(cell) ?? plain(cell.replace(/\.0$/, "")));
  const special = findHeading(headings, /^special$/);
  const seats = findHeading(
    headings,
    /^(vote for|votes allowed|magnitude|(number of |num )?seats|number elected)$/,
  );
  const round = findHeading(headings, /^(rcv )?(round|rank|ranking)( number)?$/);
  const occasions = [/^stage$/, /^year$/, DATE_HEADING].flatMap(
    (pattern) => findHeading(headings, pattern) ?? [],
  );
  return (row) => {
    const qualifiers = districts
      .map((column) => cellAt(row, column))
      .filter((cell) => cell && !/^statewide$/i.test(cell));
    if (isYes(cellAt(row, special))) qualifiers.push("special");
    for (const column of occasions) {
      const cell = cellAt(row, column);
      const usual = sample[0]?.cells[column] ?? "";
      if (cell && cell !== usual && occasionKey(cell) !== occasionKey(usual))
        qualifiers.push(occasionKey(cell));
    }
    const name = office === undefined ? title : cellAt(row, office) || "Unnamed contest";
    const contest = raw.contest(name, qualifiers.join(", "), table.locate);
    contest.seats = Math.max(contest.seats, Number(cellAt(row, seats)) || 1);
    if (Number(cellAt(row, round)) > 1) contest.rule = "ranked choice";
    return contest;
  };
}

/** Without a total column, a count under a heading that we don't know may be votes that we would miss. */
function noteUnusedCounts({ roles, headings, sample }: Layout, { notes }: Sink): void {
  if (roles.includes("votes")) return;
  const firstMode = columnsWith(roles, ...COUNT_ROLES)[0] ?? 0;
  for (const column of columnsWith(roles, "ignore")) {
    if (column < firstMode - 1 || !sample.some((row) => isCount(cellAt(row, column)))) continue;
    const message = `Column ${quoted(headings[column] ?? "")} holds numbers and was not counted. If they are votes, give it a role.`;
    notes.problem("unused column", "", message);
  }
}

function noteMissingContest({ roles, titles }: Layout, { notes }: Sink): void {
  if (roles.includes("contest") || !roles.includes("ignore") || contestInTitles(titles)) return;
  notes.problem(
    "missing column",
    "",
    "No column was recognized as the office, so all rows were read as one contest.",
  );
}

/** A table with one row per precinct and candidate. */
export async function readLong(table: Table, layout: Layout, sink: Sink): Promise<void> {
  const { raw, notes } = sink;
  const { roles, headings } = layout;
  const [party] = columnsWith(roles, "party");
  const [mode] = columnsWith(roles, "mode");
  const names = candidateColumns(layout);
  const counts = columnsWith(roles, ...COUNT_ROLES);
  const realPrecinct = findHeading(headings, /^real precinct$/);
  const voidFlags = [/^void poll/, /^no poll held/].flatMap(
    (pattern) => findHeading(headings, pattern) ?? [],
  );
  const part = findHeading(
    headings,
    /^((precinct )?split|sub ?precinct|ballot style|batch|tabulator)( name| id| number)?$/,
  );
  const mergedWith = findHeading(headings, /^merged? with$/);
  const shortest = (columnsWith(roles, "votes")[0] ?? counts[0] ?? 0) + 1;
  const unitOf = unitReader(layout, raw);
  const contestOf = contestReader(table, layout, sink);
  const votesOf = votesReader(table, layout, notes);
  const fill = fillDown(layout, ["county", "region", "contest", "precinct"]);
  const shifted = new ShiftedRows(table, layout, counts, columnsWith(roles, ...LABEL_ROLES));
  noteUnusedCounts(layout, sink);
  noteMissingContest(layout, sink);

  function readRow(row: Row): void {
    const name =
      names.length === 1 ? cellAt(row, names[0]) : names.map((column) => cellAt(row, column)).join(" ");
    if (row.cells.length < shortest && !isPseudoContest(filled(row).at(-1) ?? "")) {
      const message = `The row ends before its votes, and was left out: ${quoted(row.cells.join(","))}.`;
      return notes.problem("short row", table.locate(row.number), message);
    }
    const split = votesOf(row);
    if (!split) return;
    const unit = unitOf(row);
    if (
      split.votes === 0 &&
      (voidFlags.some((column) => isYes(cellAt(row, column))) || cellAt(row, mergedWith))
    ) {
      return notes.leaveOut(unit.name, "A void or merged poll has no votes of its own");
    }
    if (realPrecinct !== undefined && /^n/i.test(cellAt(row, realPrecinct))) unit.placeless = true;
    const contest = contestOf(row);
    const choice = contest.choice(name, cellAt(row, party));
    const { votes, mail, early } = split;
    raw.add(contest, {
      unit,
      choice,
      mode: cellAt(row, mode),
      part: cellAt(row, part),
      votes,
      mail,
      early,
      row: row.number,
    });
  }

  await forEachBodyRow(table, layout, notes, (row) => {
    const [first = "", ...others] = cellAt(row, names[0]) ? ["", ""] : filled(row);
    if (others.length === 0) notes.leaveOut(first, "A title or remark");
    else if (isTotalLabel(first) && others.every(isCount))
      notes.leaveOut(first, "A total row would count votes twice");
    else if (!shifted.hold(row)) readRow(fill(row));
  });
  shifted.mend(notes, readRow);
}
