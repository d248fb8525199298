import { z } from "zod";
import type { PrecinctName } from "../../import/types.ts";
import { LIMITS } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import type { Table } from "../../report/types.ts";
import { precinctKey, precinctLabeller } from "../../geography/links.ts";
import { PLACE_KINDS, PLACE_RULES, type Place, type PlaceRule } from "../../geography/places.ts";
import { readCalendar, replaceCalendar } from "../../store/election.ts";
import { deletePlace, insertPlaces, readPlaceRules, setPlaceRule, updatePlace } from "../../store/places.ts";
import type { Db } from "../../store/sql.ts";
import { exportTable, tableFormat } from "../exports.ts";
import { allPlaces, todaysPrecincts } from "../geography.ts";
import { byId, key, method, name, text } from "../method.ts";
import type { Session } from "../session.ts";

export type PlaceView = Omit<Place, "serves"> & {
  /** How many of today's precincts it serves. */
  readonly serves: number;
  readonly rule: PlaceRule | null;
};

export interface PrecinctView extends PrecinctName {
  readonly key: string;
  readonly label: string;
}

const placeSchema = z.object({
  id: key.nullable(),
  name,
  address: text,
  region: text,
  latitude: z.number().min(-90).max(90).nullable(),
  longitude: z.number().min(-180).max(180).nullable(),
  kind: z.enum(PLACE_KINDS),
  precincts: z
    .array(z.object({ name: key, county: key.nullable() }))
    .max(LIMITS.sites)
    .readonly(),
});

/** A precinct that stood as its own place hands its rule and its days to the listed place that replaces it. */
function inherit(db: Db, oldId: string, newId: string): void {
  setPlaceRule(db, newId, readPlaceRules(db).get(oldId) ?? null);
  setPlaceRule(db, oldId, null);
  const days = readCalendar(db).map((day) => ({
    ...day,
    places: day.places?.map((id) => (id === oldId ? newId : id)) ?? null,
  }));
  replaceCalendar(db, days);
}

/** A row per precinct served, in the layout that the importer reads back. */
function placesTable(places: readonly Place[]): Table {
  return {
    headings: ["Name", "Address", "Region", "County", "Latitude", "Longitude", "Precinct"],
    rows: places.flatMap(({ name, address, region, latitude, longitude, precincts }) =>
      (precincts.length > 0 ? precincts : [{ name: "", county: null }]).map((precinct) => [
        ...[name, address, region, precinct.county],
        ...[latitude, longitude, precinct.name],
      ]),
    ),
  };
}

export function placeMethods(session: Session) {
  const placeWithId = (id: string): Place => byId(allPlaces(session.workspace), id, "polling place");
  return {
    listPlaces(): PlaceView[] {
      const rules = readPlaceRules(session.workspace.db);
      return allPlaces(session.workspace).map((place) => ({
        ...place,
        serves: place.serves.length,
        rule: rules.get(place.id) ?? null,
      }));
    },

    listPrecincts(): PrecinctView[] {
      const precincts = todaysPrecincts(session.workspace);
      const label = precinctLabeller(precincts);
      return precincts.map((precinct) => ({
        ...precinct,
        key: precinctKey(precinct),
        label: label(precinct),
      }));
    },

    savePlace: method(placeSchema, ({ id, ...details }) => {
      if ((details.latitude === null) !== (details.longitude === null)) {
        throw new Refusal("Enter both the latitude and the longitude, or neither.");
      }
      const before = id === null ? null : placeWithId(id);
      session.workspace.change(
        "edit",
        `Polling place "${details.name}" ${before ? "changed" : "added"}`,
        (db) => {
          if (before?.listed) return updatePlace(db, { ...details, id: before.id });
          const [added] = insertPlaces(db, null, [details]);
          if (before) inherit(db, before.id, added!);
        },
      );
    }),

    deletePlace: method(z.object({ id: key }), ({ id }) => {
      const place = placeWithId(id);
      if (!place.listed)
        throw new Refusal(`"${place.name}" is a precinct in the results, so it cannot be removed.`);
      session.workspace.change("edit", `Polling place "${place.name}" removed`, (db) => deletePlace(db, id));
    }),

    setPlaceRule: method(z.object({ id: key, rule: z.enum(PLACE_RULES).nullable() }), ({ id, rule }) => {
      const detail = `Polling place "${placeWithId(id).name}": ${rule ? `${rule} gets a team` : "left to the schedule"}`;
      session.workspace.change("edit", detail, (db) => setPlaceRule(db, id, rule));
    }),

    exportPlaces: method(z.object({ format: tableFormat }), ({ format }) =>
      exportTable(session.workspace, "Polling places", placesTable(allPlaces(session.workspace)), format),
    ),
  };
}
