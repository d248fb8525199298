import { z } from "zod";
import { all, json, run, toJson, type Db } from "./sql.ts";

const kindRow = z.object({ id: z.int(), name: z.string() });
export type ResourceKind = Readonly<z.infer<typeof kindRow>>;

const teamRow = z.object({
  id: z.int(),
  kindId: z.int(),
  name: z.string(),
  contact: z.string(),
  daysOff: json(z.array(z.string())),
});
export type Team = Readonly<z.infer<typeof teamRow>>;

/** A row to save: a null id makes a new one. */
export type Unsaved<T> = Omit<T, "id"> & { readonly id: number | null };

export function listKinds(db: Db): ResourceKind[] {
  return all(db, kindRow, "SELECT id, name FROM resource_kinds ORDER BY id");
}

export function saveKind(db: Db, kind: Unsaved<ResourceKind>): number {
  const sql = "INSERT INTO resource_kinds VALUES (:id, :name) ON CONFLICT (id) DO UPDATE SET name = :name";
  const inserted = run(db, sql, kind);
  return kind.id ?? inserted;
}

export function deleteKind(db: Db, id: number): void {
  run(db, "DELETE FROM resource_kinds WHERE id = ?", id);
}

export function listTeams(db: Db): Team[] {
  return all(
    db,
    teamRow,
    "SELECT id, kind_id AS kindId, name, contact, days_off AS daysOff FROM teams ORDER BY id",
  );
}

export function saveTeam(db: Db, team: Unsaved<Team>): void {
  run(db, "INSERT OR REPLACE INTO teams VALUES (:id, :kindId, :name, :contact, :daysOff)", {
    ...team,
    daysOff: toJson(team.daysOff),
  });
}

export function deleteTeam(db: Db, id: number): void {
  run(db, "DELETE FROM teams WHERE id = ?", id);
}
