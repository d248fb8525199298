import { sum } from "../../statistics.ts";
import { count } from "../../words.ts";
import type { Notes } from "../notes.ts";
import { isAnswer } from "../table/cells.ts";
import { namesOffice } from "../table/layout.ts";
import type { Contest, PrecinctTally } from "../types.ts";
import { quoted } from "../words.ts";
import { columnSums, type GridRow } from "./grid.ts";
import { isRanked, seatsIn } from "./labels.ts";
import type { Choice, RawContest, Unit } from "./raw-contests.ts";
import { candidatesOf, votesOf } from "./totals.ts";
import { countsBallots } from "./turnout.ts";

/** Well past what a miscount or a late batch of ballots could explain. */
const MAX_VOTES_PER_BALLOT = 1.2;

const FEWEST_CONTESTS = 3;
const FEWEST_PRECINCTS = 6;
const MAX_CANDIDATES_TO_SPLIT = 40;

const showsRanking = ({ name }: Choice): boolean =>
  isRanked(name) || /\bround \d|^(exhausted|inactive|continuing) ballots/i.test(name);

/** Why the model does not fit a contest, where the file says so. */
export function whyUnfit(contest: RawContest): string | null {
  const seats = Math.max(contest.seats, seatsIn(contest.office) ?? 1);
  const rule =
    contest.rule ?? (isRanked(contest.office) || contest.choices.some(showsRanking) ? "ranked choice" : null);
  const model = "The model is for a single winner by plurality, so it does not fit.";
  if (rule) return `This contest is decided by ${rule}. ${model}`;
  return seats > 1 ? `This contest elects several people (vote for ${seats}). ${model}` : null;
}

/** More votes than ballots show several seats in a file that does not give their number. True where they do. */
export function checkVotesPerBallot(
  contest: RawContest,
  rows: readonly GridRow[],
  ballots: ReadonlyMap<Unit, number>,
  notes: Notes,
): boolean {
  const own = contest.choices.find(countsBallots);
  const candidates = contest.choices.filter(({ kind }) => kind === "candidate");
  let [cast, votes] = [0, 0];
  for (const row of rows) {
    const count = own ? row.votes[own.id] : ballots.get(row.unit);
    if (!count) continue;
    cast += count;
    votes += sum(candidates.map(({ id }) => row.votes[id] ?? 0));
  }
  if (votes <= MAX_VOTES_PER_BALLOT * cast) return false;
  const message = `${contest.name} has ${votes} votes on ${cast} ballots. It may elect several people, which the model does not fit.`;
  notes.problem("doubtful contest", "", message, votes - cast);
  return true;
}

/** A party may stand in the name instead, as in "DEM Ida Oak" or "Ida Oak (D)". */
function partyOf({ name, party }: Contest["candidates"][number]): string {
  const [, before, after] = /^(DEM|REP) |\((D|R|DEM|REP)\)$/i.exec(name) ?? [];
  return party || (before ?? after ?? "");
}

/** Both major parties in one precinct, in a primary or with two nominees of either: several contests, or several seats, under one name. */
export function checkOneContest(contest: Contest, isPrimary: boolean, notes: Notes): void {
  const membersOf = (party: RegExp): number[] =>
    contest.candidates.flatMap((candidate, at) => (party.test(partyOf(candidate)) ? [at] : []));
  const parties = [membersOf(/^(d|dem\w*)( party)?$/i), membersOf(/^(r|rep\w*)( party)?$/i)];
  const running = ({ votes }: PrecinctTally): number[] =>
    parties.map((members) => members.filter((at) => (votes[at] ?? 0) > sum(votes) / 50).length);
  const isCrowded = (sizes: readonly number[]): boolean =>
    !sizes.includes(0) && (isPrimary || sum(sizes) > 2);
  if (contest.unfit || !contest.precincts.some((precinct) => isCrowded(running(precinct)))) return;
  const message = `${contest.name} has candidates from each major party${isPrimary ? "" : ", and several from one"}. It may be two primaries, several offices or several seats, which the model does not fit.`;
  notes.problem("doubtful contest", "", message);
}

/** Answers beside people, or offices in most of the candidates' names, show that titles were not told from names. */
export function checkNames({ name, candidates }: Contest, notes: Notes): void {
  const names = candidates.map((candidate) => candidate.name);
  const people = names.filter((each) => !isAnswer(each) && !/^(yes|no|for|against)\b|write.?in/i.test(each));
  const hasAnswer = names.some((each) => /^(yes|no)$/i.test(each));
  const person = hasAnswer && people.find((each) => each.includes(" "));
  const titled = namesOffice(name) ? [] : people.filter(namesOffice);
  const odd = person || (titled.length > Math.max(1, names.length / 2) && titled[0]);
  if (!odd) return;
  const message = `${name} has ${quoted(odd)} among its choices${person ? ", beside an answer to a question" : ""}. It may be several contests.`;
  notes.problem("doubtful contest", "", message);
}

/** Two runs of candidates that draw the same number of votes in every precinct are on the same ballots: two contests, or two seats. */
export function checkMergedContests(contest: RawContest, rows: readonly GridRow[], notes: Notes): void {
  const candidates = candidatesOf(contest);
  if (candidates.length < 4 || candidates.length > MAX_CANDIDATES_TO_SPLIT) return;
  const totals = votesOf(columnSums(rows, contest.choices.length), candidates);
  const isClose = (votes: readonly number[], middle: number, end: number): boolean => {
    const [first, second] = [sum(votes.slice(0, middle)), sum(votes.slice(middle, end))];
    return Math.abs(first - second) <= 0.04 * (first + second);
  };
  for (let middle = 2; middle < candidates.length - 1; middle++) {
    for (let end = middle + 2; end <= candidates.length; end++) {
      const isContested = [totals.slice(0, middle), totals.slice(middle, end)].every(
        (run) => Math.max(...run) < 0.9 * sum(run),
      );
      if (!isContested || !isClose(totals, middle, end)) continue;
      const large = rows.map((row) => votesOf(row.votes, candidates)).filter((votes) => sum(votes) >= 100);
      if (
        large.length < FEWEST_PRECINCTS ||
        large.filter((votes) => isClose(votes, middle, end)).length < 0.9 * large.length
      )
        continue;
      const message = `${contest.name}: the candidates from ${quoted(candidates[middle]?.name ?? "")} on draw as many votes as those before, in every precinct. It may be several contests or several seats, which the model does not fit.`;
      return notes.problem("doubtful contest", "", message, sum(totals.slice(middle)));
    }
  }
}

/** Sums cannot show that a table is a summary, or was read the wrong way round, but its shape can. */
export function checkOrientation(contests: readonly Contest[], notes: Notes): void {
  if (contests.length >= FEWEST_CONTESTS && contests.every(({ precincts }) => precincts.length < 2))
    notes.problem(
      "doubtful layout",
      "",
      "No contest has more than one precinct. If this is a summary, export the results by precinct instead.",
    );
  const isOdd = ({ candidates, precincts }: Contest): boolean =>
    candidates.length >= Math.max(8, 2 * precincts.length);
  const [first] = contests;
  if (!first || contests.filter(isOdd).length <= contests.length / 2 || !isOdd(first)) return;
  const message = `${first.name} has ${count(first.candidates.length, "candidate")} in ${count(first.precincts.length, "precinct")}. If the rows are candidates and the columns precincts, give the first column the role of candidate.`;
  notes.problem("doubtful layout", "", message, sum(first.precincts.flatMap(({ votes }) => votes)));
}
