import { groupBy, maxBy } from "../collections.ts";
import { undoDate } from "../dates.ts";
import type { Notes } from "../notes.ts";
import { cityIn, type PlaceRow } from "../places/buildings.ts";
import { coordinates } from "../places/coordinates.ts";
import { isTotalLabel } from "../results/labels.ts";
import {
  CITY,
  columnsWith,
  findHeading,
  guessRoles,
  headingKey,
  PLACE_HEADINGS,
  PRECINCT_CODE,
  STATE_OR_ZIP,
  WARD,
} from "../table/headings.ts";
import { fillDown, forEachBodyRow, HEADER_SEARCH_ROWS, type Layout, layoutAt } from "../table/layout.ts";
import { ShiftedRows } from "../table/shifted.ts";
import { cellAt, filled, type Row, type Table, usedWidth } from "../table/table.ts";
import { PLACE_COLUMNS } from "../templates.ts";
import type { ColumnRole } from "../types.ts";
import { countyKey, plain, quoted, tidy } from "../words.ts";

export function isPlaces(roles: readonly ColumnRole[]): boolean {
  return roles.includes("place") || roles.includes("address");
}

const keyAt = ({ headings }: Layout, column: number): string => headingKey(headings[column] ?? "");

const isLocality = (key: string): boolean =>
  CITY.test(key) || STATE_OR_ZIP.test(key) || /^(city state|structured (state|zip))/.test(key);

const streetColumns = (layout: Layout): number[] =>
  columnsWith(layout.roles, "address").filter((column) => !isLocality(keyAt(layout, column)));

/** A name alone could be a list of anything. */
function isConvincing(layout: Layout): boolean {
  const { roles } = layout;
  const hasStreet = streetColumns(layout).length > 0;
  const hasPrecinct = roles.includes("precinct");
  if (!roles.includes("place")) return hasStreet && hasPrecinct;
  return (
    hasStreet ||
    hasPrecinct ||
    roles.includes("latitude") ||
    /poll|vot/.test(keyAt(layout, roles.indexOf("place")))
  );
}

export function guessPlacesLayout({ head }: Table): Layout | undefined {
  const layouts = head
    .slice(0, HEADER_SEARCH_ROWS)
    .map((row, at) =>
      layoutAt(head, at, guessRoles(row.cells.slice(0, usedWidth(row.cells)), PLACE_HEADINGS)),
    );
  return maxBy(layouts.filter(isConvincing), ({ roles }) => new Set([...roles, "ignore"]).size);
}

