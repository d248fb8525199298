import { z } from "zod";
import { daySchema } from "../../days.ts";
import { contestTotals } from "../../import/contest.ts";
import { IMPORT_LIMITS, refuseOversize } from "../../import/limits.ts";
import { PLACES_TEMPLATE, RESULTS_TEMPLATE } from "../../import/templates.ts";
import { COLUMN_ROLES, type Reading } from "../../import/types.ts";
import { Refusal } from "../../refusal.ts";
import { countiesOf, sharedCounties } from "../../geography/counties.ts";
import { deleteImport, listImports, type Import } from "../../store/imports.ts";
import { listPlaces } from "../../store/places.ts";
import type { StoredContest } from "../../store/results.ts";
import { asFile } from "../exports.ts";
import { storedContests } from "../forecast-input.ts";
import { todaysPrecincts } from "../geography.ts";
import { earlierImport, hashFiles, keepImport } from "../imports.ts";
import { byId, id, key, method, name } from "../method.ts";
import type { Session } from "../session.ts";
import type { PendingImport, Workspace } from "../workspace.ts";

export type ContestSummary = Omit<StoredContest, "id" | "importId">;

export interface ImportPreview extends Pick<Reading, "format" | "date" | "leftOut" | "problems" | "columns"> {
  readonly fileName: string;
  readonly sha256: string;
  /** The same bytes were kept before, under this name. */
  readonly importedAs: string | null;
  readonly contests: readonly ContestSummary[];
  readonly precincts: readonly {
    readonly name: string;
    readonly county: string | null;
    readonly votes: number;
  }[];
  readonly places: Reading["places"];
  readonly counties: readonly string[];
  /** Those that the workspace already deals with. */
  readonly knownCounties: readonly string[];
  readonly listedPlaces: number;
}

export type ImportView = Import & { readonly contests: readonly StoredContest[] };

const MOST_FILES = 20;
const CHUNK_CHARACTERS = 6 * 2 ** 20;

function previewOf(workspace: Workspace, { files, reading }: PendingImport): ImportPreview {
  const { format, date, leftOut, problems, columns, places } = reading;
  const sha256 = hashFiles(files);
  const listed = listPlaces(workspace.db);
  const counties = countiesOf([...places, ...reading.contests.flatMap((contest) => contest.precincts)]);
  const widest = [...reading.contests].sort((a, b) => b.precincts.length - a.precincts.length)[0];
  const ours = [...todaysPrecincts(workspace), ...listed.flatMap((place) => place.precincts)];
  return {
    ...{ format, date, leftOut, problems, columns, places, sha256, counties },
    fileName: files.map((file) => file.name).join(", "),
    importedAs: earlierImport(workspace, sha256)?.fileName ?? null,
    contests: reading.contests.map((contest) => ({
      name: contest.name,
      candidates: [...contest.candidates],
      totals: contestTotals(contest),
      precincts: contest.precincts.length,
      unfit: contest.unfit,
    })),
    precincts: (widest?.precincts ?? []).map(({ name, county, votes }) => ({
      name,
      county,
      votes: votes.reduce((sum, cast) => sum + cast, 0),
    })),
    knownCounties: sharedCounties(counties, ours),
    listedPlaces: listed.length,
  };
}

export function importMethods(session: Session) {
  function discardImport(): void {
    session.workspace.uploads.clear();
    session.workspace.pendingImport = null;
  }

  return {
    discardImport,

    /** Appends to the named file. Pieces keep each message small, whatever the file's size. */
    uploadChunk: method(z.object({ name, base64: z.string().max(CHUNK_CHARACTERS) }), (chunk) => {
      const { uploads } = session.workspace;
      const piece = Buffer.from(chunk.base64, "base64");
      const size = [...uploads.values()].flat().reduce((sum, held) => sum + held.length, piece.length);
      refuseOversize(chunk.name, size, IMPORT_LIMITS.fileBytes);
      if (!uploads.has(chunk.name) && uploads.size >= MOST_FILES) {
        throw new Refusal(`Import at most ${MOST_FILES} files at once.`);
      }
      uploads.set(chunk.name, [...(uploads.get(chunk.name) ?? []), piece]);
    }),

    /** Reads the uploaded files and keeps nothing. Gives null if the user cancelled. */
    previewImport: method(
      z.object({ roles: z.array(z.enum(COLUMN_ROLES)).max(20_000).optional() }),
      async ({ roles }): Promise<ImportPreview | null> => {
        const { workspace } = session;
        const files = [...workspace.uploads].map(([name, pieces]) => ({
          name,
          bytes: Buffer.concat(pieces),
        }));
        if (files.length === 0) throw new Refusal("Choose a file to import.");
        workspace.pendingImport = null;
        const end = await session.jobs.run("read", { files, roles });
        if (end.stopped) return null;
        workspace.pendingImport = { files, reading: end.output };
        return previewOf(workspace, workspace.pendingImport);
      },
    ),

    keepImport: method(
      z.object({ date: daySchema.nullable(), counties: z.array(key).max(10_000).nullable() }),
      (choices) => {
        const { workspace } = session;
        if (!workspace.pendingImport) throw new Refusal("Choose a file to import.");
        keepImport(workspace, workspace.pendingImport, choices);
        discardImport();
      },
    ),

    listImports(): ImportView[] {
      const contests = storedContests(session.workspace);
      return listImports(session.workspace.db).map((entry) => ({
        ...entry,
        contests: contests.filter((contest) => contest.importId === entry.id),
      }));
    },

    undoImport: method(z.object({ id }), (args) => {
      const { workspace } = session;
      const { fileName, sha256 } = byId(listImports(workspace.db), args.id, "import");
      workspace.change("import-undone", `${fileName}. SHA-256 ${sha256}`, (db) => deleteImport(db, args.id));
    }),

    getTemplate: method(z.object({ kind: z.enum(["results", "places"]) }), ({ kind }) =>
      kind === "results"
        ? asFile("Past results template", "csv", RESULTS_TEMPLATE)
        : asFile("Polling places template", "csv", PLACES_TEMPLATE),
    ),
  };
}
