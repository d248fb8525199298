import { z } from "zod";

/** A team's place in a day's order. A named team's details are looked up by id; these serve once it is gone. */
export const drawnTeamSchema = z
  .object({
    /** Null for a numbered team, which only the budget gives. */
    teamId: z.int().nullable(),
    team: z.string(),
    /** Null where only the kind's name was stored. */
    kindId: z.int().nullable(),
    kind: z.string(),
    /** For a numbered team: the named one whose day off or removal left its turn free. */
    inPlaceOf: z.int().optional(),
    /** Only from format 1, which kept no other trace of a removed team. */
    contact: z.string().optional(),
  })
  .readonly();
export type DrawnTeam = z.infer<typeof drawnTeamSchema>;

export interface KindBudget {
  readonly kindId: number | null;
  readonly kind: string;
  readonly count: number;
  /** The named teams of this kind that work on the day. */
  readonly available: readonly { readonly id: number; readonly name: string }[];
  /** The ids of the others. */
  readonly away?: readonly number[];
}

/** Such as "Observer 3": the first name from that number on that nobody has, in any case. */
export function numberedName(kind: string, from: number, taken: ReadonlySet<string>): string {
  let number = from;
  while (taken.has(`${kind} ${number}`.toLowerCase())) number++;
  return `${kind} ${number}`;
}

/** A numbered team's name once its kind has another. */
export function withKindRenamed(team: string, kind: string, renamed: string): string {
  return team.startsWith(`${kind} `) && /^\d+$/.test(team.slice(kind.length + 1))
    ? renamed + team.slice(kind.length)
    : team;
}

/** The budget's teams, named where the office has named them and numbered where not; then the spare ones. */
export function teamsFor(budgets: readonly KindBudget[], officeNames: readonly string[] = []): DrawnTeam[] {
  const taken = new Set(officeNames.map((name) => name.toLowerCase()));
  const working: DrawnTeam[] = [];
  const spare: DrawnTeam[] = [];
  for (const { kindId, kind, count, available, away = [] } of budgets) {
    const teams = available.map(({ id, name }): DrawnTeam => ({ teamId: id, team: name, kindId, kind }));
    while (teams.length < count) {
      const team = numberedName(kind, teams.length + 1, taken);
      taken.add(team.toLowerCase());
      teams.push({ teamId: null, team, kindId, kind, inPlaceOf: away[teams.length - available.length] });
    }
    teams.forEach((team, i) => (i < count ? working : spare).push(team));
  }
  return [...working, ...spare];
}

export function isSameKind(a: DrawnTeam, b: DrawnTeam): boolean {
  return a.kindId === null || b.kindId === null ? a.kind === b.kind : a.kindId === b.kindId;
}
