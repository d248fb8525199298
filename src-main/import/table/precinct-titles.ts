// A table of candidates and votes may name its precincts only above their rows, or in the names of its sheets.
import { groupBy } from "../collections.ts";
import { modeOf } from "../results/labels.ts";
import { isNote, isParty } from "./cells.ts";
import { columnsWith } from "./headings.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { COUNT_ROLES } from "./long-roles.ts";
import { cellAt, filled, type Row, type Table } from "./table.ts";

interface Headed {
  readonly table: Table;
  readonly layout: Layout;
}

export function lacksOnlyPrecinct({ roles }: Layout): boolean {
  return (
    roles.includes("candidate") &&
    columnsWith(roles, ...COUNT_ROLES).length > 0 &&
    columnsWith(roles, "precinct", "region", "county").length === 0
  );
}

const mayBePrecinct = (label: string): boolean =>
  !namesOffice(label) && !isParty(label) && !isNote(label) && !/^page \d/i.test(label);

/** The table with a first column for the precinct. Unless `sheetName` gives it, that is the last title above each row. */
function withPrecinctColumn({ table, layout }: Headed, sheetName?: string): Table {
  const header = layout.header.at(-1);
  const newLabeler = (): ((row: Row) => Row) => {
    let precinct = sheetName ?? "";
    return (row) => {
      const [first = "", ...others] = filled(row);
      const isTitle = others.length === 0;
      const isPrecinct = isTitle && !cellAt(row, layout.roles.indexOf("candidate")) && mayBePrecinct(first);
      if (isPrecinct && sheetName === undefined) precinct = first;
      const isHeader = row.cells.join() === header?.cells.join();
      const label = isHeader ? "Precinct" : isTitle || row.number < (header?.number ?? 0) ? "" : precinct;
      return { number: row.number, cells: [label, ...row.cells] };
    };
  };
  const forEach: Table["forEach"] = (visit) => {
    const labeled = newLabeler();
    return table.forEach((row) => visit(labeled(row)));
  };
  return { ...table, head: table.head.map(newLabeler()), forEach };
}

/** Precincts have the same candidates, each once. Parts of a summary have different ones, or are ways of voting. */
function behaveLikePrecincts(parts: readonly Headed[]): boolean {
  const lines = parts.flatMap(({ table, layout: { roles, header } }) => {
    const labels = columnsWith(roles, "contest", "district", "candidate", "party", "mode");
    const body = table.head.filter((row) => row.number > (header.at(-1)?.number ?? 0));
    return body
      .filter((row) => filled(row).length > 1 && cellAt(row, 0) !== "Precinct")
      .map((row) => ({
        precinct: cellAt(row, 0),
        choice: labels.map((at) => cellAt(row, at + 1)).join("\0"),
      }));
  });
  const precincts = [...new Set(lines.map(({ precinct }) => precinct))];
  const shared = [...groupBy(lines, ({ choice }) => choice).values()].filter(
    (same) => new Set(same.map(({ precinct }) => precinct)).size > 1,
  );
  const distinct = new Set(lines.map(({ precinct, choice }) => `${precinct}\0${choice}`));
  return (
    precincts.every((name) => name !== "" && mayBePrecinct(name)) &&
    precincts.filter((name) => modeOf(name) === null).length > Math.max(1, precincts.length / 2) &&
    shared.flat().length > lines.length / 2 &&
    distinct.size > 0.8 * lines.length
  );
}

/** The tables with their precincts in a column, or null where neither their names nor their titles behave like precincts. */
export function withTitlesAsPrecincts(parts: readonly Headed[]): Table[] | null {
  const byName = parts.every(({ table }) => table.isNamed)
    ? parts.map((part) => ({ ...part, table: withPrecinctColumn(part, part.table.title) }))
    : [];
  // Without a column for the contest, a title may as well be an office.
  const byTitle = parts.every(({ layout }) => layout.roles.includes("contest"))
    ? parts.map((part) => ({ ...part, table: withPrecinctColumn(part) }))
    : [];
  return [byName, byTitle].find(behaveLikePrecincts)?.map(({ table }) => table) ?? null;
}
