import { z } from "zod";
import type { Plan } from "../solver/model/types.ts";
import { drawSites } from "./draw.ts";
import { deriveDaySeed, randomHex } from "./seed.ts";
import { Stream } from "./stream.ts";

const crewSchema = z.object({
  /** Null for a place in the budget that no named team fills. */
  teamId: z.int().nullable(),
  team: z.string(),
  kind: z.string(),
  contact: z.string(),
});
export type Crew = Readonly<z.infer<typeof crewSchema>>;

const assignmentSchema = crewSchema.extend({
  /** Null while the team is on standby or absent. */
  site: z.int().nullable(),
  absent: z.boolean(),
});
export type Assignment = Readonly<z.infer<typeof assignmentSchema>>;

const changeSchema = z.object({
  at: z.string(),
  operator: z.string(),
  text: z.string(),
  /** The site that someone chose by hand, if the change was such a choice. */
  chosenSite: z.int().nullable(),
});

/** All that is secret about one day, in the form that workspaces store. */
export const deploymentSchema = z
  .object({
    day: z.string(),
    daySeed: z.string(),
    salt: z.string(),
    assignments: z.array(assignmentSchema).readonly(),
    closedSites: z.array(z.int()).readonly(),
    changes: z.array(changeSchema).readonly(),
  })
  .readonly();
export type Deployment = z.infer<typeof deploymentSchema>;

/**
 * Draws a day and deals its sites to the first crews at random, so that following one team reveals nothing.
 * Crews beyond the drawn sites are on standby.
 */
export function drawDeployment(plan: Plan, seed: string, day: string, crews: readonly Crew[]): Deployment {
  const daySeed = deriveDaySeed(seed, day);
  const sites = drawSites(plan, daySeed);
  if (sites.length > crews.length) throw new Error("The plan needs more teams than the budget has");
  const dealt = new Stream(daySeed, "teams").sample(sites, sites.length);
  const assignments = crews.map((crew, i) => ({ ...crew, site: dealt[i] ?? null, absent: false }));
  return { day, daySeed, salt: randomHex(), assignments, closedSites: [], changes: [] };
}
