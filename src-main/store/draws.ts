import { z } from "zod";
import { all, flag, run, type Db } from "./sql.ts";

const drawRow = z.object({
  id: z.int(),
  day: z.string(),
  scheduleId: z.int(),
  drawnAt: z.string(),
  operator: z.string(),
  source: z.enum(["system", "dice"]),
  commitment: z.string(),
  /** The election's at the time. Null only until an upgrade is finished. */
  timeZone: z.string().nullable(),
  redrawReason: z.string().nullable(),
  revealedAt: z.string().nullable(),
  sealId: z.int().nullable(),
  /** JSON, encrypted where `sealId` is set. */
  deployment: z.string(),
  /** A later draw of the same day stands in its place. */
  replaced: flag,
});
export type Draw = Readonly<z.infer<typeof drawRow>>;
export type StoredDeployment = Pick<Draw, "sealId" | "deployment">;

export function listDraws(db: Db): Draw[] {
  return all(
    db,
    drawRow,
    `SELECT id, day, schedule_id AS scheduleId, drawn_at AS drawnAt, operator, source, commitment,
       redraw_reason AS redrawReason, revealed_at AS revealedAt, seal_id AS sealId, deployment, time_zone AS timeZone,
       id < max(id) OVER (PARTITION BY day) AS replaced
     FROM draws ORDER BY day, id`,
  );
}

export function insertDraw(db: Db, draw: Omit<Draw, "id" | "revealedAt" | "replaced">): void {
  run(
    db,
    `INSERT INTO draws (day, schedule_id, drawn_at, operator, source, commitment, redraw_reason, seal_id, deployment, time_zone)
     VALUES (:day, :scheduleId, :drawnAt, :operator, :source, :commitment, :redrawReason, :sealId, :deployment, :timeZone)`,
    draw,
  );
}

export function updateDeployment(db: Db, id: number, { sealId, deployment }: StoredDeployment): void {
  run(db, "UPDATE draws SET seal_id = ?, deployment = ? WHERE id = ?", sealId, deployment, id);
}

export function setMissingTimeZones(db: Db, timeZone: string): void {
  run(db, "UPDATE draws SET time_zone = ? WHERE time_zone IS NULL", timeZone);
}

export function markRevealed(db: Db, id: number, at: string): void {
  run(db, "UPDATE draws SET revealed_at = ? WHERE id = ?", at, id);
}
