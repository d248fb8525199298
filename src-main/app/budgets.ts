import { crewsFor } from "../draw/crews.ts";
import type { Crew } from "../draw/deployment.ts";
import { listBudgets, type Budget } from "../store/budgets.ts";
import { readCalendar } from "../store/election.ts";
import { listKinds, listTeams } from "../store/teams.ts";
import type { Workspace } from "./workspace.ts";

/** The one that deployments are drawn for. The others are alternatives. */
export function chosenBudget({ db }: Workspace): Budget | undefined {
  const budgets = listBudgets(db);
  return budgets.find((budget) => budget.chosen) ?? budgets[0];
}

export function teamsOfKind({ lines }: Pick<Budget, "lines">, kindId: number, day: string): number {
  const ofKind = lines.filter((line) => line.kindId === kindId);
  return (ofKind.find((line) => line.day === day) ?? ofKind.find((line) => line.day === null))?.teams ?? 0;
}

export function teamsOn(budget: Pick<Budget, "lines">, day: string): number {
  const kinds = new Set(budget.lines.map((line) => line.kindId));
  return [...kinds].reduce((sum, kindId) => sum + teamsOfKind(budget, kindId, day), 0);
}

/** On the busiest voting day. */
export function mostTeams({ db }: Workspace, budget: Pick<Budget, "lines">): number {
  return Math.max(0, ...readCalendar(db).map(({ date }) => teamsOn(budget, date)));
}

export function crewsOn({ db }: Workspace, budget: Budget, day: string): Crew[] {
  const working = listTeams(db).filter((team) => !team.daysOff.includes(day));
  return crewsFor(
    listKinds(db).map((kind) => ({
      kind: kind.name,
      count: teamsOfKind(budget, kind.id, day),
      available: working.filter((team) => team.kindId === kind.id),
    })),
  );
}
