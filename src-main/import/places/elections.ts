import { Refusal } from "../../refusal.ts";
import { count } from "../../words.ts";
import { groupBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import type { Notes } from "../notes.ts";
import type { Reading } from "../types.ts";
import { quoted } from "../words.ts";
import type { PlaceRow } from "./buildings.ts";

const timeOf = (election: string): string =>
  findDate(election) ?? /\b(19|20)\d\d\b/.exec(election)?.[0] ?? "";

/** Keeps the rows of one election, where a list covers several: the one wanted, or else the latest. */
export function chooseElection(
  rows: readonly PlaceRow[],
  wanted: string | undefined,
  notes: Notes,
): Pick<Reading, "elections" | "election"> & { readonly rows: readonly PlaceRow[] } {
  const groups = groupBy(rows, (row) => row.election);
  groups.delete("");
  if (groups.size < 2) return { rows, elections: [], election: null };
  const elections = [...groups.keys()].reverse().sort((a, b) => timeOf(b).localeCompare(timeOf(a)));
  const election = wanted ?? elections[0] ?? "";
  if (!groups.has(election)) {
    const known = elections.slice(0, 20).map(quoted).join(", ");
    throw new Refusal(`The list has no election ${quoted(election)}. It has ${known}.`);
  }
  for (const [other, own] of groups)
    if (other !== election) notes.passOver(other, "The rows are for another election", 0, own.length);
  if (wanted === undefined) {
    const message = `The list covers ${count(groups.size, "election")}. The latest, ${quoted(election)}, was read.`;
    notes.problem("choice of election", "", message);
  }
  return { rows: rows.filter((row) => [election, ""].includes(row.election)), elections, election };
}
