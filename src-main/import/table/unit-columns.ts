import type { RawContests, Unit } from "../results/raw-contests.ts";
import { tidy } from "../words.ts";
import { columnsWith, headingKey, PRECINCT_CODE, WARD } from "./headings.ts";
import type { Layout } from "./layout.ts";
import { cellAt, type Row } from "./table.ts";

/** Finds each row's unit. A table with counties and nothing smaller reports by county. */
export function unitReader(
  { roles, headings }: Layout,
  raw: RawContests,
): (row: Row, county?: string) => Unit {
  const [countyColumn] = columnsWith(roles, "county");
  const precincts = columnsWith(roles, "precinct");
  const below = [...columnsWith(roles, "region"), ...precincts];
  if (below.length === 0) return (row) => raw.unit("", [cellAt(row, countyColumn)]);
  const keyAt = (column: number): string => headingKey(headings[column] ?? "");
  const named = precincts.filter((column) => !PRECINCT_CODE.test(keyAt(column)) && !WARD.test(keyAt(column)));
  const namePart = below.indexOf(named.at(-1) ?? below.at(-1) ?? 0);
  const code = precincts.find((column) => column !== below[namePart] && PRECINCT_CODE.test(keyAt(column)));
  // MIT Election Lab files repeat the county as the jurisdiction.
  const jurisdiction = below.find(
    (column, at) => at !== namePart && keyAt(column).startsWith("jurisdiction"),
  );
  return (row, county = cellAt(row, countyColumn)) => {
    const cells = below.map((column) =>
      column === jurisdiction && tidy(cellAt(row, column)) === tidy(county) ? "" : cellAt(row, column),
    );
    const unit = raw.unit(county, cells, namePart);
    if (code !== undefined) unit.code ??= tidy(cellAt(row, code));
    return unit;
  };
}
