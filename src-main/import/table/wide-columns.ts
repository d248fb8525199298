import { groupBy } from "../collections.ts";
import { choiceKind, modeOf } from "../results/labels.ts";
import { anyOf, plain, tidy } from "../words.ts";
import { columnsWith, headingKey } from "./headings.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { cellAt } from "./table.ts";

/** What one column of counts is for. */
export interface VoteColumn {
  readonly column: number;
  /** Empty where the header does not say. */
  readonly contest: string;
  readonly name: string;
  readonly party: string;
  readonly mode: string;
}

const PARTY = anyOf(
  "[drlgi]|dem|rep|gop|lib|lbt|grn|gre|con|cst|ind|wor|wfp?|wep|ref|sam|npa?|dfl|una|non|wgr",
  "(democrat(ic)?|republican|libertarian|(\\w+ )?greens?|constitution|conservative|independen\\w+|working families|non ?partisan|liberal|reform)( party)?",
);
const PLAIN_VOTES = /^(votes?|voix|count|number|nb voix)$/;

const isMeasure = (label: string): boolean =>
  PLAIN_VOTES.test(plain(label)) || choiceKind(label) === "mode" || modeOf(label) === "total";
const mostly = (labels: readonly string[], test: (label: string) => boolean): boolean => {
  const some = labels.filter(Boolean);
  return some.length > 0 && some.filter(test).length >= some.length / 2;
};

/** The header's labels over each column, where a label written once spans the columns to its right. */
function spreadLabels({ header, headings, roles }: Layout): string[][] {
  const starts = new Set<number>();
  const isTotal = (column: number): boolean => choiceKind(header.at(-1)?.cells[column] ?? "") === "total";
  // After the last candidate's total comes the contest's.
  const followsTotal = (column: number): boolean => isTotal(column) && isTotal(column - 1);
  return header.map((row, level) => {
    let spanning = "";
    return headings.map((_, column) => {
      const own = tidy(cellAt(row, column));
      const hasBelow = header.slice(level + 1).some((below) => cellAt(below, column) !== "");
      const isLabelColumn = roles[column] !== "candidate-votes" && roles[column] !== "ignore";
      if (own) spanning = hasBelow && !isLabelColumn && choiceKind(own) !== "turnout" ? own : "";
      else if (starts.has(column) || followsTotal(column)) spanning = "";
      if (own && own !== tidy(cellAt(row, column - 1))) starts.add(column);
      return own || (hasBelow ? spanning : "");
    });
  });
}

/** "Oak - Absentee" as a name and a measure. */
function splitMeasure(label: string): [name: string, measure: string] | null {
  if (choiceKind(label) !== "candidate") return null;
  for (const { index = 0 } of label.slice(0, 200).matchAll(/[ _:(-]+/g)) {
    const measure = label.slice(index).replace(/^[ _:(-]+|\)$/g, "");
    if (index > 0 && isMeasure(measure)) return [label.slice(0, index), measure];
  }
  return null;
}

/** Splits a one-row header's labels, where the measure is plain votes or the name has several measures. */
function withMeasuresSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const splits = columns.map((column) => splitMeasure(column.name));
  const byName = groupBy(splits, (split) => split?.[0]);
  return columns.map((column, at) => {
    const split = splits[at];
    if (!split || column.mode) return column;
    const [name, measure] = split;
    return PLAIN_VOTES.test(plain(measure)) || (byName.get(name)?.length ?? 0) > 1
      ? { ...column, name, mode: measure }
      : column;
  });
}

/** "Governor - Oak" in a one-row header, where several columns share the part before the dash. */
function withContestsSplit(columns: readonly VoteColumn[]): VoteColumn[] {
  const splits = columns.map(({ name, contest }) =>
    contest ? null : /^(.{3,300})(?: [-–|] |: )(.+)$/.exec(name),
  );
  const byContest = groupBy(splits, (split) => split?.[1]);
  const isContest = (split: RegExpExecArray | null): split is RegExpExecArray =>
    split !== null && namesOffice(split[1] ?? "") && (byContest.get(split[1])?.length ?? 0) > 1;
  if (splits.filter(isContest).length < columns.length / 2) return [...columns];
  // The columns without a contest are then district numbers and the like.
  return columns.flatMap((column, at) => {
    const [, contest = "", name = ""] = splits[at] ?? [];
    return contest && choiceKind(column.name) === "candidate" ? { ...column, contest, name } : [];
  });
}

/** Works out which rows of the header give contests, candidates, parties and vote modes. */
export function voteColumns(layout: Layout): VoteColumn[] {
  const columns = columnsWith(layout.roles, "candidate-votes");
  const levels = spreadLabels(layout).map((labels) => columns.map((column) => labels[column] ?? ""));
  const take = (test: (labels: string[]) => boolean): string[] => {
    const at = levels.length > 1 ? levels.findIndex(test) : -1;
    return at < 0 ? [] : (levels.splice(at, 1)[0] ?? []);
  };
  const named = (labels: string[]): string[] => labels.filter((label) => choiceKind(label) === "candidate");
  const modes = take(
    (labels) => mostly(labels, isMeasure) && named(labels).length <= labels.filter(isMeasure).length / 2,
  );
  const parties = take((labels) => mostly(named(labels), (label) => PARTY.test(plain(label))));
  // A contest spans several candidates; a row that does not is the first half of their names.
  const pairs = (top: string[]): number =>
    new Set(top.map((label, at) => label && `${label}\0${levels[1]?.[at]}`).filter(Boolean)).size;
  const contests = take(
    (labels) => labels === levels[0] && new Set(labels.filter(Boolean)).size < pairs(labels),
  );
  const described = columns.map((column, at): VoteColumn => {
    const [mode = "", party = "", contest = ""] = [modes[at], parties[at], contests[at]];
    const name = [...new Set(levels.map((labels) => labels[at]))].filter(Boolean).join(" ");
    if (name === "" || (mode !== "" && !isMeasure(mode))) {
      const label = mode || party || contest;
      return { column, contest: label === contest ? "" : contest, name: label, party: "", mode: "" };
    }
    return { column, contest, name, party, mode };
  });
  return withContestsSplit(withMeasuresSplit(described)).map((column) => ({
    ...column,
    name:
      choiceKind(headingKey(column.name)) === "candidate" || !column.name.includes("/")
        ? column.name
        : (column.name.split("/")[0] ?? ""),
    mode: PLAIN_VOTES.test(plain(column.mode)) ? "" : column.mode,
  }));
}
