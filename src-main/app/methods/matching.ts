import { z } from "zod";
import { precinctKey, precinctLabeller, type Link } from "../../geography/links.ts";
import { setDecision } from "../../store/match-decisions.ts";
import { someNames } from "../../words.ts";
import { byId, found, key, method } from "../method.ts";
import { pastElections, precinctSource, todaysPrecincts } from "../past-elections.ts";
import { placeListNames } from "../places.ts";
import { electionNames, type NameSource } from "../precinct-links.ts";
import type { Session } from "../session.ts";
import type { Workspace } from "../workspace.ts";

/** `to` and `suggestions` index the list that `listPrecincts` gives. */
export type MatchRow = Link & { readonly key: string; readonly label: string };

export interface MatchSource {
  readonly id: string;
  readonly label: string;
  readonly rows: readonly MatchRow[];
}

function sources(workspace: Workspace): (NameSource & { id: string; label: string })[] {
  const elections = pastElections(workspace);
  const older = elections
    .filter(({ id }) => id !== precinctSource(workspace)?.id)
    .reverse()
    .map((election) => ({
      ...electionNames(workspace, election),
      id: String(election.id),
      label: `Results of ${election.electionDate}, ${election.fileName}`,
    }));
  const list = { ...placeListNames(workspace), id: "places", label: "Polling-place list" };
  return elections.length > 0 && list.precincts.length > 0 ? [list, ...older] : older;
}

export function matchingMethods(session: Session) {
  return {
    listMatches(): MatchSource[] {
      return sources(session.workspace).map(({ id, label, precincts, links }) => {
        const labelOf = precinctLabeller(precincts);
        const rows = precincts.map((precinct) => ({
          ...links.get(precinctKey(precinct))!,
          key: precinctKey(precinct),
          label: labelOf(precinct),
        }));
        return { id, label, rows };
      });
    },

    /** Several targets are a split, a shared one a merge, and none "no counterpart". Null forgets the decision. */
    decideMatch: method(
      z.object({ source: key, precinct: key, targets: z.array(key).max(1000).nullable() }),
      (args) => {
        const { workspace } = session;
        const { source, label, precincts } = byId(sources(workspace), args.source, "list");
        const nameOf = (wanted: string, among: typeof precincts): string =>
          found(
            among.find((precinct) => precinctKey(precinct) === wanted),
            "precinct",
          ).name;
        const targets = args.targets && [...new Set(args.targets)];
        const names = targets?.map((target) => nameOf(target, todaysPrecincts(workspace)));
        const decision = names
          ? `is ${someNames(names, 10) || "without a counterpart"}`
          : "is left to the matcher";
        workspace.change("edit", `${label}: "${nameOf(args.precinct, precincts)}" ${decision}`, (db) => {
          setDecision(db, source, args.precinct, targets);
        });
      },
    ),
  };
}
