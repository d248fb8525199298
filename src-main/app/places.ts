// Today's polling places, with the user's choices as they apply to them.
import { placeDirectory, placesOpenOn, rulesInForce, type PlaceDirectory } from "../geography/choices.ts";
import { knownPlace, type KnownPlace } from "../geography/listings.ts";
import {
  resolvePlaces,
  type ListedPlace,
  type Place,
  type PlaceDetails,
  type PlaceRule,
} from "../geography/places.ts";
import type { VotingDay } from "../schedule/calendar.ts";
import { readStoredDays } from "../store/calendar.ts";
import { listPlaceHistories, readPlaceRules } from "../store/places.ts";
import { todaysPrecincts } from "./past-elections.ts";
import { locator, placeNames, type NameSource } from "./precinct-links.ts";
import type { Workspace } from "./workspace.ts";

export function detailsOf(place: PlaceDetails): PlaceDetails {
  const { name, address, region, latitude, longitude, kind, precincts, hours, openDays, code } = place;
  return { name, address, region, latitude, longitude, kind, precincts, hours, openDays, code };
}

/** With those that were removed, dropped or undone. */
export function knownPlaces(workspace: Workspace): KnownPlace[] {
  return workspace.current("known places", () => listPlaceHistories(workspace.db).map(knownPlace));
}

export function listedPlaces(workspace: Workspace): ListedPlace[] {
  return workspace.current("listed places", () =>
    knownPlaces(workspace)
      .filter(({ status }) => status === "current")
      .map((place) => ({ id: place.id, ...detailsOf(place), byHand: place.byHand })),
  );
}

export function placeListNames(workspace: Workspace): NameSource {
  return workspace.current("links places", () =>
    placeNames(
      workspace,
      "places",
      listedPlaces(workspace).flatMap((place) => place.precincts),
    ),
  );
}

export function directoryOf(workspace: Workspace): PlaceDirectory {
  return workspace.current("places", () => {
    const places = resolvePlaces(
      listedPlaces(workspace),
      todaysPrecincts(workspace),
      placeListNames(workspace).links,
    );
    return placeDirectory(places, locator(workspace));
  });
}

export function allPlaces(workspace: Workspace): readonly Place[] {
  return directoryOf(workspace).places;
}

/** By the id of today's place. */
export function placeRules(workspace: Workspace): ReadonlyMap<string, PlaceRule> {
  return workspace.current("rules", () => rulesInForce(readPlaceRules(workspace.db), directoryOf(workspace)));
}

export function votingDays(workspace: Workspace): VotingDay[] {
  return workspace.current("voting days", () =>
    readStoredDays(workspace.db).map(({ exceptions, ...day }) => ({
      ...day,
      places: exceptions && placesOpenOn(day, exceptions, directoryOf(workspace)).map(({ id }) => id),
    })),
  );
}
