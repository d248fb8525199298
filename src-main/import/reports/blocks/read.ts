import { sum } from "../../../statistics.ts";
import { groupBy } from "../../collections.ts";
import type { Sink } from "../../results/raw-contests.ts";
import { quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import { type Report, textOf } from "../page.ts";
import { kindOf } from "../wording.ts";
import { type Part, toBlocks } from "./blocks.ts";
import { type ColumnModes, columnModes } from "./columns.ts";
import { findPrecincts } from "./precincts.ts";
import { recordBlocks } from "./record.ts";
import { findRuns } from "./runs.ts";

const headingKey = ({ headings }: Part): string => headings.join("\n");

/** Reads a report that lists the contests under each precinct. Writes nothing unless it returns "read". */
export function readBlocks(
  { pages, locate }: Report,
  county: string,
  sink: Sink,
): "read" | "summary" | "other" {
  const { runs, strays } = findRuns(pages);
  const precincts = findPrecincts(runs);
  const blocks = toBlocks(pages, runs, precincts);
  const contests = blocks.filter(({ office }) => office !== "");
  const byHeadings = groupBy(
    blocks.flatMap(({ parts }) => parts),
    headingKey,
  );
  const modes = new Map(
    [...byHeadings].map(([key, parts]) => [
      key,
      columnModes(
        parts[0].headings,
        parts.flatMap(({ rows }) => rows),
      ),
    ]),
  );
  const modesOf = (part: Part): ColumnModes | null => modes.get(headingKey(part)) ?? null;
  const candidateLines = (parts: readonly Part[]): number =>
    sum(parts.map(({ rows }) => rows.filter(({ label }) => kindOf(label) === "candidate").length));
  const understood = candidateLines(contests.flatMap(({ parts }) => parts).filter(modesOf));
  if (understood <= 0.8 * (candidateLines(blocks.flatMap(({ parts }) => parts)) + strays.length))
    return "other";
  if (precincts.size === 0) return "summary";
  recordBlocks(blocks, { ...sink, county, locate, modesOf });
  for (const { cells, place } of strays) {
    const message = `The figures in ${quoted(textOf(cells))} belong to no label, and were left out.`;
    if (cells.some((cell) => isCount(cell) && numberIn(cell) > 0))
      sink.notes.check(false, () => ({ where: locate(place), message }));
  }
  return "read";
}
