import { DEFAULT_SETTINGS, type ContestInput, type ForecastInput } from "../forecast/types.ts";
import { Refusal } from "../refusal.ts";
import { pastContest } from "../schedule/inputs.ts";
import { readCalendar, readElection } from "../store/election.ts";
import { readProtectedContests, type ProtectedContest } from "../store/protected-contests.ts";
import { listContests, readContest, type StoredContest } from "../store/results.ts";
import { electionNames, pastElections, todaysPrecincts, type PastElection } from "./geography.ts";
import { byId } from "./method.ts";
import type { Workspace } from "./workspace.ts";

export function storedContests(workspace: Workspace): StoredContest[] {
  const version = pastElections(workspace).map((election) => election.id);
  return workspace.remember("contests", () => listContests(workspace.db), version.join());
}

const votesIn = (contest: StoredContest): number => contest.totals.reduce((sum, votes) => sum + votes, 0);

export const fitsModel = (contest: StoredContest): boolean =>
  contest.unfit === null && contest.totals.filter((votes) => votes > 0).length > 1;

/** The contest of that name on that date, or else the one that drew the most votes. */
function likeliestContest(workspace: Workspace, date: string, name = ""): StoredContest | undefined {
  const files = pastElections(workspace).filter(({ electionDate }) => electionDate === date);
  const held = storedContests(workspace).filter(
    (contest) => fitsModel(contest) && files.some(({ id }) => id === contest.importId),
  );
  return (
    held.find((contest) => contest.name.toLowerCase() === name.toLowerCase()) ??
    held.sort((a, b) => votesIn(b) - votesIn(a))[0]
  );
}

function defaultContests(workspace: Workspace): ProtectedContest[] {
  const tops = pastElections(workspace).flatMap(
    ({ electionDate }) => likeliestContest(workspace, electionDate) ?? [],
  );
  return tops.slice(-1).map(({ id }) => ({
    contestId: id,
    weight: 1,
    ...DEFAULT_SETTINGS,
    history: [],
  }));
}

/** The user's choices, or the top of the newest ballot; each with an entry for every older file. */
export function protectedContests(workspace: Workspace): ProtectedContest[] {
  const elections = pastElections(workspace);
  const saved = readProtectedContests(workspace.db);
  return (saved.length > 0 ? saved : defaultContests(workspace)).map((chosen) => {
    const { importId, name } = byId(storedContests(workspace), chosen.contestId, "contest");
    const { electionDate } = byId(elections, importId, "election");
    const entryFor = (older: PastElection): ProtectedContest["history"][number] => {
      const likeliest = likeliestContest(workspace, older.electionDate, name);
      const usual = {
        importId: older.id,
        contestId: likeliest?.importId === older.id ? likeliest.id : null,
        lineUp: {},
      };
      return chosen.history.find((entry) => entry.importId === older.id) ?? usual;
    };
    return {
      ...chosen,
      history: elections.filter((older) => older.electionDate < electionDate).map(entryFor),
    };
  });
}

function contestInput(workspace: Workspace, chosen: ProtectedContest): ContestInput {
  const { contestId, weight, margin, uncertainty, outsideVotes } = chosen;
  const history = [...chosen.history, { contestId, lineUp: {} }].flatMap(({ contestId: id, lineUp }) => {
    if (id === null) return [];
    const { importId, name } = byId(storedContests(workspace), id, "contest");
    const election = byId(pastElections(workspace), importId, "election");
    const contest = workspace.remember(`contest ${id}`, () => readContest(workspace.db, id));
    const label = `${name}, ${election.electionDate.slice(0, 4)}`;
    return [pastContest(label, contest, electionNames(workspace, election).links, lineUp)];
  });
  return {
    name: history.at(-1)!.contest.name,
    weight,
    history,
    settings: { margin, uncertainty, outsideVotes },
  };
}

export function forecastInput(workspace: Workspace): ForecastInput {
  const contests = protectedContests(workspace).map((chosen) => contestInput(workspace, chosen));
  if (contests.length === 0) {
    throw new Refusal("Import past results with a contest that one candidate wins by the most votes.");
  }
  const { mailShare, lossShare } = readElection(workspace.db);
  const earlyVoting = readCalendar(workspace.db).some((day) => day.kind === "early");
  return { precincts: todaysPrecincts(workspace).length, contests, mailShare, lossShare, earlyVoting };
}
