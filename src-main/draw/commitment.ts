import { hashFields } from "../hash.ts";
import type { Plan } from "../solver/model/types.ts";

// Frozen: docs/draws.md specifies these hashes, and published commitments depend on them.

/** What a draw depends on, besides its seed. */
export interface DrawnPart {
  readonly days: readonly string[];
  readonly sites: readonly string[];
  readonly plan: Plan;
}

export interface DaySecret {
  readonly day: string;
  readonly daySeed: string;
  readonly salt: string;
}

/** Languages print fractions differently, but agree on their bits. */
function doubleBits(value: number): string {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return bytes.toString("hex");
}

export function counted<T>(items: readonly T[]): (T | number)[] {
  return [items.length, ...items];
}

export function hashPart({ days, sites, plan }: DrawnPart): string {
  const patterns = plan.flatMap(({ probability, picks }) => [
    doubleBits(probability),
    picks.length,
    ...picks.flatMap((pick) => [pick.count, ...counted(pick.sites)]),
  ]);
  return hashFields(["pollwarden-part/1", ...counted(days), ...counted(sites), plan.length, ...patterns]);
}

export function hashSchedule(partHashes: readonly string[]): string {
  return hashFields(["pollwarden-schedule/1", ...counted(partHashes)]);
}

export function commit(scheduleHash: string, { day, daySeed, salt }: DaySecret): string {
  return hashFields(["pollwarden-commitment/1", salt, daySeed, scheduleHash, day]);
}
