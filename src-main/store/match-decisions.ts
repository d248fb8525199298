import { z } from "zod";
import type { Decision, Decisions } from "../geography/links.ts";
import { all, json, run, toJson, type Db } from "./sql.ts";

export function readDecisions(db: Db, source: string): Decisions {
  const row = z.object({ precinct: z.string(), targets: json(z.array(z.string()).or(z.literal("review"))) });
  const rows = all(db, row, "SELECT precinct, targets FROM match_decisions WHERE source = ?", source);
  return new Map(rows.map(({ precinct, targets }) => [precinct, targets]));
}

/** Null hands the precinct back to the matcher. */
export function setDecision(db: Db, source: string, precinct: string, targets: Decision | null): void {
  if (targets === null)
    run(db, "DELETE FROM match_decisions WHERE source = ? AND precinct = ?", source, precinct);
  else run(db, "INSERT OR REPLACE INTO match_decisions VALUES (?, ?, ?)", source, precinct, toJson(targets));
}
