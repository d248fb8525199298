import { backtest } from "../forecast/backtest.ts";
import { buildForecast } from "../forecast/model.ts";
import { teamsNeeded } from "../forecast/teams-needed.ts";
import type { Backtest, ForecastInput, PastContest, TeamsNeeded } from "../forecast/types.ts";
import { readFiles } from "../import/read.ts";
import type { ColumnRole, Reading, SourceFile } from "../import/types.ts";
import type { DayGame } from "../schedule/calendar.ts";
import { computeSchedule, type ScheduleProgress } from "../schedule/compute.ts";
import { FORECAST_SEED } from "../schedule/election-options.ts";
import type { ScheduleInputs } from "../schedule/inputs.ts";
import type { Schedule } from "../schedule/types.ts";

export type Progress = ScheduleProgress;
export type Report = (progress: Progress) => void | Promise<void>;

interface Study {
  readonly forecast: ForecastInput;
  readonly day: DayGame;
  readonly timeLimit: number;
}

const plain = (stage: string, share: number): Progress => ({ stage, share, bounds: null, draft: null });

/** The slow work. The app runs it in a worker process; the command line runs it in its own. */
export const JOBS = {
  read(
    input: { files: readonly SourceFile[]; roles?: readonly ColumnRole[]; election?: string },
    report: Report,
  ): Promise<Reading> {
    const onProgress = (share: number): void => void report(plain("Reading the file", share));
    return readFiles(input.files, { roles: input.roles, election: input.election, onProgress });
  },

  schedule(input: { inputs: ScheduleInputs; timeLimit: number }, report: Report): Promise<Schedule> {
    return computeSchedule(input.inputs, input.timeLimit, report);
  },

  teamsNeeded(input: Study & { targetRisk: number }, report: Report): Promise<TeamsNeeded> {
    const { sites, teams, disruptions, constraints } = input.day;
    const strengths = [Math.ceil(disruptions / 2), disruptions, 2 * disruptions].filter(
      (attacks) => attacks > 0,
    );
    return teamsNeeded(buildForecast(input.forecast), {
      ...{ sites, teams, constraints, targetRisk: input.targetRisk, timeLimit: input.timeLimit },
      attacks: strengths.length > 0 ? [...new Set(strengths)] : [1],
      seed: FORECAST_SEED,
      onProgress: (share) => void report(plain("Trying other numbers of teams", share)),
    });
  },

  async backtest(
    { forecast, actual, day, timeLimit }: Study & { actual: PastContest },
    report: Report,
  ): Promise<Backtest> {
    await report(plain("Planning from the earlier elections", 0));
    const days = [{ sites: day.sites, guards: day.teams, attacks: day.disruptions }];
    return backtest(forecast, actual, { days, timeLimit, seed: FORECAST_SEED });
  },
};
