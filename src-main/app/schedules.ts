import { sha256 } from "../hash.ts";
import { Refusal } from "../refusal.ts";
import { dayGames } from "../schedule/calendar.ts";
import { placeNotices, type ScheduleInputs } from "../schedule/inputs.ts";
import type { Schedule } from "../schedule/types.ts";
import type { Budget } from "../store/budgets.ts";
import { readCalendar, readElection } from "../store/election.ts";
import { readPlaceRules } from "../store/places.ts";
import { listSchedules, readSchedule, type ScheduleHead } from "../store/schedules.ts";
import { chosenBudget, teamsOn } from "./budgets.ts";
import { forecastInput, protectedContests } from "./forecast-input.ts";
import { allPlaces } from "./geography.ts";
import { byId } from "./method.ts";
import type { Workspace } from "./workspace.ts";

export type SavedSchedule = ScheduleHead & { readonly schedule: Schedule };

/** What stands in the way of a schedule, and the screen on which to mend it. */
export interface Missing {
  readonly step: "election" | "results" | "resources" | "places";
  readonly message: string;
}

class NotReady extends Refusal {
  readonly step: Missing["step"];

  constructor(step: Missing["step"], message: string) {
    super(message);
    this.step = step;
  }
}

/** Refuses, naming the next thing to do, where something is missing. */
export function scheduleInputs(workspace: Workspace, budget: Budget | undefined): ScheduleInputs {
  const { db } = workspace;
  const calendar = readCalendar(db);
  if (calendar.length === 0) throw new NotReady("election", "Add the voting days first.");
  if (protectedContests(workspace).length === 0)
    throw new NotReady(
      "results",
      "Import past results first, with a contest that one candidate wins by the most votes.",
    );
  const forecast = forecastInput(workspace);
  if (!budget) throw new NotReady("resources", "Enter the number of teams and disruptions first.");
  const { objective, minimumCoverage } = readElection(db);
  const places = allPlaces(workspace);
  const days = calendar.map((day) => ({
    ...day,
    teams: teamsOn(budget, day.date),
    disruptions: budget.disruptions,
  }));
  const games = dayGames(days, places, { rules: readPlaceRules(db), minimumCoverage });
  return {
    forecast,
    games,
    objective,
    minimumCoverage,
    notices: placeNotices(places, calendar, forecast.precincts),
  };
}

/** Of the data alone, so that rewording a notice in a later version puts no schedule out of date. */
export function hashInputs({ forecast, games, objective }: ScheduleInputs): string {
  return sha256(JSON.stringify([forecast, games, objective]));
}

/** The inputs, or what stands in the way of a schedule. */
export function readiness(
  workspace: Workspace,
  budget: Budget | undefined,
): { inputsHash: string | null; missing: Missing | null } {
  try {
    const inputsHash = workspace.current(`inputs ${budget?.id}`, () =>
      hashInputs(scheduleInputs(workspace, budget)),
    );
    return { inputsHash, missing: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const step = error instanceof NotReady ? error.step : "places";
    return { inputsHash: null, missing: { step, message: error.message } };
  }
}

export function savedSchedule(workspace: Workspace, id: number): SavedSchedule {
  return workspace.remember(`schedule ${id}`, () => ({
    ...byId(listSchedules(workspace.db), id, "schedule"),
    schedule: readSchedule(workspace.db, id),
  }));
}

/** A budget's newest schedule. */
export function scheduleOf(
  workspace: Workspace,
  budget: Budget | undefined,
): (SavedSchedule & { readonly outOfDate: boolean }) | null {
  const head = budget && listSchedules(workspace.db).find(({ budgetId }) => budgetId === budget.id);
  if (!head) return null;
  const outOfDate = readiness(workspace, budget).inputsHash !== head.inputsHash;
  return { ...savedSchedule(workspace, head.id), outOfDate };
}

export function requireSchedule(workspace: Workspace): SavedSchedule & { readonly outOfDate: boolean } {
  const saved = scheduleOf(workspace, chosenBudget(workspace));
  if (!saved) throw new Refusal("There is no schedule yet. Compute one under Schedule.");
  return saved;
}
