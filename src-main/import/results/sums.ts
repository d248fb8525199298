import { mean, sum } from "../../statistics.ts";
import { plain } from "../words.ts";
import { columnSums, type GridRow } from "./grid.ts";
import type { ChoiceKind } from "./labels.ts";
import type { Choice, RawContest } from "./raw-contests.ts";

/** A typed table has a slip here and there, and a hidden count spoils its row. */
const AGREEING_SHARE = 0.9;
const FEWEST_VOTES = 50;
/** Only the largest few can be sums of all the rest. */
const MAX_SUMS = 4;
const MAX_PARTS = 12;
const MAX_UNDERVOTE = 0.1;
const SOUNDS_LIKE_A_SUM = /\b(sub ?)?(totals?|tot|sum|votes?|cast|count|ballots?|voters?|all|combined)\b/;

const SOUNDS_LIKE_VOTERS = /\b(reg|regist\w+|eligible|ballots?|signed|voted|voting|poll|checked|cards)\b/i;
const COUNTS_VOTERS = "It exceeds all candidates together, so it counts voters or ballots";

type Rows = readonly GridRow[];

const countOf = (row: GridRow, choices: readonly Choice[]): number =>
  choices.reduce((total, { id }) => total + (row.votes[id] ?? 0), 0);
const ofKind = ({ choices }: RawContest, ...kinds: ChoiceKind[]): Choice[] =>
  choices.filter(({ kind }) => kinds.includes(kind));

/** Rows in the same proportions are one piece of evidence, however many there are. */
function isVaried(rows: Rows, whole: Choice, parts: readonly Choice[], fewest: number): boolean {
  const seen = new Set<string>();
  for (const row of rows) {
    const size = countOf(row, [whole]);
    const counts = parts.map(({ id }) => row.votes[id] ?? 0);
    if (size > 0 && counts.filter(Boolean).length > 1) seen.add(counts.map((count) => count / size).join());
    if (seen.size >= fewest) return true;
  }
  return false;
}

/** Whether one column equals the sum of some others, in too many rows for chance. */
function isSum(rows: Rows, whole: Choice, parts: readonly Choice[]): boolean {
  let [agreeing, differing, votes] = [0, 0, 0];
  for (const row of rows) {
    const [stated, added] = [row.votes[whole.id] ?? 0, countOf(row, parts)];
    if (stated === added && stated > 0) [agreeing, votes] = [agreeing + 1, votes + stated];
    else if (stated !== added && ++differing > rows.length * (1 - AGREEING_SHARE)) return false;
  }
  if (agreeing < AGREEING_SHARE * (agreeing + differing) || votes < FEWEST_VOTES) return false;
  return SOUNDS_LIKE_A_SUM.test(plain(whole.name)) || isVaried(rows, whole, parts, 3);
}

/** Voters are never fewer than their votes, and seldom many more. Chance keeps no candidate so close to all the rest. */
function countsVoters(rows: Rows, whole: Choice, parts: readonly Choice[]): boolean {
  const pairs = rows
    .map((row) => ({ voters: countOf(row, [whole]), votes: countOf(row, parts) }))
    .filter(({ voters, votes }) => voters + votes > 0);
  if (pairs.some(({ voters, votes }) => voters < votes)) return false;
  const gaps = pairs.map(({ voters, votes }) => (voters - votes) / voters);
  const usualGap = mean(gaps);
  if (usualGap > MAX_UNDERVOTE || !isVaried(rows, whole, parts, 4)) return false;
  // Beside a candidate whose share is as steady, the others' shares would be steady too.
  const [runnerUp] = parts;
  const shares = rows.flatMap((row) =>
    runnerUp && countOf(row, parts) > 0 ? countOf(row, [runnerUp]) / countOf(row, parts) : [],
  );
  const spread = (values: number[], center: number): number =>
    mean(values.map((value) => Math.abs(value - center)));
  return spread(shares, mean(shares)) > 5 * spread(gaps, usualGap);
}

function setKind(choice: Choice, kind: ChoiceKind, reason: string): void {
  choice.kind = kind;
  choice.reason = reason;
}

/** Without a total, a column counts voters if it keeps just above all smaller ones together, or above them and says so. */
function findVoters(ranked: readonly Choice[], rows: Rows): void {
  const exceedsRest = (choice: Choice, at: number): boolean =>
    at < ranked.length - 1 &&
    rows.every((row) => countOf(row, [choice]) >= countOf(row, ranked.slice(at + 1, at + 3)));
  const isVoters = (choice: Choice, at: number): boolean =>
    exceedsRest(choice, at) &&
    (SOUNDS_LIKE_VOTERS.test(choice.name) || countsVoters(rows, choice, ranked.slice(at + 1)));
  const last = ranked.slice(0, MAX_SUMS).map(isVoters).lastIndexOf(true);
  for (const choice of ranked.slice(0, last + 1)) setKind(choice, "turnout", COUNTS_VOTERS);
}

