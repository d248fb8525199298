import { z } from "zod";
import {
  PLACE_KINDS,
  PLACE_RULES,
  type ListedPlace,
  type PlaceDetails,
  type PlaceRule,
} from "../geography/places.ts";
import { precinctNameSchema } from "./results.ts";
import { all, json, run, toJson, type Db } from "./sql.ts";

const placeRow = z.object({
  id: z.string(),
  name: z.string(),
  address: z.string(),
  region: z.string(),
  latitude: z.number().nullable(),
  longitude: z.number().nullable(),
  kind: z.enum(PLACE_KINDS),
  precincts: json(z.array(precinctNameSchema)),
});

const PLACE_ID = "'place:' || id";

export function listPlaces(db: Db): ListedPlace[] {
  return all(
    db,
    placeRow,
    `SELECT ${PLACE_ID} AS id, name, address, region, latitude, longitude, kind, precincts
     FROM places ORDER BY places.id`,
  );
}

/** Gives their ids. `importId` is null for places entered by hand. */
export function insertPlaces(db: Db, importId: number | null, places: readonly PlaceDetails[]): string[] {
  const insert = db.prepare(
    `INSERT INTO places (import_id, name, address, region, latitude, longitude, kind, precincts)
     VALUES (:importId, :name, :address, :region, :latitude, :longitude, :kind, :precincts)
     RETURNING ${PLACE_ID}`,
  );
  insert.pluck();
  return places.map((place) =>
    String(insert.get({ ...place, importId, precincts: toJson(place.precincts) })),
  );
}

export function updatePlace(db: Db, place: ListedPlace): void {
  run(
    db,
    `UPDATE places SET name = :name, address = :address, region = :region, latitude = :latitude,
       longitude = :longitude, kind = :kind, precincts = :precincts
     WHERE ${PLACE_ID} = :id`,
    { ...place, precincts: toJson(place.precincts) },
  );
}

export function deletePlace(db: Db, id: string): void {
  run(db, `DELETE FROM places WHERE ${PLACE_ID} = ?`, id);
  setPlaceRule(db, id, null);
}

export function readPlaceRules(db: Db): Map<string, PlaceRule> {
  const row = z.object({ id: z.string(), rule: z.enum(PLACE_RULES) });
  const rules = all(db, row, "SELECT place_id AS id, rule FROM place_rules");
  return new Map(rules.map(({ id, rule }) => [id, rule]));
}

export function setPlaceRule(db: Db, id: string, rule: PlaceRule | null): void {
  if (rule === null) run(db, "DELETE FROM place_rules WHERE place_id = ?", id);
  else run(db, "INSERT OR REPLACE INTO place_rules VALUES (?, ?)", id, rule);
}
