import { Refusal } from "../refusal.ts";
import { median, sum } from "../statistics.ts";
import { maxBy } from "./collections.ts";
import { guessBlocksLayout, readBlocks } from "./formats/candidate-blocks.ts";
import { guessLongLayout, readLong } from "./formats/long.ts";
import { guessPlacesLayout, isPlaces, readPlaces } from "./formats/places.ts";
import { isTransposed, readTransposed, transposedLayout } from "./formats/transposed.ts";
import { looksWide, readWide } from "./formats/wide.ts";
import type { Notes } from "./notes.ts";
import type { PlaceRow } from "./places/buildings.ts";
import { isCount } from "./results/count.ts";
import { choiceKind } from "./results/labels.ts";
import type { Sink } from "./results/raw-contests.ts";
import type { Found } from "./source.ts";
import { countColumns } from "./table/cells.ts";
import { columnsWith } from "./table/headings.ts";
import { dateInTable, type Layout } from "./table/layout.ts";
import { inferLongRoles, isLong, otherLongRoles } from "./table/long-roles.ts";
import { cellAt, filled, type Row, type Table, usedWidth } from "./table/table.ts";
import { bestReading } from "./table/trial.ts";
import { voteColumns } from "./table/wide-columns.ts";
import { guessWideLayout } from "./table/wide-header.ts";
import { isWide, otherWideRoles } from "./table/wide-roles.ts";
import type { Column, ColumnRole } from "./types.ts";
import { quoted } from "./words.ts";

const SAMPLES = 3;

const RESULT_READERS = {
  "Long table": readLong,
  "Wide table": readWide,
  "Transposed table": readTransposed,
  "Candidate blocks": readBlocks,
};

type Shape = keyof typeof RESULT_READERS | "Polling-place list";

interface Plan {
  readonly table: Table;
  readonly layout: Layout;
  readonly shape: Shape | null;
  /** Its roles come from the cells, and not from headings. */
  readonly isInferred?: boolean;
}

/** For a table that we don't understand: its first full row as the header, unless that holds counts. */
function bareLayout({ head }: Table): Layout {
  const width = usedWidth(maxBy(head, (row) => usedWidth(row.cells))?.cells ?? []);
  const at = Math.max(
    0,
    head.findIndex((row) => filled(row).length > width / 2),
  );
  const header = head.slice(at, at + 1).filter((row) => !row.cells.some(isCount));
  const headings = Array.from(
    { length: width },
    (_, column) => header[0]?.cells[column] || `Column ${column + 1}`,
  );
  return {
    titles: head.slice(0, at),
    header,
    sample: head.slice(at + header.length),
    headings,
    roles: headings.map(() => "ignore"),
  };
}

const isLocated = ({ roles }: Layout): boolean => columnsWith(roles, "address", "latitude").length > 0;

/** A list of places may have a "Name" and a "Total" too. */
function namesCandidates({ roles, headings }: Layout): boolean {
  return roles.includes("contest") || headings.some((heading) => /cand|choice/i.test(heading));
}

/** Results may name each precinct's polling place, and a list of places may count its voters or booths. */
function countsVotes(wide: Layout, places: Layout): boolean {
  if (isLocated(places)) return wide.headings.some((heading) => /exprim|votes\b/i.test(heading));
  return columnsWith(wide.roles, "candidate-votes").length > 1;
}

function guessPlan(table: Table): Plan {
  const plan = (layout: Layout, shape: Shape | null): Plan => ({ table, layout, shape });
  const blocks = guessBlocksLayout(table);
  if (blocks) return plan(blocks, "Candidate blocks");
  const long = guessLongLayout(table);
  if (long && isLong(long.roles) && namesCandidates(long)) return plan(long, "Long table");
  const places = guessPlacesLayout(table);
  if (long && isLong(long.roles) && !(places && isLocated(places))) return plan(long, "Long table");
  const wide = guessWideLayout(table.head);
  const transposed = wide && transposedLayout(table, wide);
  if (transposed) return plan(transposed, "Transposed table");
  const isResults = wide !== undefined && looksWide(wide);
  if (places && !(isResults && countsVotes(wide, places))) return plan(places, "Polling-place list");
  const isHalfLong = long?.roles.includes("candidate") && long.roles.includes("contest");
  if (isResults && !isHalfLong) return plan(wide, "Wide table");
  const isPartlyKnown = long && new Set([...long.roles, "ignore"]).size > 2;
  const partial = isPartlyKnown ? long : bareLayout(table);
  const roles = inferLongRoles(partial);
  if (roles) return { ...plan({ ...partial, roles }, "Long table"), isInferred: true };
  return plan(isPartlyKnown ? long : (wide ?? partial), null);
}

/** Where the columns can be read in several ways, the table's own arithmetic chooses. */
async function checkedPlan(guess: Plan): Promise<Plan> {
  const { table, layout, shape } = guess;
  if (shape !== "Long table" && shape !== "Wide table") return guess;
  const others = (shape === "Long table" ? otherLongRoles : otherWideRoles)(layout);
  // Each row of a long table checks itself, so its first rows are enough.
  const tried =
    shape === "Long table"
      ? { ...table, forEach: async (visit: (row: Row) => void) => table.head.forEach((row) => visit(row)) }
      : table;
  const roles = await bestReading([layout.roles, ...others], (each, sink) =>
    RESULT_READERS[shape](tried, { ...layout, roles: each }, sink),
  );
  return { ...guess, layout: { ...layout, roles } };
}

