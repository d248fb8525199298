import { groupBy } from "../collections.ts";
import { parseCount } from "../results/count.ts";
import { isTotalLabel, modeIn, modeOf } from "../results/labels.ts";
import { columnsWith } from "./headings.ts";
import { fillDown, type Layout, namesOffice } from "./layout.ts";
import { cellAt, type Row } from "./table.ts";

const MAX_MODES = 10;

export interface LabelledRow {
  readonly row: Row;
  readonly mode: string;
  readonly county: string | undefined;
  /** From a line above the row, where contests follow one another under one header. */
  readonly contest: string | undefined;
}

/** The labels that come again under one precinct after another. They are ways of voting, whatever they are called. */
function nestedModes(labels: readonly string[], headings: readonly string[]): Set<string> {
  const isMode = (label: string): boolean => modeOf(label) !== null;
  const groups = [...groupBy(labels, (label) => label)].filter(([label]) => label !== "");
  const most = groups.reduce((largest, [, same]) => Math.max(largest, same.length), 0);
  const recurring = groups.filter(([label, same]) => isMode(label) || same.length > Math.max(1, most / 2));
  const found = recurring.map(([label]) => label);
  const rows = recurring.reduce((total, [, same]) => total + same.length, 0);
  const namesMode = found.some(
    (label) => !isTotalLabel(label) && (isMode(label) || modeIn(label) !== "other"),
  );
  const isUnderLabels = headings.length > 0 && !headings.some(namesOffice);
  const isNested =
    most > 1
      ? (namesMode && (isUnderLabels || found.every(isMode))) ||
        (isUnderLabels && headings.length > found.length)
      : false;
  const isLonePrecinct = most === 1 && isUnderLabels && found.length > 2 && namesMode;
  return new Set(
    (isNested || isLonePrecinct) && found.length <= MAX_MODES && rows > labels.length / 2 ? found : [],
  );
}

/** Gives each row of counts the labels written above it: its county or contest, and its precinct where the row is one vote mode. */
export function labelRows(
  rows: readonly Row[],
  { roles }: Layout,
  columns: readonly number[],
): LabelledRow[] {
  const hasCounts = (row: Row): boolean =>
    columns.some((column) => parseCount(cellAt(row, column)) !== "blank");
  const [modeColumn] = columnsWith(roles, "mode");
  const unitColumn =
    columnsWith(roles, "precinct").at(-1) ?? columnsWith(roles, "region", "county").at(-1) ?? 0;
  const labelsOf = (some: readonly Row[]): string[] => some.map((row) => cellAt(row, unitColumn));
  const counted = rows.filter(hasCounts);
  const headings = labelsOf(rows.filter((row) => !hasCounts(row))).filter(Boolean);
  const modes = nestedModes(labelsOf(counted), headings);
  const counties = new Set(headings.filter((label) => /. county$/i.test(label)));
  const repeatsUnits = new Set(labelsOf(counted)).size < 0.6 * counted.length;
  const offices = new Set(modes.size === 0 && repeatsUnits ? headings.filter(namesOffice) : []);
  const outer = (["county", "region", "contest", "precinct"] as const).filter(
    (role) => role !== roles[unitColumn] || modeColumn !== undefined,
  );
  const fill = fillDown({ roles, sample: counted }, outer);
  let precinct = "";
  let county: string | undefined;
  let contest: string | undefined;
  return rows.flatMap((written) => {
    const row = fill(written);
    const label = cellAt(row, unitColumn);
    if (!hasCounts(row)) {
      if (counties.size > 1 && counties.has(label)) county = label;
      if (offices.has(label)) contest = label;
      if (!modes.has(label)) precinct = label;
      return [];
    }
    if (!modes.has(label)) {
      precinct = label;
      return { row, mode: cellAt(row, modeColumn), county, contest };
    }
    const cells = row.cells.map((cell, at) => (at === unitColumn ? precinct : cell));
    return { row: { cells, number: row.number }, mode: label, county, contest };
  });
}
