import { columnTotals } from "../statistics.ts";
import type { Contest } from "./types.ts";

/** Per candidate, with the votes that belong to no place. */
export function contestTotals({ precincts, unplaced }: Pick<Contest, "precincts" | "unplaced">): number[] {
  return columnTotals([...precincts.map(({ votes }) => votes), unplaced], unplaced.length);
}
