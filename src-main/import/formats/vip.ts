import { groupBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import type { Notes } from "../notes.ts";
import type { PlaceRow } from "../places/buildings.ts";
import { daysBetween } from "../places/open-days.ts";
import { joinOpenings, type Opening } from "../places/opening.ts";
import type { Found } from "../source.ts";
import { headingKey } from "../table/headings.ts";
import { cellAt, type Row, type Table } from "../table/table.ts";
import { quoted, tidy } from "../words.ts";
import { guessPlacesLayout, readPlaces } from "./places.ts";

const FORMAT = "VIP feed";
const FEED_FILES = ["polling_location", "precinct", "precinct_polling_location", "locality"];
/** These have names too common to show that they belong to a feed. */
const FURTHER_FILES = ["early_vote_site", "schedule", "election"];

/** The other files of a Voting Information Project feed, given the name of one. */
export function companionNames(fileName: string): string[] {
  const [, stem = "", extension] = /(?:^|[\\/])([a-z_]+)(\.txt|\.csv)$/i.exec(fileName) ?? [];
  if (!FEED_FILES.includes(stem.toLowerCase())) return [];
  return [...FEED_FILES, ...FURTHER_FILES]
    .filter((name) => name !== stem.toLowerCase())
    .map((name) => `${name}${extension}`);
}

type Part = "locations" | "precincts" | "links" | "localities" | "early sites" | "schedules" | "elections";
type FeedRecord = (field: string) => string;

const fieldsOf = (table: Table): string[] => table.head[0]?.cells.map(headingKey) ?? [];

function feedPart(table: Table): Part | null {
  const fields = fieldsOf(table);
  const has = (...names: string[]): boolean => names.every((name) => fields.includes(name));
  if (has("precinct id", "polling location id") && fields.length <= 3) return "links";
  if (has("id", "name", "locality id")) return "precincts";
  if (has("hours open id", "start date")) return "schedules";
  if (has("id", "date", "state id")) return "elections";
  if (has("id", "name", "state id")) return "localities";
  const hasAddress = has("address location name") || has("address line") || has("structured line 1");
  // An ordinary list has its precincts beside its addresses.
  if (!has("id") || !hasAddress || fields.some((field) => field.startsWith("precinct"))) return null;
  const isEarly = /early.vot/i.test(table.title) || has("start date") || has("voter services");
  return isEarly ? "early sites" : "locations";
}

export function isFeed(tables: readonly Table[]): boolean {
  return tables.some((table) =>
    ["locations", "precincts", "links", "localities"].includes(feedPart(table) ?? ""),
  );
}

async function recordsOf(table: Table | undefined): Promise<FeedRecord[]> {
  if (!table) return [];
  const fields = fieldsOf(table);
  const rows: Row[] = [];
  await table.forEach((row) => rows.push(row));
  return rows.slice(1).map((row) => (field) => tidy(cellAt(row, fields.indexOf(field))));
}

/** Version 3 feeds link in a file of their own; later ones list the ids on each precinct. */
function linksOf(
  links: readonly FeedRecord[],
  precincts: readonly FeedRecord[],
): { precinct: string; location: string }[] {
  return [
    ...links.map((link) => ({ precinct: link("precinct id"), location: link("polling location id") })),
    ...precincts.flatMap((precinct) =>
      precinct("polling location ids")
        .split(" ")
        .filter(Boolean)
        .map((location) => ({ precinct: precinct("id"), location })),
    ),
  ];
}

/** "19:00:00-05:00" as "7:00 PM". */
function clockTime(time: string): string {
  const [, hour, minute] = /^(\d\d?):(\d\d)/.exec(time) ?? [];
  return hour ? `${Number(hour) % 12 || 12}:${minute} ${Number(hour) % 24 < 12 ? "AM" : "PM"}` : time;
}

function openingOf(schedule: FeedRecord): Opening {
  const first = findDate(schedule("start date"));
  return {
    openDays: first ? daysBetween(first, findDate(schedule("end date")) ?? first) : null,
    hours: [schedule("start time"), schedule("end time")].filter(Boolean).map(clockTime).join(" to "),
  };
}

/** The precincts that each location serves. */
function precinctsServed(
  links: ReturnType<typeof linksOf>,
  precincts: readonly FeedRecord[],
  locations: readonly FeedRecord[],
  notes: Notes,
): Map<string, FeedRecord[]> {
  if (links.length === 0 || precincts.length === 0) {
    const message =
      "The precincts served are unknown. Import precinct.txt and precinct_polling_location.txt together with this file.";
    notes.problem("missing file", "", message);
  }
  if (precincts.length === 0) return new Map();
  const byId = new Map(precincts.map((precinct) => [precinct("id"), precinct]));
  const ids = new Set(locations.map((location) => location("id")));
  const sound = links.filter(({ precinct, location }) => {
    if (byId.has(precinct) && ids.has(location)) return true;
    const message = `Precinct ${quoted(precinct)} is linked to polling location ${quoted(location)}, but the feed lacks one of them.`;
    notes.problem("broken link", "", message);
    return false;
  });
  const linked = new Set(sound.map((link) => link.precinct));
  for (const precinct of precincts)
    if (!linked.has(precinct("id"))) notes.leaveOut(precinct("name"), "The precinct has no polling place");
  const byLocation = [...groupBy(sound, (link) => link.location)];
  return new Map(byLocation.map(([id, own]) => [id, own.flatMap((link) => byId.get(link.precinct) ?? [])]));
}

/** A polling place may have a drop box too. It is known by being some precinct's only location on election day. */
function soleLocations(
  locations: readonly FeedRecord[],
  served: ReadonlyMap<string, FeedRecord[]>,
): Set<string> {
  const isYes = (cell: string): boolean => /^(true|yes|1)$/i.test(cell);
  const uses = locations
    .filter((location) => !isYes(location("is early voting")) && !/\bbox\b|\bdrop/i.test(location("name")))
    .flatMap((location) =>
      (served.get(location("id")) ?? []).map((precinct) => ({ precinct, id: location("id") })),
    )
    .filter(({ precinct }) => !isYes(precinct("is mail only") || precinct("mail only")));
  const byPrecinct = [...groupBy(uses, ({ precinct }) => precinct).values()];
  return new Set(byPrecinct.filter((own) => own.length === 1).map(([{ id }]) => id));
}

async function earlySites(table: Table | undefined, notes: Notes): Promise<PlaceRow[]> {
  const layout = table && guessPlacesLayout(table);
  const rows = layout ? await readPlaces(table, layout, notes) : [];
  return rows.map((item) => ({ ...item, place: item.place && { ...item.place, kind: "early" } }));
}

/** Polling places with the precincts that they serve. None, with the reason noted, without polling_location.txt. */
export async function readFeed(tables: readonly Table[], notes: Notes): Promise<Found> {
  const part = (wanted: Part): Table | undefined => tables.find((table) => feedPart(table) === wanted);
  const table = part("locations");
  const layout = table && guessPlacesLayout(table);
  if (!table || !layout) {
    const message =
      "This is part of a VIP feed, and has no addresses. Import it together with polling_location.txt.";
    notes.explainEmptiness("", message);
    return { format: FORMAT, date: null };
  }
  const [locations, precincts] = [await recordsOf(table), await recordsOf(part("precincts"))];
  const localities = await recordsOf(part("localities"));
  const counties = new Map(localities.map((locality) => [locality("id"), locality("name")]));
  const schedules = groupBy(await recordsOf(part("schedules")), (schedule) => schedule("hours open id"));
  const date = findDate((await recordsOf(part("elections")))[0]?.("date") ?? "");
  const served = precinctsServed(
    linksOf(await recordsOf(part("links")), precincts),
    precincts,
    locations,
    notes,
  );
  const sole = soleLocations(locations, served);
  const fields = fieldsOf(table);
  const field = (row: Row, name: string): string => cellAt(row, fields.indexOf(name));

  function withLinks({ row, place }: PlaceRow): PlaceRow["place"] {
    if (!place) return null;
    const own = served.get(field(row, "id")) ?? [];
    const [first] = own;
    const { openDays, hours } = joinOpenings(
      (schedules.get(field(row, "hours open id")) ?? []).map(openingOf),
    );
    // In the specification, a location is for election day unless it is marked otherwise.
    const kind = place.kind ?? "precinct";
    return {
      ...place,
      county:
        (first && (counties.get(first("locality id")) ?? /^(.+ county) /i.exec(first("name"))?.[1])) ??
        place.county,
      precincts: own.map((precinct) => precinct("name") || precinct("number")),
      precinctCodes: own.map((precinct) => precinct("number")),
      kind,
      openDays: kind === "precinct" ? null : openDays,
      hours: hours || place.hours,
      code: field(row, "id"),
    };
  }

  const rows = await readPlaces(table, layout, notes, (row) => sole.has(field(row, "id")));
  const linked = rows.map((item) => ({ ...item, place: withLinks(item) }));
  const all = [...linked, ...(await earlySites(part("early sites"), notes))];
  return { format: FORMAT, date, placeRows: all.map((item) => ({ ...item, election: date ?? "" })) };
}
