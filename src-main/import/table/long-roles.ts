import { groupBy, maxBy } from "../collections.ts";
import { isCount, parseCount } from "../results/count.ts";
import { choiceKind, isTotalLabel, modeIn, modeOf } from "../results/labels.ts";
import type { ColumnRole } from "../types.ts";
import { cellsIn, isParty, isText, shareOf, soundsLikeChoice, soundsLikePrecinct } from "./cells.ts";
import { columnsWith, guessRoles, headingKey, MODE_ROLES, modeRole, RESULT_HEADINGS } from "./headings.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { cellAt, type Row, usedWidth } from "./table.ts";

export const MODE_COUNT_ROLES = Object.values(MODE_ROLES);
export const COUNT_ROLES = ["votes", ...MODE_COUNT_ROLES] as const;
export const LABEL_ROLES = [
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
/** In fewer rows, columns depend on one another by chance. */
const FEWEST_ROWS = 20;
const FEWEST_PRECINCTS = 3;
const MAX_COLUMNS_TO_INFER = 40;
const MAX_DOUBTFUL_COLUMNS = 8;

type Rows = readonly Row[];

export function isLong(roles: readonly ColumnRole[]): boolean {
  const has = (...wanted: ColumnRole[]): boolean => columnsWith(roles, ...wanted).length > 0;
  return has("candidate") && has(...COUNT_ROLES) && has("precinct", "region", "county");
}

function holdsCounts(rows: Rows, column: number): boolean {
  return cellsIn(rows, column).filter((cell) => parseCount(cell) === "unreadable").length <= rows.length / 2;
}

const holdsText = (rows: Rows, column: number): boolean => shareOf(cellsIn(rows, column), isText) > 0.5;

/** The number of different combinations of values in some columns. */
function variety(rows: Rows, columns: readonly number[]): number {
  return new Set(rows.map((row) => columns.map((column) => cellAt(row, column)).join("\0"))).size;
}

const dependsOn = (rows: Rows, column: number, others: readonly number[]): boolean =>
  variety(rows, [...others, column]) === variety(rows, others);

/** Whether a column gives all of a precinct's rows one figure, as it would for voters or ballots, too often for chance. */
export function isSameForAllCandidates(
  { roles, sample }: Pick<Layout, "roles" | "sample">,
  column: number,
): boolean {
  const place = columnsWith(roles, "county", "region", "precinct");
  return [place, [...place, ...columnsWith(roles, "contest", "district")]].some((labels) => {
    const groups = groupBy(sample, (row) => labels.map((label) => cellAt(row, label)).join("\0"));
    const shared = [...groups.values()].filter(
      (rows) => rows.length > 1 && /[1-9]/.test(cellAt(rows[0], column)),
    );
    return shared.length >= FEWEST_PRECINCTS && dependsOn(sample, column, labels);
  });
}

/** The roles that a header's words suggest. */
export function longRoles(header: Row, below: Rows): ColumnRole[] {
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
  const isLabel = (column: number): boolean => !holdsCounts(below, column);
  // Beside a candidate's votes, "totalvotes" is the whole contest's.
  keepOne(columnsWith(roles, "votes"), (column) => !keyAt(column).includes("total"));
  keepOne(columnsWith(roles, "contest"), isLabel);
  keepOne(
    columnsWith(roles, "candidate").filter((column) => !NAME_PART.test(keyAt(column))),
    isLabel,
  );
  if (!roles.includes("candidate") && roles.includes("party") && roles.includes("votes"))
    roles[roles.indexOf("party")] = "candidate";
  if (columnsWith(roles, "precinct", "region", "county").length === 0 && roles.includes("district")) {
    roles[roles.indexOf("district")] = "precinct";
  }
  return roles;
}

/** Where a contest or candidate is given by number, a column of text that goes with the number names it. */
function preferNames(roles: ColumnRole[], rows: Rows): void {
  for (const column of columnsWith(roles, "contest", "candidate")) {
    if (shareOf(cellsIn(rows, column), isCount) < 0.9) continue;
    const names = columnsWith(roles, "ignore").filter(
      (other) =>
        holdsText(rows, other) &&
        dependsOn(rows, other, [column]) &&
        variety(rows, [other]) > variety(rows, [column]) / 2,
    );
    const name = maxBy(names, (other) => -Math.abs(other - column - 0.5));
    if (name !== undefined) [roles[name], roles[column]] = [roles[column] ?? "ignore", "ignore"];
  }
}

/** Where rows repeat a precinct and candidate, a column that tells them apart is their mode, the precinct, or more of its name. */
function explainRepeats(roles: ColumnRole[], rows: Rows): void {
  const labels = columnsWith(roles, ...LABEL_ROLES);
  if (variety(rows, labels) > 0.8 * rows.length) return;
  const place = columnsWith(roles, "county", "region", "precinct");
  for (const column of columnsWith(roles, "ignore")) {
    if (variety(rows, [...labels, column]) < rows.length || variety(rows, [column]) > rows.length / 2)
      continue;
    const isMode = cellsIn(rows, column).some((cell) => modeOf(cell) ?? modeIn(cell) !== "other");
    if (isMode && !roles.includes("mode")) roles[column] = "mode";
    else if (roles[column + 1] === "precinct" && !dependsOn(rows, column, place)) roles[column] = "region";
    else if (!isMode && !roles.includes("precinct") && holdsText(rows, column)) roles[column] = "precinct";
    else continue;
    return;
  }
}

/** Corrects the roles that a header suggests, by how the cells behave. */
export function refineLongRoles({ roles: guessed, sample: rows }: Layout): ColumnRole[] {
  const roles = [...guessed];
  const [candidate, party, votes] = [
    roles.indexOf("candidate"),
    roles.indexOf("party"),
    roles.indexOf("votes"),
  ];
  const partyShare = (column: number): number => shareOf(cellsIn(rows, column), isParty);
  if (party >= 0 && partyShare(candidate) > 0.6 && partyShare(party) < 0.1 && holdsText(rows, party))
    [roles[candidate], roles[party]] = ["party", "candidate"];
  preferNames(roles, rows);
  explainRepeats(roles, rows);
  const modes = columnsWith(roles, ...MODE_COUNT_ROLES);
  const ofBallots = modes.filter((column) => isSameForAllCandidates({ roles, sample: rows }, column));
  // With a total, the readings are tried against it instead.
  if (votes < 0 && ofBallots.length < modes.length) for (const column of ofBallots) roles[column] = "ignore";
  if (rows.length < FEWEST_ROWS) return roles;
  const race = columnsWith(roles, "county", "region", "precinct", "contest", "district");
  const hasModes = columnsWith(roles, ...MODE_COUNT_ROLES).length > 0;
  const isContested = variety(rows, race) <= rows.length / 2 && variety(rows, [votes]) > 2;
  // A total that is the same for all of a precinct's candidates is the contest's.
  if (votes >= 0 && hasModes && isContested && dependsOn(rows, votes, race)) roles[votes] = "ignore";
  if (roles.includes("precinct")) {
    for (const column of columnsWith(roles, "region"))
      if (cellsIn(rows, column).every(isTotalLabel)) roles[column] = "ignore";
    return roles;
  }
  // A "jurisdiction" that follows from the contest is the contest's, and not a place where votes were counted.
  const contest = columnsWith(roles, "contest");
  for (const column of columnsWith(roles, "region"))
    if (variety(rows, contest) > 2 && dependsOn(rows, column, contest)) roles[column] = "ignore";
  return roles;
}

/** Other readings of the columns of counts: an unknown one may be a mode or the total, and a mode may count ballots. */
export function otherLongRoles({ roles, headings, sample }: Layout): ColumnRole[][] {
  const modes = columnsWith(roles, ...MODE_COUNT_ROLES);
  if (modes.length === 0) return [];
  const changed = (columns: readonly number[], role: ColumnRole, from = roles): ColumnRole[] =>
    from.map((old, column) => (columns.includes(column) ? role : old));
  const labels = columnsWith(roles, ...LABEL_ROLES);
  const unknown = columnsWith(roles, "ignore")
    .filter((column) => column > Math.min(...labels) && shareOf(cellsIn(sample, column), isCount) > 0.9)
    .slice(-MAX_DOUBTFUL_COLUMNS);
  const ofBallots = modes.filter((column) => /ballots?$/.test(headingKey(headings[column] ?? "")));
  const role = roles.includes("votes") ? "other-votes" : "votes";
  return [
    ...unknown.map((column) => changed([column], role)),
    ...(unknown.length > 1 && role === "other-votes" ? [changed(unknown, role)] : []),
    ...(ofBallots.length > 0 ? [changed(ofBallots, "ignore")] : []),
    ...(modes.length > 2
      ? modes.slice(0, MAX_DOUBTFUL_COLUMNS).map((column) => changed([column], "ignore"))
      : []),
  ].filter((other) => other.includes("votes"));
}

/** The precinct and the candidate are the two columns that tell every row of a contest from the others. */
function inferUnitAndChoice(
  roles: readonly ColumnRole[],
  rows: Rows,
): { unit: number; choice: number } | undefined {
  const open = columnsWith(roles, "ignore").filter((column) => variety(rows, [column]) > 1);
  const orOpen = (role: ColumnRole): number[] => (roles.includes(role) ? columnsWith(roles, role) : open);
  const known = columnsWith(roles, ...LABEL_ROLES);
  const contest = columnsWith(roles, "contest", "district");
  const pairs = orOpen("candidate")
    .filter((column) => holdsText(rows, column) && shareOf(cellsIn(rows, column), isParty) < 0.5)
    .filter((column) => shareOf(cellsIn(rows, column), (cell) => choiceKind(cell) === "candidate") > 0.1)
    .filter((column) => shareOf(cellsIn(rows, column), (cell) => choiceKind(cell) === "mode") < 0.2)
    .flatMap((choice) => orOpen("precinct").map((unit) => ({ unit, choice })))
    .filter(({ unit, choice }) => {
      const [units, choices] = [variety(rows, [...contest, unit]), variety(rows, [...contest, choice])];
      const isKey = variety(rows, [...known, unit, choice]) >= 0.95 * rows.length;
      // Nearly every precinct of a contest has a row for each of its candidates.
      const sizes = [
        ...groupBy(rows, (row) => [...contest, unit].map((column) => cellAt(row, column)).join()).values(),
      ];
      const isFull = sizes.filter((some) => some.length > 1).length > 0.7 * sizes.length;
      return unit !== choice && isKey && isFull && Math.max(units, choices) <= 0.6 * rows.length;
    });
  return maxBy(pairs, ({ unit, choice }) => {
    const [units, choices] = [cellsIn(rows, unit), cellsIn(rows, choice)];
    const signs = [
      choices.some(soundsLikeChoice),
      !units.some(soundsLikeChoice),
      shareOf(choices, soundsLikePrecinct) < 0.3,
    ];
    const areMany = variety(rows, [unit]) > variety(rows, [...contest, choice]) / variety(rows, contest);
    return (
      signs.filter(Boolean).length +
      Number(areMany) +
      0.5 * Number(holdsText(rows, unit)) +
      variety(rows, [unit]) / rows.length
    );
  });
}

/** Works out from the cells alone the roles that no heading gives. Null where they do not behave like a long table's. */
export function inferLongRoles({ roles: guessed, headings, sample: rows }: Layout): ColumnRole[] | null {
  if (rows.length < FEWEST_ROWS || guessed.length > MAX_COLUMNS_TO_INFER) return null;
  if (rows.filter((row) => row.cells.some(isCount)).length < 0.9 * rows.length) return null;
  const roles = [...guessed];
  const assign = (role: ColumnRole, test: (cells: string[]) => boolean): void => {
    const column = columnsWith(roles, "ignore")
      .filter((at) => test(cellsIn(rows, at)))
      .at(-1);
    if (!roles.includes(role) && column !== undefined) roles[column] = role;
  };
  assign("contest", (cells) => shareOf(cells, namesOffice) > 0.3 && !cells.some(soundsLikeChoice));
  assign("party", (cells) => shareOf(cells, isParty) > 0.6);
  assign("mode", (cells) => new Set(cells).size > 1 && shareOf(cells, (cell) => modeOf(cell) !== null) > 0.6);
  const found = inferUnitAndChoice(roles, rows);
  if (!found) return null;
  [roles[found.unit], roles[found.choice]] = ["precinct", "candidate"];
  if (columnsWith(roles, ...COUNT_ROLES).length > 0) return roles;
  const contest = columnsWith(roles, "contest", "district");
  const [votes, ...others] = columnsWith(roles, "ignore").filter(
    (column) =>
      shareOf(cellsIn(rows, column), isCount) > 0.9 &&
      !/\b(id|row|line)$/.test(headingKey(headings[column] ?? "")) &&
      [found.unit, found.choice].every((label) => !dependsOn(rows, column, [...contest, label])),
  );
  if (votes === undefined || others.length > 0) return null;
  roles[votes] = "votes";
  return roles;
}
