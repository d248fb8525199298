import { groupBy } from "../collections.ts";
import { choiceKind, modeIn, modeOf, seatsIn } from "../results/labels.ts";
import { plain, tidy } from "../words.ts";
import { cellsIn, isAnswer, isNote, isNoteRow, isParty, shareOf } from "./cells.ts";
import { isMeasure, PLAIN_VOTES, splitLabels, type VoteColumn } from "./column-labels.ts";
import { columnsWith, headingKey } from "./headings.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { cellAt, type Row } from "./table.ts";

/** One row of a header, over the columns of votes. */
type Level = readonly string[];

const named = (labels: Level): string[] => labels.filter((label) => choiceKind(label) === "candidate");

/** It stands over columns as a contest does, though it is none. */
const isPseudoTitle = (label: string): boolean => /^(statistics|straight)\b/i.test(label);

/** The header's labels over each column, where a label written once spans the columns to its right. */
function spreadLabels({ headings, roles }: Layout, header: readonly Row[]): string[][] {
  const starts = new Set<number>();
  const isTotal = (column: number): boolean => choiceKind(header.at(-1)?.cells[column] ?? "") === "total";
  // After the last candidate's total comes the contest's.
  const followsTotal = (column: number): boolean => isTotal(column) && isTotal(column - 1);
  return header.map((row, level) => {
    let spanning = "";
    return headings.map((_, column) => {
      const own = isNote(cellAt(row, column)) ? "" : tidy(cellAt(row, column));
      const hasBelow = header.slice(level + 1).some((below) => cellAt(below, column) !== "");
      // The first title may begin over the precincts.
      const isLabelColumn =
        !["candidate-votes", "ignore"].includes(roles[column] ?? "") &&
        !(roles[column] === "precinct" && namesOffice(own) && roles[column + 1] === "candidate-votes");
      if (own)
        spanning =
          hasBelow && !isLabelColumn && (choiceKind(own) !== "turnout" || isPseudoTitle(own)) ? own : "";
      else if (starts.has(column) || followsTotal(column)) spanning = "";
      if (own && own !== tidy(cellAt(row, column - 1))) starts.add(column);
      return own || (hasBelow ? spanning : "");
    });
  });
}

/** Ways of voting are known by their words, or by being the same under every candidate. */
function isLevelOfModes(labels: Level, above: Level | undefined): boolean {
  const hasMode = labels.some((label) => choiceKind(label) === "mode");
  const strangers = named(labels).filter((label) => !hasMode || modeIn(label) === "other");
  if (shareOf(labels, isMeasure) >= 0.5 && strangers.length <= labels.filter(isMeasure).length / 2)
    return true;
  if (!above || labels.some(isAnswer) || shareOf(named(labels), isParty) > 0.5) return false;
  const groups = [...groupBy([...labels.keys()], (at) => above[at] ?? "")].filter(
    ([name]) => choiceKind(name) === "candidate",
  );
  const patterns = new Set(
    groups.map(([, own]) =>
      own
        .map((at) => labels[at] ?? "")
        .filter((label) => isMeasure(label) || choiceKind(label) === "candidate")
        .join(),
    ),
  );
  return (
    groups.length > 1 &&
    patterns.size === 1 &&
    (hasMode || (labels.some(isMeasure) && !above.some(namesOffice)))
  );
}

/** A contest spans several candidates, or names an office. A row that does neither is the first part of their names. */
function isLevelOfContests(labels: Level, below: readonly Level[]): boolean {
  let run = 0;
  const runs = groupBy([...labels.keys()], (at) => (labels[at] === labels[at - 1] ? run : ++run));
  const groups = [...runs.values()]
    .map((own) => [labels[own[0]] ?? "", own] as const)
    .filter(([label]) => label !== "");
  const spanning = groups.filter(
    ([, own]) => new Set(own.map((at) => below.map((level) => level[at]).join())).size > 1,
  );
  const share = spanning.flatMap(([, own]) => own).length / Math.max(1, labels.filter(Boolean).length);
  return (
    share > 1 / 3 || shareOf(labels, namesOffice) > 0.5 || spanning.some(([label]) => namesOffice(label))
  );
}

const joined = (levels: readonly Level[], at: number): string =>
  [...new Set(levels.map((labels) => labels[at]))].filter(Boolean).join(" ");

