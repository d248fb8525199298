import type { Crew } from "./deployment.ts";

export interface KindBudget {
  readonly kind: string;
  readonly count: number;
  /** The named teams of this kind that work on the day. */
  readonly available: readonly { readonly id: number; readonly name: string; readonly contact: string }[];
}

/** The budget's crews, named where the office has named them and numbered where not; then the spare teams. */
export function crewsFor(budgets: readonly KindBudget[]): Crew[] {
  const taken = new Set(budgets.flatMap(({ available }) => available.map((team) => team.name)));
  const working: Crew[] = [];
  const spare: Crew[] = [];
  for (const { kind, count, available } of budgets) {
    const crews: Crew[] = available.map(({ id, name, contact }) => ({
      teamId: id,
      team: name,
      kind,
      contact,
    }));
    for (let number = crews.length + 1; crews.length < count; number++) {
      const team = `${kind} ${number}`;
      if (!taken.has(team)) crews.push({ teamId: null, team, kind, contact: "" });
    }
    crews.forEach((crew, i) => (i < count ? working : spare).push(crew));
  }
  return [...working, ...spare];
}
