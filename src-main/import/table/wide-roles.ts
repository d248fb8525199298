import { sum } from "../../statistics.ts";
import { maxBy } from "../collections.ts";
import { isCount, isMasked, parseCount } from "../results/count.ts";
import { choiceKind, isTotalLabel, modeIn, modeOf } from "../results/labels.ts";
import type { ColumnRole } from "../types.ts";
import { plain } from "../words.ts";
import { cellsIn, countColumns, isText, shareOf, soundsLikePrecinct } from "./cells.ts";
import { columnsWith, guessRoles, headingKey, RESULT_HEADINGS } from "./headings.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { cellAt, type Row } from "./table.ts";

const LABEL_HEADINGS = RESULT_HEADINGS.filter(([role]) => !["candidate", "party", "votes"].includes(role));
const NOT_VOTES =
  /\b(id|code|number|num|district|date|year|fips|type|order|index|percent\w*|pct|pourcentage|margin|latitude|longitude|zip)$|^(code|num|numero|n|id|geo ?(id|code)\w*|objectid|unnamed|percent\w*|pct|positions|seats|vote for)\b|^(canton|circo\w*|tour|annee|arrondissement|quartier|row|line|page|cd|sd|hd|ld|lat|lon|reporting|reported|diff\w*|plurality|majority|lead)$/;
const MAX_MODES = 10;

interface Evidence extends Pick<Layout, "header" | "headings"> {
  /** The rows with counts. */
  readonly body: readonly Row[];
}

export function isWide(roles: readonly ColumnRole[]): boolean {
  return roles.includes("candidate-votes") && columnsWith(roles, "precinct", "region", "county").length > 0;
}

export function soundsLikeCode(heading: string): boolean {
  return NOT_VOTES.test(headingKey(heading)) && plain(heading).split(" ").length < 9;
}

const lowestHeading = ({ header }: Evidence, column: number): string =>
  cellsIn(header, column).filter(Boolean).at(-1) ?? "";

function holdsCounts(cells: readonly string[]): boolean {
  const isUnreadable = (cell: string): boolean => parseCount(cell) === "unreadable";
  return (
    cells.some((cell) => isCount(cell) || (isMasked(cell) && !/^x$/i.test(cell))) &&
    shareOf(cells, isUnreadable) <= 0.5
  );
}

/** Whatever its heading, a column holds counts if the total row sums it, or if it is one of each candidate's columns. */
function behavesLikeCounts(evidence: Evidence, column: number): boolean {
  const { header, headings, body } = evidence;
  const cells = cellsIn(body, column);
  if (column === 0 || !holdsCounts(cells)) return false;
  const isTotal = body.map((row) => row.cells.slice(0, column).some(isTotalLabel));
  const counts = cells.map((cell) => Number(parseCount(cell)) || 0);
  const added = sum(counts.filter((_, at) => !isTotal[at]));
  if (body.length > 2 && counts.some((count, at) => isTotal[at] && cells[at] !== "" && count === added))
    return true;
  const heading = lowestHeading(evidence, column);
  const isTwin = (other: number): boolean =>
    other !== column &&
    lowestHeading(evidence, other) === heading &&
    choiceKind(lowestHeading(evidence, other + 1)) !== "turnout";
  const isBesideMode = [-1, 1].some((side) => choiceKind(lowestHeading(evidence, column + side)) === "mode");
  const followsLabel = body.some((row) => row.cells.slice(0, column).some(isText));
  const isUnderName = header.length > 1 && followsLabel && isBesideMode;
  return (
    isUnderName ||
    [...headings.keys()].some((other) => isTwin(other) && cellsIn(body, other).join() !== cells.join())
  );
}

/** Columns under one heading that add up to 100 in each row are shares, even in whole numbers. */
function findShares(evidence: Evidence): Set<number> {
  const { headings, body } = evidence;
  const named = [...headings.keys()].filter((column) =>
    /^(pct|percent\w*|share)\.?$/i.test(lowestHeading(evidence, column)),
  );
  const sums = body
    .map((row) => sum(named.map((column) => Number(cellAt(row, column)) || 0)))
    .filter(Boolean);
  const isShares =
    named.length > 1 &&
    sums.length > 0 &&
    sums.every((total) => total % 100 >= 90 || (total > 99 && total % 100 <= named.length));
  return new Set(isShares ? named : []);
}

function labelRoles(evidence: Evidence, counts: Set<number>): ColumnRole[] {
  const { header, headings, body } = evidence;
  const without = (labels: readonly string[]): string[] =>
    labels.map((label, at) => (counts.has(at) ? "" : label));
  const whole = guessRoles(without(headings), LABEL_HEADINGS);
  const lowest = guessRoles(without(headings.map((_, at) => header.at(-1)?.cells[at] ?? "")), LABEL_HEADINGS);
  // Under a contest's title, "Precinct" is still the precinct, but "Senate" above "District" is a heading of two lines.
  const roles = whole.map((role, at) => {
    const fallback = lowest[at] ?? "ignore";
    return role === "ignore" && fallback !== "district" && !whole.includes(fallback) ? fallback : role;
  });
  const mistaken = [...roles.keys()].find(
    (at) => roles[at] !== "ignore" && body.length > 0 && behavesLikeCounts(evidence, at),
  );
  if (mistaken === undefined) return roles;
  for (const at of roles.keys())
    if (lowestHeading(evidence, at) === lowestHeading(evidence, mistaken) && holdsCounts(cellsIn(body, at)))
      counts.add(at);
  return labelRoles(evidence, counts.add(mistaken));
}