/** A column that numbers the rows. */
function findSerials(contest: RawContest, rows: Rows): void {
  for (const choice of ofKind(contest, "candidate")) {
    if (rows.length < 5 || !/^(#|no\.?|nr|seq\w*|item|rank)$/i.test(choice.name)) continue;
    const numbers = rows.map((row) => countOf(row, [choice]));
    if (numbers.every((number, at) => number === (numbers[0] ?? 0) + at))
      setKind(choice, "turnout", "It numbers the rows");
  }
}

/** Finds the contest's total among the largest columns. What is larger than the total counts voters. */
function findContestTotal(contest: RawContest, rows: Rows, sums: readonly number[]): void {
  const size = ({ id }: Choice): number => sums[id] ?? 0;
  const sounds = ({ name }: Choice): number => Number(SOUNDS_LIKE_A_SUM.test(plain(name)));
  const ranked = ofKind(contest, "candidate", "total").sort(
    (a, b) => size(b) - size(a) || sounds(b) - sounds(a),
  );
  const extras = [[], ofKind(contest, "write-ins"), ofKind(contest, "write-ins", "no-choice")].filter(
    (some, at, all) => some.length !== all[at - 1]?.length,
  );
  const candidatesAfter = (at: number): Choice[] =>
    ranked.slice(at + 1).filter(({ kind }) => kind === "candidate");
  const covers = (larger: Choice, whole: Choice): boolean =>
    larger.kind === "total" ||
    rows.filter((row) => countOf(row, [larger]) < countOf(row, [whole])).length <=
      rows.length * (1 - AGREEING_SHARE);
  const isTotal = (whole: Choice, at: number): boolean =>
    candidatesAfter(at).length > 0 &&
    extras.some((more) => isSum(rows, whole, [...candidatesAfter(at), ...more])) &&
    ranked.slice(0, at).every((larger) => covers(larger, whole));
  const last = ranked.slice(0, MAX_SUMS).map(isTotal).lastIndexOf(true);
  const total = ranked[last];
  if (!total)
    return findVoters(
      ranked.filter(({ kind }) => kind === "candidate"),
      rows,
    );
  for (const choice of ranked.slice(0, last + 1).filter(({ kind }) => kind === "candidate")) {
    if (size(choice) > size(total)) setKind(choice, "turnout", COUNTS_VOTERS);
    else setKind(choice, "total", "It is the sum of the candidates, so it is a total");
  }
}

const wordsOf = ({ name }: Choice): string[] =>
  plain(name).replace(new RegExp(SOUNDS_LIKE_A_SUM, "g"), "").split(" ").filter(Boolean);

/** A column that sums its neighbors. Where they are one candidate's party lines or modes, it stands for them. */
function findSubtotals(contest: RawContest, rows: Rows, sums: readonly number[]): void {
  const candidates = ofKind(contest, "candidate");
  const runOf = (at: number, step: number): Choice[] => {
    const run: Choice[] = [];
    let left = sums[candidates[at]?.id ?? 0] ?? 0;
    for (
      let next = candidates[at + step];
      next && left > 0 && run.length < MAX_PARTS;
      next = candidates[at + step * (run.length + 1)]
    ) {
      run.push(next);
      left -= sums[next.id] ?? 0;
    }
    return left === 0 && run.length > 1 && run.every(({ kind }) => kind === "candidate") ? run : [];
  };
  candidates.forEach((whole, at) => {
    const parts = [runOf(at, -1), runOf(at, 1)].find((run) => run.length > 0 && isSum(rows, whole, run));
    if (!parts) return;
    const own = wordsOf(whole);
    const isOnePerson =
      own.length > 0 && parts.every((part) => own.every((word) => wordsOf(part).includes(word)));
    if (!isOnePerson)
      return setKind(whole, "subtotal", "It is the sum of the columns beside it, so it is a subtotal");
    for (const part of parts) setKind(part, "subtotal", "It is counted in the candidate's total beside it");
    whole.name = whole.name.replace(/[\s,:_(-]+totals?( votes)?\)?$/i, "");
  });
}

/** Beside a lone "Approved", "Rejected" is the other answer, and not void ballots. */
function findOtherAnswer(contest: RawContest): void {
  const [answer, ...others] = ofKind(contest, "candidate");
  if (
    !answer ||
    others.length > 0 ||
    !/^(approved?|accepted|adopted|maintained|yes|for)\b/.test(plain(answer.name))
  )
    return;
  for (const choice of ofKind(contest, "no-choice"))
    if (plain(choice.name) === "rejected") choice.kind = "candidate";
}

/** A surname such as Early reads as a way of voting. It is a candidate if the total cannot do without it. */
function findNeededModes(contest: RawContest, rows: Rows): void {
  const [modes, candidates] = [ofKind(contest, "mode"), ofKind(contest, "candidate")];
  const [mode] = modes;
  if (!mode || modes.length > 1 || candidates.length === 0 || rows.every((row) => countOf(row, modes) === 0))
    return;
  const isNeeded = (whole: Choice): boolean =>
    [
      candidates,
      ofKind(contest, "candidate", "write-ins"),
      ofKind(contest, "candidate", "write-ins", "no-choice"),
    ].some((parts) => isSum(rows, whole, [...parts, mode]) && !isSum(rows, whole, parts));
  if (ofKind(contest, "total").some(isNeeded)) mode.kind = "candidate";
}

/** Lets the numbers decide which of a contest's choices are candidates. */
export function settleChoices(contest: RawContest, rows: Rows): void {
  findOtherAnswer(contest);
  const sums = columnSums(rows, contest.choices.length);
  if (sum(sums) === 0) return;
  findSerials(contest, rows);
  findNeededModes(contest, rows);
  findContestTotal(contest, rows, sums);
  findSubtotals(contest, rows, sums);
  if (ofKind(contest, "subtotal").length > 0) findContestTotal(contest, rows, sums);
}
