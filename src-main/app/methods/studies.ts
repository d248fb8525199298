import { z } from "zod";
import { daySchema } from "../../days.ts";
import { DEFAULT_SETTINGS, type TeamsNeeded } from "../../forecast/types.ts";
import { Refusal } from "../../refusal.ts";
import type { DayGame } from "../../schedule/calendar.ts";
import type { ScheduleInputs } from "../../schedule/inputs.ts";
import { backtestRows, type BacktestRow } from "../../schedule/summary.ts";
import { readElection } from "../../store/election.ts";
import { longDate, percent } from "../../words.ts";
import { chosenBudget } from "../budgets.ts";
import { found, method, share } from "../method.ts";
import { scheduleInputs } from "../schedules.ts";
import type { Session } from "../session.ts";

export interface BacktestView {
  /** The election scored on. */
  readonly actual: string;
  readonly rows: readonly BacktestRow[];
  readonly notes: readonly string[];
}

/** The three curves each get the time of a schedule. */
const CURVES = 3;

export function studyMethods(session: Session) {
  function studyOf(date: string): { inputs: ScheduleInputs; day: DayGame; timeLimit: number } {
    const { workspace } = session;
    const inputs = scheduleInputs(workspace, chosenBudget(workspace));
    const day = found(
      inputs.games.find((game) => game.days.includes(date)),
      "day",
    );
    return { inputs, day, timeLimit: readElection(workspace.db).timeLimit };
  }

  return {
    /** Gives null where the user cancelled, as `runBacktest` does. */
    findTeamsNeeded: method(
      z.object({ day: daySchema, targetRisk: share }),
      async (args): Promise<TeamsNeeded | null> => {
        const { inputs, day, timeLimit } = studyOf(args.day);
        const end = await session.jobs.run("teamsNeeded", {
          forecast: inputs.forecast,
          day,
          targetRisk: args.targetRisk,
          timeLimit: CURVES * timeLimit,
        });
        if (end.stopped) return null;
        session.workspace.log(
          "study",
          `Teams needed for a risk of ${percent(args.targetRisk)} on ${longDate(args.day)}`,
        );
        return end.output;
      },
    ),

    /** Plans the first protected contest from its older elections, and scores the plan on its newest. */
    runBacktest: method(z.object({ day: daySchema }), async (args): Promise<BacktestView | null> => {
      const { inputs, day, timeLimit } = studyOf(args.day);
      const contest = inputs.forecast.contests[0]!;
      const history = contest.history.slice(0, -1).map((past) => ({ ...past, lineUp: {} }));
      const actual = contest.history.at(-1)!;
      if (history.length === 0) throw new Refusal("A backtest needs at least two past elections.");
      // The user's expectations are about the election to come, so they stay out.
      const forecast = {
        ...inputs.forecast,
        contests: [{ ...contest, history, settings: DEFAULT_SETTINGS }],
      };
      const end = await session.jobs.run("backtest", { forecast, actual, day, timeLimit });
      if (end.stopped) return null;
      session.workspace.log("study", `Backtest on ${actual.label}`);
      return { actual: actual.label, rows: backtestRows(end.output), notes: end.output.notes };
    }),
  };
}
