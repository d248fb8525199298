import { hashFields, sha256 } from "../hash.ts";
import type { Contest, PlaceRecord, SourceFile } from "../import/types.ts";
import { LIMITS } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { withinCounties } from "../geography/counties.ts";
import type { PlaceDetails } from "../geography/places.ts";
import { insertImport, listImports, type Import } from "../store/imports.ts";
import { insertPlaces, listPlaces } from "../store/places.ts";
import { insertContests } from "../store/results.ts";
import { count } from "../words.ts";
import { storedContests } from "./forecast-input.ts";
import { pastElections } from "./geography.ts";
import type { PendingImport, Workspace } from "./workspace.ts";

/** One file's SHA-256; for a feed of several, a hash of theirs. */
export function hashFiles(files: readonly SourceFile[]): string {
  const hashes = files.map((file) => sha256(file.bytes)).sort();
  return hashes.length === 1 ? hashes[0]! : hashFields(hashes);
}

export function earlierImport({ db }: Workspace, hash: string): Import | undefined {
  return listImports(db).find((entry) => entry.sha256 === hash);
}

/** Null counties keep every place. */
export function placesIn(
  records: readonly PlaceRecord[],
  counties: readonly string[] | null,
): PlaceDetails[] {
  return records
    .filter(({ county }) => counties === null || county === null || counties.includes(county))
    .map(({ county, precincts, ...place }) => ({
      ...place,
      kind: "precinct",
      precincts: precincts.map((name) => ({ name, county })),
    }));
}

/** An election may come as a file per contest. A contest in two files would pose as its own history. */
function refuseRepeatedContest(workspace: Workspace, contests: readonly Contest[], date: string): void {
  const names = new Set(contests.map(({ name }) => name.toLowerCase()));
  for (const { id, fileName } of pastElections(workspace).filter(
    ({ electionDate }) => electionDate === date,
  )) {
    const repeated = storedContests(workspace).find(
      ({ importId, name }) => importId === id && names.has(name.toLowerCase()),
    );
    if (!repeated) continue;
    throw new Refusal(
      `"${fileName}" already holds "${repeated.name}" of ${date}. A contest comes from one file: undo that import first, or correct the date.`,
    );
  }
}

export function keepImport(
  workspace: Workspace,
  { files, reading }: PendingImport,
  choices: { readonly date: string | null; readonly counties: readonly string[] | null },
): void {
  const { date, counties } = choices;
  const hash = hashFiles(files);
  const earlier = earlierImport(workspace, hash);
  if (earlier) throw new Refusal(`This file is already imported, as "${earlier.fileName}".`);
  const contests = counties ? withinCounties(reading.contests, counties) : reading.contests;
  const places = placesIn(reading.places, counties);
  if (contests.length + places.length === 0) throw new Refusal("There is nothing to keep from this file.");
  const isResults = contests.length > 0;
  if (isResults && date === null) throw new Refusal("Enter the date of that election.");
  if (date !== null) refuseRepeatedContest(workspace, contests, date);
  if (listPlaces(workspace.db).length + places.length > LIMITS.sites) {
    throw new Refusal(`A workspace holds at most ${count(LIMITS.sites, "polling place")}.`);
  }
  const fileName = files.map((file) => file.name).join(", ");
  const what = isResults ? count(contests.length, "contest") : count(places.length, "polling place");
  workspace.change("import", `${fileName}: ${what}. SHA-256 ${hash}`, (db) => {
    const importId = insertImport(db, {
      kind: isResults ? "results" : "places",
      fileName,
      sha256: hash,
      format: reading.format,
      importedAt: new Date().toISOString(),
      electionDate: isResults ? date : null,
    });
    insertContests(db, importId, contests);
    insertPlaces(db, importId, places);
  });
}
