import { isDeepStrictEqual } from "node:util";
import type { ListedPlace, PlaceDetails } from "./places.ts";

/** What one list, or the user, said of a place. */
export interface Listing {
  /** "undone" only remembers a place that no list has any more. */
  readonly source: "list" | "hand" | "undone";
  /** Null where the list dropped the place. */
  readonly details: PlaceDetails | null;
}

/** The details as the user left them, and as they were listed then. */
export interface Edits {
  readonly edited: PlaceDetails;
  readonly listed: PlaceDetails;
}

/** All that is stored about a place. */
export interface PlaceHistory {
  readonly id: string;
  /** Oldest first. At least one has details. */
  readonly listings: readonly Listing[];
  readonly edits: Edits | null;
  readonly removed: boolean;
}

/** A place that the workspace has, or once had. */
export interface KnownPlace extends ListedPlace {
  /** Removed by the user, dropped by a newer list, or left without a list by an undo. */
  readonly status: "current" | "removed" | "dropped" | "undone";
  /** Without the user's edits. */
  readonly asListed: PlaceDetails;
}

/** An edit holds until a list changes what it was made over. A position belongs to its address. */
const EDITED_TOGETHER: readonly { fields: (keyof PlaceDetails)[]; alsoOver?: keyof PlaceDetails }[] = [
  { fields: ["name"] },
  { fields: ["address"] },
  { fields: ["region"] },
  { fields: ["latitude", "longitude"], alsoOver: "address" },
  { fields: ["kind"] },
  { fields: ["precincts"] },
  { fields: ["hours"] },
  { fields: ["openDays"] },
];

function withEdits(details: PlaceDetails, edits: Edits | null): PlaceDetails {
  if (!edits) return details;
  const isAsThen = (field: keyof PlaceDetails): boolean =>
    isDeepStrictEqual(details[field], edits.listed[field]);
  const holding = EDITED_TOGETHER.filter(
    ({ fields, alsoOver }) => fields.every(isAsThen) && (!alsoOver || isAsThen(alsoOver)),
  ).flatMap(({ fields }) => fields);
  return { ...details, ...Object.fromEntries(holding.map((field) => [field, edits.edited[field]])) };
}

export function knownPlace({ id, listings, edits, removed }: PlaceHistory): KnownPlace {
  const inForce = listings.filter(({ source }) => source !== "undone");
  const withDetails = (some: readonly Listing[]): Listing | undefined =>
    some.filter(({ details }) => details !== null).at(-1);
  const asListed = (withDetails(inForce) ?? withDetails(listings))!.details!;
  const newest = inForce.at(-1);
  const listedStatus = !newest ? "undone" : newest.details ? "current" : "dropped";
  return {
    ...withEdits(asListed, edits),
    id,
    madeFrom: listings[0]!.details?.madeFrom,
    byHand: newest?.source === "hand",
    status: removed ? "removed" : listedStatus,
    asListed,
  };
}
