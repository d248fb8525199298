import { commit } from "../draw/commitment.ts";
import type { Assignment, Deployment } from "../draw/deployment.ts";
import type { DayContent, Posting } from "../report/types.ts";
import type { SchedulePart } from "./types.ts";

/** Null for a team that is absent or on standby. */
function postingOf({ team, kind, contact, site }: Assignment, part: SchedulePart): Posting | null {
  const place = site === null ? undefined : part.places[site];
  return place
    ? { team, kind, contact, place: place.name, address: place.address, region: place.region }
    : null;
}

export function dayContent(deployment: Deployment, part: SchedulePart, scheduleHash: string): DayContent {
  return {
    day: deployment.day,
    scheduleHash,
    commitment: commit(scheduleHash, deployment),
    postings: deployment.assignments.flatMap((assignment) => postingOf(assignment, part) ?? []),
  };
}
