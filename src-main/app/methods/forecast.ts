import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { buildForecast } from "../../forecast/model.ts";
import { outlook } from "../../forecast/outlook.ts";
import type { ContestOutlook } from "../../forecast/types.ts";
import { Refusal } from "../../refusal.ts";
import { readElection, updateElection } from "../../store/election.ts";
import type { ProtectedContest } from "../../store/protected-contests.ts";
import { someNames } from "../../words.ts";
import { forecastInput } from "../forecast-input.ts";
import { byId, id, key, method, share } from "../method.ts";
import { storedContests } from "../past-elections.ts";
import {
  contestNotices,
  fitsModel,
  protectedContests,
  saveProtectedContests,
} from "../protected-contests.ts";
import type { Session } from "../session.ts";
import type { Workspace } from "../workspace.ts";

export interface ForecastView {
  readonly contests: readonly ProtectedContest[];
  readonly mailShare: number | null;
  readonly lossShare: number;
  /** One per contest; empty where `problem` says why there is no forecast. */
  readonly outlook: readonly ContestOutlook[];
  readonly problem: string | null;
  /** Where a contest that the user chose is waiting for its results. */
  readonly notices: readonly string[];
}

const MOST_CONTESTS = 20;

const contestSchema = z.object({
  contestId: id,
  weight: z.number().min(0.001).max(1000),
  margin: z.number().min(-100).max(100).nullable(),
  uncertainty: z.number().min(0).max(100).nullable(),
  outsideVotes: z.record(key, z.int().min(0).max(1e9)),
  history: z
    .array(z.object({ importId: id, contestId: id.nullable(), lineUp: z.record(key, key.nullable()) }))
    .max(100),
});

/** Gives the contest's name. */
function checkContest(workspace: Workspace, contestId: number, importId?: number): string {
  const held = storedContests(workspace).filter(
    (contest) => contest.importId === (importId ?? contest.importId),
  );
  const contest = byId(held, contestId, "contest");
  if (fitsModel(contest)) return contest.name;
  throw new Refusal(
    `"${contest.name}" cannot be protected. ${contest.unfit ?? "It has only one candidate."}`,
  );
}

const outlookOf = (workspace: Workspace): ContestOutlook[] =>
  outlook(buildForecast(forecastInput(workspace)));

export function forecastMethods(session: Session) {
  return {
    getForecast(): ForecastView {
      const { workspace } = session;
      const { mailShare, lossShare } = readElection(workspace.db);
      const settings = {
        contests: protectedContests(workspace),
        mailShare,
        lossShare,
        notices: contestNotices(workspace),
      };
      try {
        return { ...settings, outlook: outlookOf(workspace), problem: null };
      } catch (error) {
        if (error instanceof Refusal) return { ...settings, outlook: [], problem: error.message };
        throw error;
      }
    },

    /** No contests hands the choice back to the default, the top of the newest ballot. */
    saveForecast: method(
      z.object({
        contests: z.array(contestSchema).max(MOST_CONTESTS),
        mailShare: share.nullable(),
        lossShare: share,
      }),
      ({ contests, ...shares }) => {
        const { workspace } = session;
        const names = contests.map(({ contestId }) => checkContest(workspace, contestId));
        if (new Set(contests.map(({ contestId }) => contestId)).size < contests.length) {
          throw new Refusal("That contest is already protected.");
        }
        for (const { contestId, importId } of contests.flatMap((contest) => contest.history)) {
          if (contestId !== null) checkContest(workspace, contestId, importId);
        }
        workspace.change("edit", `Forecast saved, for ${someNames(names) || "the default contest"}`, (db) => {
          // A stand-in that comes back untouched is no choice, and must not replace the one that is waiting.
          const isStandIn =
            contestNotices(workspace).length > 0 && isDeepStrictEqual(contests, protectedContests(workspace));
          if (!isStandIn) saveProtectedContests(workspace, contests);
          updateElection(db, shares);
          // Settings that the forecast refuses are rolled back.
          outlookOf(workspace);
        });
      },
    ),
  };
}
