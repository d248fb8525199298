import { sum } from "../../../statistics.ts";
import { groupBy } from "../../collections.ts";
import type { Sink } from "../../results/raw-contests.ts";
import { quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import { type Report, textOf } from "../page.ts";
import { isClosing, kindOf, saysVoteFor } from "../wording.ts";
import { type Part, rowsOf, toBlocks } from "./blocks.ts";
import { type ColumnModes, columnModes } from "./columns.ts";
import { checkPrecinctCount } from "./completeness.ts";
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
  if (precincts.names.size === 0) {
    const isResults =
      runs.some(({ above }) => above.some(({ cells }) => saysVoteFor(textOf(cells)))) ||
      contests.some((block) =>
        rowsOf(block).some(({ label, percents }) => percents.length > 0 || isClosing(label)),
      );
    return isResults ? "summary" : "other";
  }
  checkPrecinctCount(pages, new Set(precincts.names.values()).size, sink.notes);
  recordBlocks(blocks, { ...sink, county, locate, modesOf });
  for (const { cells, place } of strays) {
    const message = `The figures in ${quoted(textOf(cells))} belong to no label, and were left out.`;
    const votes = Math.max(0, ...cells.filter(isCount).map(numberIn));
    if (votes > 0) sink.notes.contradict({ where: locate(place), message, votes });
  }
  return "read";
}
