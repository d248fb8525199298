import { matchPrecincts } from "../import/match/match.ts";
import type { PrecinctName } from "../import/types.ts";
import { distinctPrecincts, linkPrecincts, type Link } from "../geography/links.ts";
import { resolvePlaces, type ListedPlace, type Place } from "../geography/places.ts";
import { listImports, type Import } from "../store/imports.ts";
import { readDecisions } from "../store/match-decisions.ts";
import { listPlaces } from "../store/places.ts";
import { readPrecincts } from "../store/results.ts";
import type { Workspace } from "./workspace.ts";

export type PastElection = Import & { readonly electionDate: string };

/** A list of precinct names that has to be tied to today's precincts. */
export interface NameSource {
  /** Where its decisions are stored. */
  readonly source: string;
  readonly precincts: readonly PrecinctName[];
  readonly links: ReadonlyMap<string, Link>;
}

/** Oldest first. */
export function pastElections({ db }: Workspace): PastElection[] {
  return listImports(db).filter((entry): entry is PastElection => entry.electionDate !== null);
}

function precinctsOf(workspace: Workspace, election: PastElection): PrecinctName[] {
  return workspace.remember(`precincts ${election.id}`, () => readPrecincts(workspace.db, election.id));
}

/** Those of the newest past election. */
export function todaysPrecincts(workspace: Workspace): PrecinctName[] {
  const newest = pastElections(workspace).at(-1);
  return newest ? precinctsOf(workspace, newest) : [];
}

function nameSource(
  workspace: Workspace,
  source: string,
  slot: string,
  read: () => readonly PrecinctName[],
): NameSource {
  return workspace.current(`links ${slot}`, () => {
    const [precincts, today] = [read(), todaysPrecincts(workspace)];
    const version = JSON.stringify([precincts, today]);
    const matching = workspace.remember(`matching ${slot}`, () => matchPrecincts(precincts, today), version);
    return {
      source,
      precincts,
      links: linkPrecincts(precincts, today, matching, readDecisions(workspace.db, source)),
    };
  });
}

const listedPlaces = (workspace: Workspace): ListedPlace[] =>
  workspace.current("listed places", () => listPlaces(workspace.db));

export function electionNames(workspace: Workspace, election: PastElection): NameSource {
  return nameSource(workspace, election.electionDate, String(election.id), () =>
    precinctsOf(workspace, election),
  );
}

export function placeListNames(workspace: Workspace): NameSource {
  return nameSource(workspace, "places", "places", () =>
    distinctPrecincts(listedPlaces(workspace).flatMap((place) => place.precincts)),
  );
}

export function allPlaces(workspace: Workspace): Place[] {
  return workspace.current("places", () =>
    resolvePlaces(listedPlaces(workspace), todaysPrecincts(workspace), placeListNames(workspace).links),
  );
}
