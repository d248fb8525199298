import { hashPart, hashSchedule, type DrawnPart } from "../draw/commitment.ts";
import type { Schedule, SchedulePart } from "./types.ts";

export function drawnPart({ days, places, result }: SchedulePart): DrawnPart {
  return { days, sites: places.map((place) => place.name), plan: result.plan };
}

export function partHashes(schedule: Schedule): string[] {
  return schedule.parts.map((part) => hashPart(drawnPart(part)));
}

/** The hash that commitments cover and that every printed page shows. */
export function scheduleHash(schedule: Schedule): string {
  return hashSchedule(partHashes(schedule));
}