/** Without the apostrophe that keeps a spreadsheet from running a cell as a formula. */
const textAt = (row: Row, column: number | undefined): string =>
  tidy(cellAt(row, column)).replace(/^'(?=[=+\-@])/, "");

/** Whether a town, state or zip code is already there, after the street. */
function hasLocality(address: string, words: string): boolean {
  const afterStreet = address.replace(/^[^,]*?(,|(?= \d{5})|$)/, "");
  return ` ${plain(afterStreet)} `.includes(` ${plain(words)} `);
}

function addressReader(layout: Layout): (row: Row, name: string) => string {
  const columns = columnsWith(layout.roles, "address").map((column) => {
    const key = keyAt(layout, column);
    const rank = CITY.test(key) ? 1 : !isLocality(key) ? 0 : /^(?!city).*(zip|post)/.test(key) ? 3 : 2;
    const continues = /zip|postal|street (name|type|suffix|dir)|^street$/.test(key);
    return { column, rank, separator: continues ? " " : ", " };
  });
  columns.sort((a, b) => a.rank - b.rank);
  return (row, name) =>
    columns.reduce((address, { column, rank, separator }) => {
      const part = textAt(row, column);
      const isRepeat = rank > 0 ? hasLocality(address, part) : part === name;
      if (part === "" || (isRepeat && columns.length > 1)) return address;
      return address === "" ? part : `${address}${/^\d+$/.test(address) ? " " : separator}${part}`;
    }, "");
}

function regionReader(layout: Layout): (row: Row, address: string, county: string) => string {
  const regions = columnsWith(layout.roles, "region");
  const city = findHeading(layout.headings, CITY);
  const ward = findHeading(layout.headings, WARD);
  return (row, address, county) => {
    const region = regions
      .map((column) => textAt(row, column))
      .filter(Boolean)
      .join(" ");
    if (region && countyKey(region) !== countyKey(county)) return region;
    const wardName = textAt(row, ward).replace(/^(?=\d)/, "Ward ");
    return textAt(row, city) || wardName || cityIn(address) || region || county;
  };
}

/** "1, 2 & 3" or "North; South" is a list, but "Wards 5,9" is one reporting unit. */
function splitPrecincts(cell: string, isPlural: boolean): string[] {
  const items = cell.split(/ ?(?:[,;&|]|\band\b) ?/).filter(Boolean);
  if (items.every((item) => /^\w{0,3}\d[\w.-]*$/.test(item))) return items;
  return (isPlural && !/^wards/i.test(cell) ? cell.split(/ ?[,;|] ?/) : cell.split(/ ?[;|] ?/)).filter(
    Boolean,
  );
}

/** A precinct's own column names it, unless names recur in a county; then its town, ward or code is added. */
function precinctReader(layout: Layout, rows: readonly Row[]): (row: Row) => string[] {
  const { roles } = layout;
  const columns = columnsWith(roles, "precinct");
  const isCode = (column: number): boolean => PRECINCT_CODE.test(keyAt(layout, column));
  const isWard = (column: number): boolean => WARD.test(keyAt(layout, column));
  const hasValues = (column: number): boolean => rows.some((row) => cellAt(row, column) !== "");
  const used = columns.filter(hasValues);
  const main = maxBy(used, (column) => (isWard(column) ? 0 : isCode(column) ? 1 : 2));
  if (main === undefined) return () => [];
  const [county] = columnsWith(roles, "county");
  const code = used.find((column) => column !== main && isCode(column));
  const wider = [
    ...columnsWith(roles, "region"),
    ...used.filter((column) => column !== main && isWard(column)),
  ];
  const namesakes = groupBy(rows, (row) => `${cellAt(row, county)}\0${cellAt(row, main).toLowerCase()}`);
  const differIn = (group: readonly Row[], column: number): boolean =>
    new Set(group.map((row) => cellAt(row, column))).size > 1;
  const recurs = (column: number): boolean =>
    [...namesakes.values()].some((group) => cellAt(group[0], main) !== "" && differIn(group, column));
  const saysLittle = rows.every((row) => /^(wards? [\d\W]*)?$/i.test(cellAt(row, main)));
  const prefixes = wider.filter((column) => saysLittle || recurs(column));
  const buildings = columnsWith(roles, "place", "address");
  const needsCode = new Set(
    code === undefined || prefixes.length > 0
      ? []
      : [...namesakes.values()]
          .filter((group) => differIn(group, code) && buildings.some((column) => differIn(group, column)))
          .flat(),
  );
  const isPlural = /precincts|precinct s\b|districts/.test(keyAt(layout, main));
  return (row) => {
    const cell = textAt(row, main) || textAt(row, code);
    const prefix = prefixes.map((column) => textAt(row, column));
    const suffix = needsCode.has(row) && cellAt(row, main) ? `(${textAt(row, code)})` : "";
    return splitPrecincts(undoDate(cell) ?? cell, isPlural).map((name) =>
      [...prefix, name, suffix].filter(Boolean).join(" "),
    );
  };
}

async function bodyRows(table: Table, layout: Layout, notes: Notes): Promise<Row[]> {
  const rows: Row[] = [];
  const labels = columnsWith(layout.roles, "county", "region", "place", "precinct", "ignore");
  const shifted = new ShiftedRows(table, layout, [], labels);
  const isMany = layout.sample.filter((row) => filled(row).length > 2).length > layout.sample.length / 2;
  await forEachBodyRow(table, layout, notes, (row) => {
    const [first = "", ...others] = filled(row);
    const isRemark = others.length === 0 ? isMany : others.length === 1 && isTotalLabel(first);
    if (isRemark && !isOwnExport(layout)) notes.leaveOut(first, "A title or remark");
    else if (!shifted.hold(row)) rows.push(row);
  });
  shifted.mend(notes, (row) => rows.push(row));
  return rows;
}

/** Pollwarden's own export and template are read as they stand, with nothing inferred. */
function isOwnExport({ headings }: Layout): boolean {
  return headings.join().toLowerCase() === PLACE_COLUMNS.join().toLowerCase();
}

/** A list of polling places, a row per building or per precinct. */
export async function readPlaces(table: Table, layout: Layout, notes: Notes): Promise<PlaceRow[]> {
  const { roles, headings } = layout;
  const [place, county, region, precinct, latitude, longitude] = (
    ["place", "county", "region", "precinct", "latitude", "longitude"] as const
  ).map((role) => columnsWith(roles, role)[0]);
  const verbatim = isOwnExport(layout);
  const body = await bodyRows(table, layout, notes);
  const rows = verbatim ? body : body.map(fillDown(layout, ["county"]));
  const addressOf = addressReader(layout);
  const regionOf = regionReader(layout);
  const precinctsOf = precinctReader(layout, rows);
  const kind = findHeading(headings, /^(location|site|place) type$/);
  const isOtherKind = (row: Row): boolean =>
    /early|drop|absentee/i.test(cellAt(row, kind)) && !/election.?day/i.test(cellAt(row, kind));
  const streets = streetColumns(layout);
  const hasElectionDay = !rows.every(isOtherKind);
  return rows.map((row) => {
    const where = table.locate(row.number);
    const name = textAt(row, place);
    const address = addressOf(row, name);
    const countyName = textAt(row, county);
    const precincts = verbatim ? [textAt(row, precinct)].filter(Boolean) : precinctsOf(row);
    const isNameless = name === "" && streets.every((column) => cellAt(row, column) === "");
    if (isNameless) {
      notes.problem(
        "row without a place",
        where,
        `The row has no name or address, and was left out: ${quoted(filled(row).join(", "))}.`,
      );
    } else if (hasElectionDay && isOtherKind(row)) {
      notes.leaveOut(cellAt(row, kind), "Not an election-day polling place");
    }
    const isUsable = !isNameless && !(hasElectionDay && isOtherKind(row));
    const record = {
      name: name || address,
      address,
      region: verbatim ? textAt(row, region) : regionOf(row, address, countyName),
      county: countyName || null,
      ...coordinates(textAt(row, latitude), textAt(row, longitude), where, notes),
      precincts,
      precinctCodes: precincts.map(() => ""),
      kind: null,
      openDays: null,
      hours: "",
      code: "",
    };
    return { row, place: isUsable ? record : null, verbatim };
  });
}
