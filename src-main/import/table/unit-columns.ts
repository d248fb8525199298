import type { RawContests, Unit } from "../results/raw-contests.ts";
import { tidy } from "../words.ts";
import { cellsIn, shareOf } from "./cells.ts";
import { columnsWith, headingKey, PRECINCT_CODE, WARD } from "./headings.ts";
import type { Layout } from "./layout.ts";
import { cellAt, type Row } from "./table.ts";

/** Finds each row's unit. A table with counties and nothing smaller reports by county. */
export function unitReader(
  { roles, headings, sample }: Layout,
  raw: RawContests,
): (row: Row, county?: string) => Unit {
  const [countyColumn] = columnsWith(roles, "county");
  const precincts = columnsWith(roles, "precinct");
  const below = [...columnsWith(roles, "region"), ...precincts];
  if (below.length === 0) return (row) => raw.unit("", [cellAt(row, countyColumn)]);
  const keyAt = (column: number): string => headingKey(headings[column] ?? "");
  const named = precincts.filter((column) => !PRECINCT_CODE.test(keyAt(column)) && !WARD.test(keyAt(column)));
  // Of two columns that each tell all precincts apart, the one in words is the name.
  const [last = below.at(-1) ?? 0, before] = [...named].reverse();
  const inWords = (column: number): boolean =>
    shareOf(cellsIn(sample, column), (cell) => /\p{L}{3}/u.test(cell)) > 0.5;
  // Where both are numbers, the code is the census's, or is padded to one width.
  const isCode = (column: number): boolean => {
    const cells = cellsIn(sample, column).filter(Boolean);
    const isPadded = cells.every((cell) => /^\d{4}\w+$/.test(cell) && cell.length === cells[0]?.length);
    return isPadded || keyAt(column) === "vtd";
  };
  const isCodeLast =
    before !== undefined && !inWords(last) && (inWords(before) || (isCode(last) && !isCode(before)));
  const namePart = below.indexOf(isCodeLast ? before : last);
  const code = isCodeLast
    ? last
    : precincts.find((column) => column !== below[namePart] && PRECINCT_CODE.test(keyAt(column)));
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
