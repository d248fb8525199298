import { groupBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import type { PlaceRow } from "../places/buildings.ts";
import { headingKey } from "../table/headings.ts";
import { cellAt, type Row, type Table } from "../table/table.ts";
import { quoted, tidy } from "../words.ts";
import { guessPlacesLayout, readPlaces } from "./places.ts";

const FEED_FILES = ["polling_location", "precinct", "precinct_polling_location", "locality"];

/** The other files of a Voting Information Project feed, given the name of one. */
export function companionNames(fileName: string): string[] {
  const [, stem = "", extension] = /(?:^|[\\/])([a-z_]+)(\.txt|\.csv)$/i.exec(fileName) ?? [];
  if (!FEED_FILES.includes(stem.toLowerCase())) return [];
  return FEED_FILES.filter((name) => name !== stem.toLowerCase()).map((name) => `${name}${extension}`);
}

type Part = "locations" | "precincts" | "links" | "localities";
type FeedRecord = (field: string) => string;

const fieldsOf = (table: Table): string[] => table.head[0]?.cells.map(headingKey) ?? [];

export function feedPart(table: Table): Part | null {
  const fields = fieldsOf(table);
  const has = (...names: string[]): boolean => names.every((name) => fields.includes(name));
  if (has("precinct id", "polling location id") && fields.length <= 3) return "links";
  if (has("id", "name", "locality id")) return "precincts";
  if (has("id", "name", "state id")) return "localities";
  const hasAddress = has("address location name") || has("address line") || has("structured line 1");
  // The feed's early-voting sites have addresses too, and an ordinary list has its precincts beside them.
  const isOther =
    /early.vot/i.test(table.title) ||
    fields.some((field) => /^(start date|voter services|precinct)/.test(field));
  return has("id") && hasAddress && !isOther ? "locations" : null;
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

/** Polling places with the precincts that they serve. Empty, with the reason noted, without polling_location.txt. */
export async function readFeed(tables: readonly Table[], notes: Notes): Promise<PlaceRow[]> {
  const part = (wanted: Part): Table | undefined => tables.find((table) => feedPart(table) === wanted);
  const locations = part("locations");
  const layout = locations && guessPlacesLayout(locations);
  if (!locations || !layout) {
    const message =
      "This is part of a VIP feed, and has no addresses. Import it together with polling_location.txt.";
    notes.explainEmptiness("", message);
    return [];
  }
  const precincts = await recordsOf(part("precincts"));
  const precinctById = new Map(precincts.map((precinct) => [precinct("id"), precinct]));
  const counties = new Map(
    (await recordsOf(part("localities"))).map((locality) => [locality("id"), locality("name")]),
  );
  const links = linksOf(await recordsOf(part("links")), precincts);
  if (links.length === 0 || precincts.length === 0) {
    const message =
      "The precincts served are unknown. Import precinct.txt and precinct_polling_location.txt together with this file.";
    notes.problem("missing file", "", message);
  }
  const rows = await readPlaces(locations, layout, notes);
  const idColumn = fieldsOf(locations).indexOf("id");
  const ids = new Set(rows.map(({ row }) => cellAt(row, idColumn)));
  const sound = links.filter(({ precinct, location }) => {
    if (precincts.length === 0) return false;
    if (precinctById.has(precinct) && ids.has(location)) return true;
    const message = `Precinct ${quoted(precinct)} is linked to polling location ${quoted(location)}, but the feed lacks one of them.`;
    notes.problem("broken link", "", message);
    return false;
  });
  const linked = new Set(sound.map((link) => link.precinct));
  for (const precinct of precincts)
    if (!linked.has(precinct("id"))) notes.leaveOut(precinct("name"), "The precinct has no polling place");
  const byLocation = groupBy(sound, (link) => link.location);
  return rows.map((item) => {
    const served = (byLocation.get(cellAt(item.row, idColumn)) ?? []).flatMap(
      (link) => precinctById.get(link.precinct) ?? [],
    );
    const [first] = served;
    if (!item.place || !first) return item;
    const county = counties.get(first("locality id")) ?? /^(.+ county) /i.exec(first("name"))?.[1] ?? null;
    return {
      ...item,
      place: {
        ...item.place,
        county,
        precincts: served.map((precinct) => precinct("name") || precinct("number")),
      },
    };
  });
}
