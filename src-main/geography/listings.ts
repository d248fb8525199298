import { isDeepStrictEqual } from "node:util";
import { addressKey } from "../import/places/buildings.ts";
import { plain } from "../import/words.ts";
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

type Field = keyof PlaceDetails;

/** A list that only spells a name or an address another way has not changed it. */
function isSame(field: Field, a: PlaceDetails, b: PlaceDetails): boolean {
  if (field === "address") return addressKey(a.address) === addressKey(b.address);
  return field === "name" ? plain(a.name) === plain(b.name) : isDeepStrictEqual(a[field], b[field]);
}

/**
 * An edit holds until a list changes what it was made over. Where the user moved the place, the new building's name,
 * region and position stand or fall with its address. A position always does.
 */
function withEdits(details: PlaceDetails, edits: Edits | null): PlaceDetails {
  if (!edits) return details;
  const { edited, listed } = edits;
  const hasMoved = !isSame("address", edited, listed);
  function dependsOn(field: Field): Field[] {
    const isPosition = field === "latitude" || field === "longitude";
    if (hasMoved && (isPosition || field === "name" || field === "region")) return ["address"];
    return isPosition ? ["address", "latitude", "longitude"] : [field];
  }
  const holding = (Object.keys(edited) as Field[]).filter(
    (field) =>
      field !== "madeFrom" &&
      !isDeepStrictEqual(edited[field], listed[field]) &&
      dependsOn(field).every((other) => isSame(other, details, listed)),
  );
  return { ...details, ...Object.fromEntries(holding.map((field) => [field, edited[field]])) };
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
