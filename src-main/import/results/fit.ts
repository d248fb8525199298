import { sum } from "../../statistics.ts";
import type { Notes } from "../notes.ts";
import type { Contest, PrecinctTally } from "../types.ts";
import type { GridRow } from "./grid.ts";
import { isRanked, seatsIn } from "./labels.ts";
import type { Choice, RawContest, Unit } from "./raw-contests.ts";
import { countsBallots } from "./turnout.ts";

/** Well past what a miscount or a late batch of ballots could explain. */
const MAX_VOTES_PER_BALLOT = 1.2;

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

/** More votes than ballots show several seats in a file that does not give their number. */
export function checkVotesPerBallot(
  contest: RawContest,
  rows: readonly GridRow[],
  ballots: ReadonlyMap<Unit, number>,
  notes: Notes,
): void {
  const own = contest.choices.find(countsBallots);
  const candidates = contest.choices.filter(({ kind }) => kind === "candidate");
  let [cast, votes] = [0, 0];
  for (const row of rows) {
    const count = own ? row.votes[own.id] : ballots.get(row.unit);
    if (!count) continue;
    cast += count;
    votes += sum(candidates.map(({ id }) => row.votes[id] ?? 0));
  }
  if (votes <= MAX_VOTES_PER_BALLOT * cast) return;
  const message = `${contest.name} has ${votes} votes on ${cast} ballots. It may elect several people, which the model does not fit.`;
  notes.problem("crowded contest", "", message, votes - cast);
}

/** Two nominees of each major party in one precinct: several contests, or several seats, under one name. */
export function checkOneContest(contest: Contest, notes: Notes): void {
  const membersOf = (party: RegExp): number[] =>
    contest.candidates.flatMap((candidate, at) => (party.test(candidate.party ?? "") ? [at] : []));
  const parties = [membersOf(/^(d|dem\w*)( party)?$/i), membersOf(/^(r|rep\w*)( party)?$/i)];
  const isCrowded = ({ votes }: PrecinctTally): boolean =>
    parties.every((members) => members.filter((at) => (votes[at] ?? 0) > sum(votes) / 50).length > 1);
  if (contest.unfit || !contest.precincts.some(isCrowded)) return;
  const message = `${contest.name} has several candidates from each major party. It may be two primaries, several offices or several seats, which the model does not fit.`;
  notes.problem("crowded contest", "", message);
}