function holdsModes(cells: readonly string[]): boolean {
  const labels = [...new Set(cells)];
  const isMode = (label: string): boolean => modeOf(label) !== null || modeIn(label) !== "other";
  return (
    cells.length > 2 &&
    labels.length <= MAX_MODES &&
    labels.every(isText) &&
    (labels.every(modeOf) || (labels.length < cells.length / 2 && shareOf(labels, isMode) >= 0.5))
  );
}

/** Where no heading names the precinct, it is the column of labels that varies most; a sparse one before it is the county. */
function guessUnitColumns(roles: ColumnRole[], evidence: Evidence): void {
  if (roles.includes("precinct")) return;
  const { headings, body } = evidence;
  const isCandidate = (column: number): boolean =>
    roles[column] === "candidate-votes" && choiceKind(headings[column] ?? "") !== "turnout";
  const variety = (column: number): number => new Set(cellsIn(body, column)).size;
  let first = [...roles.keys()].find(isCandidate) ?? roles.indexOf("candidate-votes");
  for (
    ;
    /\bprecinct$/i.test(headings[first] ?? "") &&
    variety(first) === body.length &&
    !behavesLikeCounts(evidence, first);
    first++
  )
    roles[first] = "precinct";
  if (roles.includes("precinct")) return;
  const hasTotals =
    body.some((row) => row.cells.some(isTotalLabel)) ||
    headings.some((heading) => ["total", "turnout"].includes(choiceKind(heading)));
  const hasArea = columnsWith(roles, "region", "county").length > 0;
  const open = columnsWith(roles, "ignore", "district").filter((column) => {
    const cells = cellsIn(body, column);
    if (column > first || variety(column) < Math.min(2, body.length)) return false;
    if (shareOf(cells, (cell) => /%$|^\d*\.\d{3,}$/.test(cell)) > 0.5) return false;
    if (roles[column] === "district") return true;
    const isNamed = cells.some(isText);
    if (headings[column] === "") return !hasArea || isNamed;
    return (
      !hasArea &&
      (hasTotals ||
        namesOffice(headings[column] ?? "") ||
        (isNamed && variety(column) === body.length && shareOf(cells, soundsLikePrecinct) >= 0.5))
    );
  });
  const score = (column: number): number => {
    const cells = cellsIn(body, column);
    return variety(column) + cells.filter(Boolean).length + shareOf(cells, isText);
  };
  // Precincts may stand on rows of their own, in the column of their modes.
  const precinct = maxBy(open.reverse(), score) ?? (!hasArea && roles[0] === "mode" ? 0 : undefined);
  if (precinct === undefined) return;
  roles[precinct] = "precinct";
  const before = precinct - 1;
  const isNamed = cellsIn(body, before).some(isText);
  if (!roles.includes("county") && roles[before] === "ignore" && headings[before] === "" && isNamed)
    roles[before] = "county";
}

/** The roles of the columns of a table with a column per candidate. */
export function wideRoles(
  header: readonly Row[],
  headings: readonly string[],
  sample: readonly Row[],
): ColumnRole[] {
  const body = sample.filter((row) => countColumns(row).length > 0 && !/^percent/i.test(cellAt(row, 0)));
  const evidence = { header, headings, body };
  const firstCount = (body[0] && countColumns(body[0])[0]) ?? 0;
  const shares = findShares(evidence);
  const counts = new Set(shares);
  const labels = labelRoles(evidence, counts);
  // A first column of numbers names the precinct, unless counts follow it and a column of names comes after them.
  const endsInLabels =
    labels[1] === "ignore" &&
    holdsCounts(cellsIn(body, 1)) &&
    headings.some((heading, at) => at > 1 && (labels[at] === "precinct" || /^cand/i.test(heading)));
  const roles = labels.map((role, column): ColumnRole => {
    const heading = headings[column] ?? "";
    const cells = cellsIn(body, column).filter(Boolean);
    if (counts.has(column)) return shares.has(column) ? "ignore" : "candidate-votes";
    if (role === "ignore" && holdsModes(cells)) return "mode";
    if (role !== "ignore" || heading === "" || heading.includes("%")) return role;
    const lowest = lowestHeading(evidence, column);
    const isSecondLabel = headings.some((other, at) => other === heading && labels[at] !== "ignore");
    if (isSecondLabel || soundsLikeCode(lowest)) return "ignore";
    // A candidate may have no votes in any of the first rows.
    if (cells.length === 0)
      return column > firstCount && lowest === cellAt(header.at(-1) ?? { cells: [], number: 0 }, column)
        ? "candidate-votes"
        : "ignore";
    return holdsCounts(cells) && (column > 0 || choiceKind(heading) === "turnout" || endsInLabels)
      ? "candidate-votes"
      : "ignore";
  });
  guessUnitColumns(roles, evidence);
  return roles;
}

/** Other readings: a column among the candidates may be one too, although its heading sounds like a code's. */
export function otherWideRoles({ roles, headings, sample }: Layout): ColumnRole[][] {
  const first = roles.indexOf("candidate-votes");
  const doubtful = columnsWith(roles, "ignore", "district").filter(
    (column) =>
      (column >= first - 1 || column === 0) &&
      /^[^%]+$/.test(headings[column] ?? "") &&
      shareOf(cellsIn(sample, column), isCount) > 0.9,
  );
  if (doubtful.length === 0) return [];
  const sets =
    doubtful.length > 1 && doubtful.length < 4
      ? [doubtful, ...doubtful.map((column) => [column])]
      : [doubtful];
  return sets.map((set) => roles.map((role, column) => (set.includes(column) ? "candidate-votes" : role)));
}
