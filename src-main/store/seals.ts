import { z } from "zod";
import { all, flag, run, type Db } from "./sql.ts";

const sealRow = z.object({ id: z.int(), salt: z.string(), proof: z.string(), active: flag });
export type Seal = Readonly<z.infer<typeof sealRow>>;

/** At most one is active. The others were lifted, or set aside when their passphrase was lost. */
export function listSeals(db: Db): Seal[] {
  return all(db, sealRow, "SELECT id, salt, proof, active FROM seals ORDER BY id");
}

export function activeSeal(db: Db): Seal | undefined {
  return listSeals(db).find((entry) => entry.active);
}

export function insertSeal(db: Db, salt: string, proof: string): number {
  return run(db, "INSERT INTO seals (salt, proof, active) VALUES (?, ?, 1)", salt, proof);
}

/** Keeps only the seals that some draw still lies under. */
export function retireSeals(db: Db): void {
  run(db, "UPDATE seals SET active = 0");
  run(db, "DELETE FROM seals WHERE NOT EXISTS (SELECT 1 FROM draws WHERE seal_id = seals.id)");
}
