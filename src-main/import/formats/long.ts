import { cached, maxBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import { isCount, isMasked } from "../results/count.ts";
import { isPseudoContest, isTotalLabel, seatsIn } from "../results/labels.ts";
import type { RawContest, Sink } from "../results/raw-contests.ts";
import { TOTAL_ROW } from "../results/totals.ts";
import { isText } from "../table/cells.ts";
import { columnsWith, findHeading, headingKey, UNUSED_COLUMN } from "../table/headings.ts";
import {
  contestInTitles,
  DATE_HEADING,
  fillDown,
  forEachBodyRow,
  possibleHeaders,
  type Layout,
  layoutAt,
} from "../table/layout.ts";
import {
  COUNT_ROLES,
  isLong,
  isSameForAllCandidates,
  LABEL_ROLES,
  longRoles,
  refineLongRoles,
} from "../table/long-roles.ts";
import { ShiftedRows } from "../table/shifted.ts";
import { cellAt, filled, oncePerRun, type Row, type Table } from "../table/table.ts";
import { unitReader } from "../table/unit-columns.ts";
import { plain, quoted } from "../words.ts";
import { votesReader } from "./long-votes.ts";

const isYes = (cell: string): boolean => /^(true|t|yes|y|1)$/i.test(cell);

/** The likeliest header of a table with one row per precinct and candidate, whether or not it is complete. */
export function guessLongLayout({ head }: Table): Layout | undefined {
  const layouts: Layout[] = [];
  for (const [at, row] of possibleHeaders(head)) {
    const layout = layoutAt(head, at, longRoles(row, head.slice(at + 1, at + 50)));
    if (isLong(layout.roles)) return { ...layout, roles: refineLongRoles(layout) };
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
function contestReader(table: Table, layout: Layout, title: string, { raw }: Sink): (row: Row) => RawContest {
  const { roles, headings, sample } = layout;
  const [office] = columnsWith(roles, "contest");
  const districts = columnsWith(roles, "district");
  const keys = new Map<string, string>();
  const occasionKey = (cell: string): string =>
    cached(keys, cell, () => findDate(cell) ?? plain(cell.replace(/\.0$/, "")));
  const special = findHeading(headings, /^special$/);
  const seats = findHeading(
    headings,
    /^(vote for|votes allowed|magnitude|(number of |num )?seats|number elected)$/,
  );
  const known = new Map<string, number>();
  const seatsOf = (cell: string): number => cached(known, cell, () => Number(cell) || (seatsIn(cell) ?? 1));
  const round = findHeading(headings, /^(rcv )?(round|rank|ranking)( number)?$/);
  const occasions = [/^stage$/, /^year$/, DATE_HEADING].flatMap(
    (pattern) => findHeading(headings, pattern) ?? [],
  );
  return oncePerRun([office, special, seats, round, ...districts, ...occasions], (row) => {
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
    contest.seats = Math.max(contest.seats, seatsOf(cellAt(row, seats)));
    if (Number(cellAt(row, round)) > 1) contest.rule = "ranked choice";
    return contest;
  });
}

/** Without a total column, a count under a heading that we don't know may be votes that we would miss. */
function noteUnusedCounts({ roles, headings, sample }: Layout, { notes }: Sink): void {
  const firstMode = columnsWith(roles, ...COUNT_ROLES)[0] ?? 0;
  for (const column of columnsWith(roles, "ignore")) {
    if (!sample.some((row) => isCount(cellAt(row, column)))) continue;
    const isVotes = /^(?!.*\b(under|over|total|blank|percent\w*|of)\b).* votes$/.test(
      headingKey(headings[column] ?? ""),
    );
    const isAside = roles.includes("votes") || column < firstMode - 1;
    if (!isVotes && (isAside || isSameForAllCandidates({ roles, sample }, column))) {
      notes.passOver(headings[column] || `Column ${column + 1}`, UNUSED_COLUMN);
      continue;
    }
    const message = `Column ${quoted(headings[column] ?? "")} holds numbers and was not counted. If they are votes, give it a role.`;
    notes.problem("unused column", "", message);
  }
}

const isTitle = (line: string): boolean => isText(line) && !/^(page\b|\W*vote for)/i.test(line);

/** With no column for the contest, each may have a line of its own over its rows. */
function namesContestsOnRows({ roles, sample }: Layout): boolean {
  return (
    !roles.includes("contest") &&
    contestInTitles(sample.filter((row) => filled(row).length === 1)) !== undefined
  );
}

function noteMissingContest({ roles, titles }: Layout, { notes }: Sink): void {
  if (roles.includes("contest") || !roles.includes("ignore") || contestInTitles(titles)) return;
  notes.problem(
    "missing column",
    "",
    "No column was recognized as the office, so all rows were read as one contest.",
  );
}

function noteDoubtfulColumns({ roles, headings }: Layout, { notes }: Sink): void {
  const [candidate = "", party = ""] = [
    headings[roles.indexOf("candidate")],
    headings[roles.indexOf("party")],
  ];
  if (/party/i.test(candidate) && /cand/i.test(party) && !/party/i.test(party)) {
    const message = `The column ${quoted(candidate)} holds the candidates and ${quoted(party)} their parties, so they were read that way round.`;
    notes.problem("swapped column", "", message, 0);
  }
  if (columnsWith(roles, "precinct", "region").length === 0)
    notes.problem(
      "missing column",
      "",
      "No column was recognized as the precinct, so each county was read as one.",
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
  const unitOf = oncePerRun(columnsWith(roles, "county", "region", "precinct"), unitReader(layout, raw));
  let contestOf = contestReader(table, layout, contestInTitles(layout.titles) ?? table.title, sink);
  const hasTitleRows = namesContestsOnRows(layout);
  const contestsOfHeld = new Map<number, typeof contestOf>();
  const votesOf = votesReader(table, layout, notes);
  const fill = fillDown(layout, ["county", "region", "contest", "precinct"]);
  const shifted = new ShiftedRows(table, layout, counts, columnsWith(roles, ...LABEL_ROLES));
  noteUnusedCounts(layout, sink);
  if (!hasTitleRows) noteMissingContest(layout, sink);
  noteDoubtfulColumns(layout, sink);

  function readRow(row: Row): void {
    const name =
      names.length === 1 ? cellAt(row, names[0]) : names.map((column) => cellAt(row, column)).join(" ");
    if (row.cells.length < shortest && !isPseudoContest(filled(row).at(-1) ?? "")) {
      const message = `The row ends before its votes, and was left out: ${quoted(row.cells.join(","))}.`;
      return notes.unreadable("short row", table.locate(row.number), message);
    }
    const contest = (contestsOfHeld.get(row.number) ?? contestOf)(row);
    const split = votesOf(row, contest.office);
    if (!split) return;
    const unit = unitOf(row);
    if (split.votes === 0 && counts.some((column) => isMasked(cellAt(row, column)))) unit.isMasked = true;
    if (
      split.votes === 0 &&
      (voidFlags.some((column) => isYes(cellAt(row, column))) || cellAt(row, mergedWith))
    ) {
      return notes.leaveOut(unit.name, "A void or merged poll has no votes of its own");
    }
    if (realPrecinct !== undefined && /^n/i.test(cellAt(row, realPrecinct))) unit.placeless = true;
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
    if (others.length === 0 && hasTitleRows && isTitle(first))
      contestOf = contestReader(table, layout, first, sink);
    else if (others.length === 0) notes.passOver(first, "A title or remark");
    else if (isTotalLabel(first) && others.every(isCount)) notes.passOver(first, TOTAL_ROW);
    else if (shifted.hold(row)) contestsOfHeld.set(row.number, contestOf);
    else readRow(fill(row));
  });
  shifted.mend(notes, readRow);
}
