import { readCalendar, readElection } from "../../store/election.ts";
import { count, shortHash } from "../../words.ts";
import { chosenBudget, mostTeams } from "../budgets.ts";
import { behindCheck, standingDraws } from "../draws.ts";
import { allPlaces, pastElections } from "../geography.ts";
import { scheduleOf } from "../schedules.ts";
import type { Session } from "../session.ts";

export interface StepStatus {
  readonly state: "to-do" | "done" | "out-of-date";
  readonly note: string;
}

export interface Overview {
  readonly name: string;
  readonly jurisdiction: string;
  readonly steps: Readonly<
    Record<"election" | "places" | "results" | "resources" | "schedule" | "deployments", StepStatus>
  >;
}

const step = (done: boolean, note: string, toDo: string): StepStatus =>
  done ? { state: "done", note } : { state: "to-do", note: toDo };

export function overviewMethods(session: Session) {
  return {
    getOverview(): Overview {
      const { workspace } = session;
      const { name, jurisdiction } = readElection(workspace.db);
      const days = readCalendar(workspace.db).map((day) => day.date);
      const places = allPlaces(workspace).length;
      const elections = new Set(pastElections(workspace).map(({ electionDate }) => electionDate)).size;
      const budget = chosenBudget(workspace);
      const teams = budget ? mostTeams(workspace, budget) : 0;
      const saved = scheduleOf(workspace, budget);
      const drawn = standingDraws(workspace).filter((draw) => days.includes(draw.day));
      const drawnNote = `${drawn.length} of ${count(days.length, "day")} drawn`;
      const behind = drawn.some(behindCheck(workspace));
      return {
        name,
        jurisdiction,
        steps: {
          election: step(days.length > 0, count(days.length, "voting day"), "No voting days"),
          places: step(places > 0, count(places, "place"), "Optional"),
          results: step(elections > 0, count(elections, "election"), "None imported"),
          resources: step(budget !== undefined, count(teams, "team"), "No budget"),
          schedule: saved?.outOfDate
            ? { state: "out-of-date", note: "Out of date" }
            : step(saved !== null, shortHash(saved?.hash ?? ""), "Not computed"),
          deployments: behind
            ? { state: "out-of-date", note: "Drawn before a change" }
            : step(drawn.length > 0 && drawn.length === days.length, drawnNote, drawnNote),
        },
      };
    },
  };
}
