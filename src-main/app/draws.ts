import type { DaySites } from "../draw/changes.ts";
import { deploymentSchema, type Deployment } from "../draw/deployment.ts";
import { seal, unseal } from "../draw/seal.ts";
import { Refusal } from "../refusal.ts";
import type { DayContent } from "../report/types.ts";
import { dayContent } from "../schedule/postings.ts";
import type { SchedulePart } from "../schedule/types.ts";
import { listDraws, type Draw, type StoredDeployment } from "../store/draws.ts";
import { activeSeal } from "../store/seals.ts";
import { json, parseStored } from "../store/sql.ts";
import { longDate } from "../words.ts";
import { chosenBudget } from "./budgets.ts";
import { savedSchedule, scheduleOf, type SavedSchedule } from "./schedules.ts";
import type { Workspace } from "./workspace.ts";

const PADDING = 4096;

export interface OpenDraw {
  readonly draw: Draw;
  readonly deployment: Deployment;
  readonly saved: SavedSchedule;
  readonly part: SchedulePart;
  readonly sites: DaySites;
}

export function partOn({ schedule }: SavedSchedule, day: string): SchedulePart {
  const part = schedule.parts.find(({ days }) => days.includes(day));
  if (!part) throw new Refusal(`The schedule does not cover ${longDate(day)}.`);
  return part;
}

export function inTheClear(deployment: Deployment): StoredDeployment {
  return { sealId: null, deployment: JSON.stringify(deployment) };
}

/** Null where the workspace has no passphrase. Refuses while it is locked. */
export function activeKey({ db, keys }: Workspace): { sealId: number; key: Buffer } | null {
  const active = activeSeal(db);
  if (!active) return null;
  const key = keys.get(active.id);
  if (!key) throw new Refusal("The deployments are sealed. Enter the passphrase under Deployments first.");
  return { sealId: active.id, key };
}

/** Sealed, if the workspace has a passphrase. */
export function storedForm(
  workspace: Workspace,
  deployment: Deployment,
  commitment: string,
): StoredDeployment {
  const active = activeKey(workspace);
  if (!active) return inTheClear(deployment);
  const text = JSON.stringify(deployment);
  // Padded, since the length would hint at how many digits the sites' numbers have.
  const padded = text.padEnd(Math.ceil(text.length / PADDING) * PADDING);
  return { sealId: active.sealId, deployment: seal(active.key, padded, commitment) };
}

export function isReadable({ keys }: Workspace, { sealId }: Draw): boolean {
  return sealId === null || keys.has(sealId);
}

export function openDraw(workspace: Workspace, draw: Draw): OpenDraw {
  if (!isReadable(workspace, draw)) {
    throw new Refusal(`${longDate(draw.day)} is sealed. Enter the passphrase under Deployments first.`);
  }
  const key = workspace.keys.get(draw.sealId ?? 0);
  const text = key ? unseal(key, draw.deployment, draw.commitment) : draw.deployment;
  const saved = savedSchedule(workspace, draw.scheduleId);
  const part = partOn(saved, draw.day);
  const sites = { names: part.places.map((place) => place.name), coverage: part.result.coverage };
  return { draw, deployment: parseStored(json(deploymentSchema), text), saved, part, sites };
}

/** Each day's latest. */
export function standingDraws({ db }: Workspace): Draw[] {
  return listDraws(db).filter((draw) => !draw.replaced);
}

export function openDay(workspace: Workspace, day: string): OpenDraw {
  const draw = standingDraws(workspace).find((candidate) => candidate.day === day);
  if (!draw) throw new Refusal(`${longDate(day)} has not been drawn yet.`);
  return openDraw(workspace, draw);
}

/** Tells whether the schedule, or one of its inputs, has changed since a draw whose day is still open. */
export function behindCheck(workspace: Workspace): (draw: Draw) => boolean {
  const current = scheduleOf(workspace, chosenBudget(workspace));
  const inForce = current && !current.outOfDate ? current.hash : null;
  return (draw) => draw.revealedAt === null && savedSchedule(workspace, draw.scheduleId).hash !== inForce;
}

export function contentOf({ deployment, saved, part }: OpenDraw): DayContent {
  return dayContent(deployment, part, saved.hash);
}
