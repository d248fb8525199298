import type { PrecinctName } from "../import/types.ts";
import { precinctKey, precinctLabeller, type Link } from "./links.ts";

/** Open on election day for its precincts; on early-voting days; or on every day. */
export const PLACE_KINDS = ["precinct", "early", "centre"] as const;
export type PlaceKind = (typeof PLACE_KINDS)[number];

export const PLACE_RULES = ["always", "never"] as const;
export type PlaceRule = (typeof PLACE_RULES)[number];

export interface PlaceDetails {
  readonly name: string;
  readonly address: string;
  readonly region: string;
  readonly latitude: number | null;
  readonly longitude: number | null;
  readonly kind: PlaceKind;
  /** As its list names them. An early-voting site or vote centre with none serves every precinct. */
  readonly precincts: readonly PrecinctName[];
}

export interface ListedPlace extends PlaceDetails {
  readonly id: string;
}

export interface Place extends ListedPlace {
  /** False for a precinct that stands as its own polling place. */
  readonly listed: boolean;
  /** Indexes of today's precincts. */
  readonly serves: readonly number[];
}

const PRECINCT_NUMBERING =
  /[\s,#-]+(?:(?:ward|wd|district|dist|dis|precinct|pct|ed|no|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)s?\b|[#\d]).*$/i;

/** "1107 - LAKE FIRST WARD 7TH DISTRICT" lies in "LAKE". */
function townIn(precinctName: string): string {
  const town = precinctName.replace(/^[\d\s.:-]+/, "").replace(PRECINCT_NUMBERING, "");
  return /^(ward|district|precinct|pct)$/i.test(town) ? "" : town;
}

/** The listed places, then each precinct that none of them serves on election day, so that no votes go missing. */
export function resolvePlaces(
  listed: readonly ListedPlace[],
  today: readonly PrecinctName[],
  links: ReadonlyMap<string, Link>,
): Place[] {
  const everyPrecinct = [...today.keys()];
  const places = listed.map((place): Place => {
    const linked = place.precincts.flatMap((precinct) => links.get(precinctKey(precinct))?.to ?? []);
    const servesAll = place.kind !== "precinct" && place.precincts.length === 0;
    return { ...place, listed: true, serves: servesAll ? everyPrecinct : [...new Set(linked)] };
  });
  const served = new Set(places.flatMap((place) => (place.kind === "early" ? [] : place.serves)));
  const label = precinctLabeller(today);
  const ownPlace = (precinct: PrecinctName, i: number): Place => ({
    id: `precinct:${precinctKey(precinct)}`,
    name: label(precinct),
    address: "",
    region: label(precinct) === precinct.name ? townIn(precinct.name) : (precinct.county ?? ""),
    latitude: null,
    longitude: null,
    kind: "precinct",
    precincts: [precinct],
    listed: false,
    serves: [i],
  });
  return [...places, ...today.flatMap((precinct, i) => (served.has(i) ? [] : [ownPlace(precinct, i)]))];
}
