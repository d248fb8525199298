import { sum } from "../../statistics.ts";
import { groupBy } from "../collections.ts";
import { IMPORT_LIMITS, refuseTooMany } from "../limits.ts";
import { isCount, isMasked, parseCount, votesIn } from "../results/count.ts";
import { type ChoiceKind, choiceKind, isFootnote, isTotalLabel, seatsIn } from "../results/labels.ts";
import type { Sink } from "../results/raw-contests.ts";
import { isText } from "../table/cells.ts";
import type { VoteColumn } from "../table/column-labels.ts";
import { columnsWith } from "../table/headings.ts";
import type { Layout } from "../table/layout.ts";
import { ShiftedRows } from "../table/shifted.ts";
import { cellAt, filled, type Row, type Table } from "../table/table.ts";
import { unitReader } from "../table/unit-columns.ts";
import { noteUnreadColumns } from "../table/unread-columns.ts";
import { type Block, splitBlocks } from "../table/wide-blocks.ts";
import { voteColumns } from "../table/wide-columns.ts";
import { isWide } from "../table/wide-roles.ts";
import { labelRows, withNamesakesNumbered } from "../table/wide-rows.ts";
import { quoted } from "../words.ts";

/** A write-in listed after the total is outside the canvass of candidates, unless it has this share of the votes. */
const NOTABLE_WRITE_IN = 0.02;

/** Such as TOTVOTING or CONGDIST: among headings like these, we cannot tell which are candidates. */
const FIELD_CODE = /^(TOT_?VOT\w*|REG_?(\d|VOT)\w*|\w+(TOTAL|DIST|VOTERS))$/;

const hasVotes = (row: Row, column: number): boolean => /[1-9*]/.test(cellAt(row, column));

/** Rules out tables of turnout or of codes, and long tables whose headings we don't know, which repeat their precincts. */
export function looksWide(layout: Layout): boolean {
  const { roles, sample } = layout;
  const candidates = voteColumns(layout).filter(({ name }) => choiceKind(name) === "candidate");
  if (!isWide(roles) || (candidates.length === 0 && !layout.hasMoreBlocks)) return false;
  if (candidates.some(({ name }) => FIELD_CODE.test(name))) return false;
  const counted = sample.filter((row) => row.cells.some(isCount));
  const labels = columnsWith(roles, "county", "region", "precinct", "contest", "district", "mode");
  const units = groupBy(counted, (row) => labels.map((column) => cellAt(row, column)).join("\0"));
  const variesWithinUnits = (column: number): boolean =>
    [...units.values()].filter(
      (rows) => new Set(rows.map((row) => cellAt(row, column)).filter(isText)).size > 1,
    ).length >
    units.size / 2;
  return !columnsWith(roles, "ignore").some(variesWithinUnits);
}

function columnKinds(columns: readonly VoteColumn[], rows: readonly Row[]): ChoiceKind[] {
  const kinds = columns.map(({ name }) => (/^statistics /i.test(name) ? "turnout" : choiceKind(name)));
  const total = kinds.indexOf("total");
  if (total < 0 || !kinds.slice(0, total).includes("candidate")) return kinds;
  const votes = ({ column }: VoteColumn): number =>
    sum(rows.map((row) => Number(parseCount(cellAt(row, column))) || 0));
  const least = NOTABLE_WRITE_IN * sum(columns.slice(total, total + 1).map(votes));
  return columns.map((column, at) =>
    at > total && /qualified write.?in/i.test(column.name) && votes(column) < least
      ? "write-ins"
      : (kinds[at] ?? "candidate"),
  );
}

/** Side by side, contests share their rows, so one held in a district shows zeros in the others. */
function districtContests(columns: readonly VoteColumn[], rows: readonly Row[]): Set<string> {
  const contests = [...groupBy(columns, ({ contest }) => contest)].filter(([contest]) => contest !== "");
  const precincts = rows.filter((row) => !row.cells.slice(0, columns[0]?.column).some(isTotalLabel));
  const reach = (own: readonly VoteColumn[]): number =>
    precincts.filter((row) => own.some(({ column }) => hasVotes(row, column))).length;
  const whole = reach(contests.flatMap(([, own]) => own));
  return new Set(contests.filter(([, own]) => reach(own) < 0.9 * whole).map(([contest]) => contest));
}

/** Elections Canada writes "English name/French name" under a heading of the same form. */
function contestCell(row: Row, { roles, headings }: Layout): string {
  const column = roles.indexOf("contest");
  const cell = cellAt(row, column);
  return headings[column]?.includes("/") ? (cell.split("/")[0] ?? cell) : cell;
}

/** Contests that the header only numbers go by the table's title. */
function contestOf({ contest }: VoteColumn, office: string): string {
  return /^\(\d+\)$/.test(contest) ? `${office} ${contest}` : contest || office;
}

