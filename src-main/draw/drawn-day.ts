import { z } from "zod";
import { hashFields } from "../hash.ts";
import { changeSchema } from "./changes.ts";
import { deriveDaySeed, randomHex } from "./seed.ts";
import { sheetsSchema } from "./sheets.ts";
import { drawnTeamSchema, type DrawnTeam } from "./teams.ts";

const drawnDaySchema = z.object({
  day: z.string(),
  daySeed: z.string(),
  salt: z.string(),
  /** In the order in which the drawn sites are dealt. */
  teams: z.array(drawnTeamSchema).readonly(),
  changes: z.array(changeSchema).readonly(),
  /** Null until the day is first printed. */
  sheets: sheetsSchema.nullable(),
});
/** All that is secret about one draw. Who goes where is not stored: it is replayed from this. */
export type DrawnDay = Readonly<z.infer<typeof drawnDaySchema>>;

const replayedSchema = drawnDaySchema.pick({ teams: true, changes: true });
export const storedDaySchema = drawnDaySchema.extend({ format: z.literal(2), checksum: z.string() });

export function drawDay(seed: string, day: string, teams: readonly DrawnTeam[]): DrawnDay {
  return { day, daySeed: deriveDaySeed(seed, day), salt: randomHex(), teams, changes: [], sheets: null };
}

/** Covers what the replay needs and the commitment does not: the teams, the changes, and which place each site is. */
export function checksumOf({ salt, teams, changes }: DrawnDay, placeIds: readonly string[]): string {
  return hashFields([
    "pollwarden-day/2",
    salt,
    JSON.stringify(placeIds),
    // Parsing puts the fields in one order.
    JSON.stringify(replayedSchema.parse({ teams, changes })),
  ]);
}

export function storedText(drawn: DrawnDay, placeIds: readonly string[]): string {
  return JSON.stringify({ ...drawn, format: 2, checksum: checksumOf(drawn, placeIds) });
}
