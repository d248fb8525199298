import { z } from "zod";
import { Refusal } from "../refusal.ts";
import type { Assignment, Deployment } from "./deployment.ts";
import { Stream } from "./stream.ts";

const index = z.int().min(0);

/** `team` indexes the deployment's assignments. */
export const changeRequestSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("absent"), team: index }),
  z.object({ kind: z.literal("closed"), site: index }),
  z.object({ kind: z.literal("moved"), team: index, site: index }),
]);
export type ChangeRequest = z.infer<typeof changeRequestSchema>;

/** The day's sites, with the schedule's coverage of each. */
export interface DaySites {
  readonly names: readonly string[];
  readonly coverage: readonly number[];
}

interface Effect {
  readonly text: string;
  readonly updates: readonly (readonly [Assignment, Partial<Assignment>])[];
}

function teamAt(deployment: Deployment, team: number): Assignment {
  const assignment = deployment.assignments[team];
  if (!assignment) throw new Refusal("That team is not in this deployment.");
  return assignment;
}

function openSiteName(deployment: Deployment, sites: DaySites, site: number): string {
  const name = sites.names[site];
  if (name === undefined) throw new Refusal("That polling place is not open on this day.");
  if (deployment.closedSites.includes(site)) throw new Refusal(`${name} has closed for the day.`);
  return name;
}

function markAbsent(deployment: Deployment, sites: DaySites, team: number): Effect {
  const gone = teamAt(deployment, team);
  if (gone.absent) throw new Refusal(`${gone.team} is already marked absent.`);
  const leave = [gone, { site: null, absent: true }] as const;
  if (gone.site === null) return { text: `${gone.team} is absent.`, updates: [leave] };
  const standby = deployment.assignments.filter((other) => other.site === null && !other.absent);
  const relief = standby.find((other) => other.kind === gone.kind) ?? standby[0];
  const place = sites.names[gone.site];
  return relief
    ? {
        text: `${gone.team} is absent. ${relief.team} takes over ${place}.`,
        updates: [leave, [relief, { site: gone.site }]],
      }
    : { text: `${gone.team} is absent. With no team on standby, ${place} is uncovered.`, updates: [leave] };
}

function closeSite(deployment: Deployment, sites: DaySites, site: number): Effect {
  const closed = `${openSiteName(deployment, sites, site)} has closed.`;
  const freed = deployment.assignments.find((assignment) => assignment.site === site);
  if (!freed) return { text: closed, updates: [] };
  const taken = new Set([...deployment.closedSites, ...deployment.assignments.map((other) => other.site)]);
  const chanceOf = (other: number): number => sites.coverage[other] ?? 0;
  const open = [...sites.names.keys()].filter((other) => !taken.has(other) && chanceOf(other) > 1e-9);
  if (open.length === 0) {
    return { text: `${closed} ${freed.team} goes on standby.`, updates: [[freed, { site: null }]] };
  }
  // Drawn by coverage, since the next most important place would be easy to guess.
  const next = new Stream(deployment.daySeed, `change-${deployment.changes.length}`).weighted(open, chanceOf);
  return {
    text: `${closed} ${freed.team} is drawn again, to ${sites.names[next]}.`,
    updates: [[freed, { site: next }]],
  };
}

function moveTeam(deployment: Deployment, sites: DaySites, team: number, site: number): Effect {
  const moved = teamAt(deployment, team);
  const name = openSiteName(deployment, sites, site);
  const holder = deployment.assignments.find((assignment) => assignment.site === site);
  if (holder) throw new Refusal(`${holder.team} is already at ${name}.`);
  const from = moved.site === null ? "" : ` from ${sites.names[moved.site]}`;
  return {
    text: `${moved.team} is moved by hand${from} to ${name}.`,
    updates: [[moved, { site, absent: false }]],
  };
}

function effectOf(deployment: Deployment, sites: DaySites, request: ChangeRequest): Effect {
  switch (request.kind) {
    case "absent":
      return markAbsent(deployment, sites, request.team);
    case "closed":
      return closeSite(deployment, sites, request.site);
    case "moved":
      return moveTeam(deployment, sites, request.team, request.site);
  }
}

export function applyChange(
  deployment: Deployment,
  sites: DaySites,
  request: ChangeRequest,
  stamp: { readonly at: string; readonly operator: string; readonly reason: string },
): Deployment {
  const effect = effectOf(deployment, sites, request);
  const updates = new Map(effect.updates);
  const change = {
    at: stamp.at,
    operator: stamp.operator,
    text: stamp.reason === "" ? effect.text : `${effect.text} Reason: ${stamp.reason}`,
    chosenSite: request.kind === "moved" ? request.site : null,
  };
  return {
    ...deployment,
    assignments: deployment.assignments.map((assignment) => ({ ...assignment, ...updates.get(assignment) })),
    closedSites: [...deployment.closedSites, ...(request.kind === "closed" ? [request.site] : [])],
    changes: [...deployment.changes, change],
  };
}
