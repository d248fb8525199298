// Format 1 stored a day's outcome, and its changes in words alone. A sealed draw stays so until it is unlocked.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { describeChange, type Change, type Step } from "./changes.ts";
import { Deployment, type DayPlan } from "./deployment.ts";
import type { DrawnDay } from "./drawn-day.ts";

export const format1Schema = z.object({
  format: z.undefined().optional(),
  day: z.string(),
  daySeed: z.string(),
  salt: z.string(),
  assignments: z.array(
    z.object({
      teamId: z.int().nullable(),
      team: z.string(),
      kind: z.string(),
      contact: z.string(),
      site: z.int().nullable(),
      absent: z.boolean(),
    }),
  ),
  closedSites: z.array(z.int()),
  changes: z.array(
    z.object({ at: z.string(), operator: z.string(), text: z.string(), chosenSite: z.int().nullable() }),
  ),
});
export type Format1Day = z.infer<typeof format1Schema>;

const REASON = " Reason: ";

/** The reason that a change's text ends with, if any. */
export function reasonIn({ text }: Change): string {
  return text.includes(REASON) ? text.slice(text.indexOf(REASON) + REASON.length) : "";
}

/** The steps that a change's words could stand for. */
function candidateSteps(stored: Format1Day, change: Format1Day["changes"][number], now: Deployment): Step[] {
  const named = [...now.teams.keys()].filter((team) =>
    change.text.startsWith(`${now.teams[team]!.team} is `),
  );
  const { chosenSite } = change;
  if (chosenSite !== null) return named.map((team) => ({ kind: "moved", team, site: chosenSite }));
  const site = stored.closedSites[now.closed.size];
  return [
    ...named.map((team): Step => ({ kind: "absent", team, cause: "absence" })),
    ...(site === undefined ? [] : [{ kind: "closed", site, cause: "closure" } as const]),
  ];
}

/** Finds the steps whose replay gives each stored sentence and then the stored outcome. Null where there are none. */
export function fromFormat1(
  stored: Format1Day,
  plan: DayPlan,
  siteNames: readonly string[],
): DrawnDay | null {
  const { day, daySeed, salt, assignments } = stored;
  const teams = assignments.map(({ teamId, team, kind, contact }) => ({
    teamId,
    team,
    kindId: null,
    kind,
    contact,
  }));
  const names = { teams: teams.map(({ team }) => team), sites: siteNames };
  let deployment = new Deployment(plan, daySeed, teams);
  for (const change of stored.changes) {
    const earlier = [...deployment.changes];
    const isFound = candidateSteps(stored, change, deployment).some((step, tried) => {
      if (tried > 0) deployment = new Deployment(plan, daySeed, teams, earlier);
      let words = "";
      deployment.apply(step, change, (moves) => {
        words = describeChange(step, moves, names, "");
        return change.text;
      });
      return change.text === words || change.text.startsWith(words + REASON);
    });
    if (!isFound) return null;
  }
  const replayed = [
    deployment.sites,
    teams.map((_, team) => deployment.absent.has(team)),
    [...deployment.closed.keys()],
  ];
  const outcome = [
    assignments.map(({ site }) => site),
    assignments.map(({ absent }) => absent),
    stored.closedSites,
  ];
  return isDeepStrictEqual(replayed, outcome)
    ? { day, daySeed, salt, teams, changes: deployment.changes, sheets: null }
    : null;
}