function readBlock(table: Table, { layout, rows, title }: Block, { raw, notes }: Sink): void {
  const columns = voteColumns(layout);
  const kinds = columnKinds(columns, rows);
  const indexes = columns.map(({ column }) => column);
  const candidates = indexes.filter((_, at) => kinds[at] === "candidate");
  // A block without candidates may count voters, or end a contest with its write-ins and total.
  const voting = candidates.length > 0 ? candidates : indexes;
  const shifted = new ShiftedRows(
    table,
    layout,
    indexes,
    columnsWith(layout.roles, "county", "region", "contest", "ignore"),
  );
  const sound = rows.filter((row) => !shifted.hold(row));
  shifted.mend(notes, (row) => sound.push(row));
  sound.sort((a, b) => a.number - b.number);
  noteUnreadColumns(table, layout, sound, columns, notes);
  const unitOf = unitReader(layout, raw);
  const [district] = columnsWith(layout.roles, "district");
  const seats = Math.max(1, ...layout.titles.map((row) => seatsIn(filled(row).join(" ")) ?? 1));
  const hasContests = columns.some((column) => column.contest !== "");
  const stray = columns.find(({ contest }, at) => hasContests && contest === "" && kinds[at] === "candidate");
  if (stray) {
    const message = `No contest's title stands over ${quoted(stray.name)}. Check that each candidate is in the right contest.`;
    notes.problem("candidate without a contest", table.locate(layout.header[0]?.number ?? 1), message);
  }
  const partial = districtContests(columns, sound);
  const isShort = (row: Row): boolean => row.cells.length <= (voting.at(-1) ?? 0);
  // Sheets, and some text files, drop the blank cells at the end of every row.
  const isRagged =
    !table.delimiter || sound.filter((row) => isShort(row) && row.cells.some(isCount)).length > 1;
  let office = "";
  for (const { row, mode, county, contest } of withNamesakesNumbered(
    labelRows(sound, layout, voting),
    table,
    layout,
    notes,
  )) {
    const where = (): string => table.locate(row.number);
    const cells = voting.map((column) => cellAt(row, column));
    if (/^(percent|%)/i.test(filled(row)[0] ?? "") || cells.every((cell) => /^$|%$|^0?\.\d*[1-9]/.test(cell)))
      continue;
    if (!cells.some(isCount) && cells.some((cell) => parseCount(cell) === "void")) {
      notes.leaveOut(
        filled(row).find((cell) => parseCount(cell) === "void") ?? "",
        "A void or merged poll has no votes of its own",
      );
      continue;
    }
    const [label = ""] = filled(row);
    if (!mode && isFootnote(label)) {
      notes.passOver(label, "The row is a note, and no precinct");
      continue;
    }
    if (isShort(row) && !isRagged) {
      const message = `The row ends before its last candidate, and was left out: ${quoted(row.cells.join(","))}.`;
      notes.unreadable("short row", where(), message);
      continue;
    }
    const unit = unitOf(row, county);
    // A total row may leave its contest blank.
    office = contestCell(row, layout) || (unit.isTotal && !contest && office) || (contest ?? title);
    const held = new Set(columns.filter(({ column }) => hasVotes(row, column)).map(({ contest }) => contest));
    columns.forEach((column, at) => {
      const cell = cellAt(row, column.column);
      if (cell === "") return;
      if (isMasked(cell)) unit.isMasked = true;
      if (partial.has(column.contest) && !held.has(column.contest)) return;
      const votes = kinds[at] === "candidate" ? votesIn(cell, where, notes) : parseCount(cell);
      if (typeof votes !== "number") return;
      const isOfNoContest = hasContests
        ? column.contest === "" && kinds[at] !== "candidate"
        : kinds.every((kind) => kind === "turnout");
      if (isOfNoContest && kinds[at] !== "turnout")
        return notes.passOver(column.name, "The column belongs to no contest", votes);
      const target = raw.contest(
        isOfNoContest ? column.name : contestOf(column, office),
        cellAt(row, district),
        table.locate,
      );
      target.seats = Math.max(target.seats, seats, column.seats);
      const choice = target.choice(column.name, column.party, kinds[at]);
      raw.add(target, {
        unit,
        choice,
        mode: column.mode || mode,
        votes,
        mail: null,
        early: null,
        row: row.number,
      });
    });
  }
}

/** A table with a column per candidate. Several contests may stand side by side, or one under another. */
export async function readWide(table: Table, layout: Layout, sink: Sink): Promise<void> {
  const rows: Row[] = [];
  let cells = 0;
  await table.forEach((row) => {
    refuseTooMany("cells", (cells += row.cells.length), IMPORT_LIMITS.cells);
    rows.push(row);
  });
  for (const block of splitBlocks(table, rows, layout, sink.notes)) readBlock(table, block, sink);
}