/** Titles that are centered over their contests begin too late. Write-ins, totals or an empty column then show where each ends. */
function withCenteredTitles(titles: Level, names: Level, columns: readonly number[]): Level {
  const isCandidate = (at: number): boolean => choiceKind(names[at] ?? "") === "candidate";
  const first = [...names.keys()].find(isCandidate) ?? 0;
  if (titles[first] !== "") return titles;
  const distinct = [...new Set(titles)].filter(Boolean);
  const follows = [
    (at: number) => !isCandidate(at - 1),
    (at: number) => (columns[at] ?? 0) > (columns[at - 1] ?? 0) + 1,
  ];
  for (const isNew of follows) {
    const starts = [...names.keys()].filter(
      (at) => at === first || (at > first && isCandidate(at) && isNew(at)),
    );
    if (starts.length === distinct.length)
      return names.map((_, at) => distinct[starts.filter((start) => start <= at).length - 1] ?? "");
  }
  return titles;
}

/** For each column, the number in the nearest "Vote for" at or before it. */
function seatsOver({ header, headings }: Layout): number[] {
  let seats = 1;
  return headings.map(
    (_, column) => (seats = seatsIn(cellsIn(header, column).filter(isNote).join(" ")) ?? seats),
  );
}

/** Elections Canada writes "Rejected Ballots/Bulletins rejetés". */
const inEnglish = (name: string): string =>
  choiceKind(headingKey(name)) === "candidate" || choiceKind(name) === "write-ins" || !name.includes("/")
    ? name
    : (name.split("/")[0] ?? "");

/** Works out which rows of the header give contests, candidates, parties and vote modes. */
export function voteColumns(layout: Layout): VoteColumn[] {
  const spread = spreadLabels(
    layout,
    layout.header.filter((row) => !isNoteRow(row)),
  );
  const all = columnsWith(layout.roles, "candidate-votes");
  const isTurnout = (column: number): boolean =>
    isPseudoTitle(joined(spread, column)) ||
    (choiceKind(joined(spread, column)) === "turnout" &&
      choiceKind(spread[0]?.[column] ?? "") !== "candidate");
  const isTurnoutInHalves = (column: number): boolean =>
    choiceKind(layout.headings[column] ?? "") === "turnout" && joined(spread, column).split(" ").length < 4;
  const turnout = new Set(all.filter((column) => isTurnout(column) || isTurnoutInHalves(column)));
  const columns = all.filter((column) => !turnout.has(column));
  const levels = spread
    .map((labels) => columns.map((column) => labels[column] ?? ""))
    .filter((labels) => labels.some(Boolean));
  const take = (test: (labels: Level, at: number) => boolean): Level => {
    const at = levels.length > 1 ? levels.findIndex(test) : -1;
    return at < 0 ? [] : (levels.splice(at, 1)[0] ?? []);
  };
  const modes = take((labels, at) => isLevelOfModes(labels, levels[at - 1]));
  // A party above both contests and candidates is a primary's, and part of the contest's name.
  const isBanner = (at: number): boolean =>
    at === 0 && levels.length > 2 && isLevelOfContests(levels[1] ?? [], levels.slice(2));
  const parties = take((labels, at) => shareOf(named(labels), isParty) >= 0.5 && !isBanner(at));
  const depth =
    levels
      .slice(0, -1)
      .map((labels, at) => isLevelOfContests(labels, levels.slice(at + 1)))
      .lastIndexOf(true) + 1;
  const titles = levels.splice(0, depth);
  const contests = titles.map((labels, at) =>
    at === depth - 1 ? withCenteredTitles(labels, levels.at(-1) ?? [], columns) : labels,
  );
  const seatsByColumn = seatsOver(layout);
  const described = columns.map((column, at): VoteColumn => {
    const [mode = "", party = ""] = [modes[at], parties[at]];
    const [contest, name, seats] = [joined(contests, at), joined(levels, at), seatsByColumn[column] ?? 1];
    const isUnknownMode =
      choiceKind(mode) === "candidate" &&
      (modeOf(modes[at - 1] ?? "") !== "total" || name !== joined(levels, at - 1));
    if (name === "" || (mode !== "" && !isMeasure(mode) && !isUnknownMode)) {
      const label = mode || party || contest;
      return { column, contest: label === contest ? "" : contest, name: label, party: "", mode: "", seats };
    }
    return { column, contest, name, party, mode, seats };
  });
  const votes = splitLabels(described).map((column) => ({
    ...column,
    name: inEnglish(column.name),
    mode: PLAIN_VOTES.test(plain(column.mode)) ? "" : column.mode,
  }));
  const voters = [...turnout].map((column) => ({
    column,
    contest: "",
    name: inEnglish(joined(spread, column)).replace(/^statistics (?=.*(voters|ballots cast))/i, ""),
    party: "",
    mode: "",
    seats: 1,
  }));
  return [...voters, ...votes].sort((a, b) => a.column - b.column);
}