function noteInferredRoles({ layout: { roles, headings } }: Plan, notes: Notes): void {
  const taken = (["precinct", "candidate", "votes"] as const).flatMap((role) =>
    columnsWith(roles, role)
      .slice(0, 1)
      .map((column) => `${quoted(headings[column] ?? "")} as the ${role}`),
  );
  notes.problem(
    "guessed column",
    "",
    `The headings were not all recognized. Going by the cells, the reading takes ${taken.join(", ")}. Check that this is right.`,
  );
}

/** Contents, and tables of turnout or write-ins alone, are passed over. Any other table of counts may hold votes. */
function noteUnreadTable(table: Table, wantsPlaces: boolean, notes: Notes): void {
  const reason = `No ${wantsPlaces ? "polling places" : "candidates' votes"} were recognized in this sheet or file`;
  const counts = table.head.map((row) => countColumns(row).length).filter((length) => length > 1);
  const layout = guessWideLayout(table.head);
  const kinds = (layout ? voteColumns(layout) : []).map(({ name }) => choiceKind(name));
  const isKnown =
    kinds.length >= median(counts) - 1 &&
    kinds.filter((kind) => kind === "candidate").length < kinds.length / 4;
  const mayHoldVotes = !wantsPlaces && counts.length > 0 && !isKnown;
  notes.leaveOut(table.title, reason, 0, table.head.length, !wantsPlaces);
  if (!mayHoldVotes) return;
  const message = `${quoted(table.title)} has counts, but its headings were not understood, so it was left out.`;
  notes.unreadable("table that could not be read", "", message, sum(counts));
}

function withRoles(plan: Plan, roles: readonly ColumnRole[]): Plan {
  const layout = { ...plan.layout, roles };
  if (plan.shape === "Candidate blocks") return { ...plan, layout };
  if (isLong(roles)) return { ...plan, layout, shape: "Long table" };
  if (isTransposed(roles)) return { ...plan, layout, shape: "Transposed table" };
  if (isWide(roles)) return { ...plan, layout, shape: "Wide table" };
  return { ...plan, layout, shape: isPlaces(roles) ? "Polling-place list" : null };
}

function whatIsMissing({ roles, headings }: Layout): string {
  const lacks = (...wanted: ColumnRole[]): boolean => columnsWith(roles, ...wanted).length === 0;
  const missing = [
    lacks("precinct", "region", "county") && "the precinct",
    lacks("candidate") && "the candidate",
    lacks("votes", "election-day-votes", "early-votes", "mail-votes", "other-votes") && "the votes",
  ].filter(Boolean);
  const seen = headings.slice(0, 12).map(quoted).join(", ");
  return (
    `The columns could not be understood: none was found for ${missing.join(" or ")}. The headings are ${seen}. ` +
    "Results need a precinct and either candidate and votes columns, or a column for each candidate. Polling places need a name and an address."
  );
}

function columnsOf({ headings, roles, sample }: Layout): Column[] {
  return headings.map((heading, at) => ({
    heading,
    role: roles[at] ?? "ignore",
    samples: [...new Set(sample.map((row) => cellAt(row, at)).filter(Boolean))].slice(0, SAMPLES),
  }));
}

/** Reads every table that can be understood. `roles` replaces the guess for the first, and for those headed like it. */
export async function readTables(
  tables: readonly Table[],
  roles: readonly ColumnRole[] | undefined,
  sink: Sink,
): Promise<Found> {
  const guesses: Plan[] = [];
  for (const table of tables) guesses.push(await checkedPlan(guessPlan(table)));
  const lead =
    guesses.find(({ shape }) => shape && shape !== "Polling-place list") ??
    guesses.find(({ shape }) => shape) ??
    maxBy(guesses, ({ layout }) => layout.sample.length);
  if (!lead || lead.layout.headings.length < (lead.shape ? 1 : 2)) {
    throw new Refusal(`${tables[0]?.title ?? "The file"} holds no table of results or polling places.`);
  }
  if (roles && roles.length !== lead.layout.headings.length) {
    throw new Refusal(`${roles.length} roles were given for ${lead.layout.headings.length} columns.`);
  }
  const isLikeLead = ({ layout }: Plan): boolean => layout.headings.join() === lead.layout.headings.join();
  const main = roles ? withRoles(lead, roles) : lead;
  const plans = guesses.map((plan) => (roles && isLikeLead(plan) ? withRoles(plan, roles) : plan));
  const found = {
    format: main.shape ?? "Table",
    columns: columnsOf(main.layout),
    date: plans.map(({ layout }) => dateInTable(layout)).find(Boolean) ?? null,
  };
  if (!main.shape) {
    sink.notes.explainEmptiness(
      main.table.locate(main.layout.header[0]?.number ?? 1),
      whatIsMissing(main.layout),
    );
    return found;
  }
  let placeRows: PlaceRow[] = [];
  const wantsPlaces = main.shape === "Polling-place list";
  if (main.isInferred && !roles) noteInferredRoles(main, sink.notes);
  for (const { table, layout, shape } of plans) {
    if (!shape || wantsPlaces !== (shape === "Polling-place list")) {
      noteUnreadTable(table, wantsPlaces, sink.notes);
    } else if (shape !== "Polling-place list") await RESULT_READERS[shape](table, layout, sink);
    else placeRows = placeRows.concat(await readPlaces(table, layout, sink.notes));
  }
  return { ...found, placeRows };
}
