import { sum } from "../../../statistics.ts";
import { isMasked, votesIn } from "../../results/count.ts";
import type { Mode } from "../../results/labels.ts";
import type { Sink } from "../../results/raw-contests.ts";
import { quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import type { Cell, Report } from "../page.ts";
import { kindOf } from "../wording.ts";
import type { Block, Part } from "./blocks.ts";
import { type ColumnModes, inColumns } from "./columns.ts";
import type { CountLine } from "./count-lines.ts";

/** One line of a block, with its columns understood. */
export interface Tally {
  readonly row: CountLine;
  readonly votes: number;
  readonly parts: readonly { mode: Mode; votes: number }[];
  /** Whether the parts should add up to a total that is printed beside them. */
  readonly isCheckable: boolean;
  readonly isMasked: boolean;
  /** The percentage printed for the total. */
  readonly percent: Cell | undefined;
}

export interface BlockContext extends Sink {
  readonly county: string;
  readonly locate: Report["locate"];
  modesOf(part: Part): ColumnModes | null;
}

const MAX_WITHHELD = 0.05;

function tallyOf(
  row: CountLine,
  part: Part,
  columns: ColumnModes | null,
  office: string,
  context: BlockContext,
): Tally | [] {
  const { modes = [], isComplete = false } = columns ?? {};
  const where = (): string => context.locate(row.line.place);
  const cells = inColumns(row, part.columns);
  const counts = cells.map(
    (cell) => cell && (isCount(cell) ? numberIn(cell) : votesIn(cell.text, where, context.notes)),
  );
  const parts = modes.flatMap((mode, at) =>
    mode !== "total" && cells[at] ? { mode, votes: counts[at] ?? 0 } : [],
  );
  const at = modes.indexOf("total");
  const total = cells[at];
  if (!total && !(isComplete && parts.length >= modes.length - 1)) {
    const votes = Math.max(...counts.map((count) => count ?? 0));
    const message = `The columns beside ${quoted(row.label)} could not be understood, and its votes were left out.`;
    if (kindOf(row.label) === "candidate" && votes > 0)
      context.notes.contradict({ where: where(), message, votes, contest: office });
    return [];
  }
  const next = cells[at + 1]?.left ?? Infinity;
  return {
    row,
    votes: total ? (counts[at] ?? 0) : sum(parts.map(({ votes }) => votes)),
    parts,
    isCheckable: isComplete && at >= 0 && cells.every((cell) => cell && isCount(cell)),
    isMasked: cells.some((cell) => cell && isMasked(cell.text)),
    percent: total && row.percents.find(({ left }) => left > total.left && left < next),
  };
}

/** "Write-In Totals" may be followed by the names written in, and a block may end in two totals. Each vote is kept once. */
function withoutRepeats(tallies: readonly Tally[]): Tally[] {
  const firstTotal = tallies.find(({ row }) => kindOf(row.label) === "total");
  return tallies.filter((tally) => {
    if (kindOf(tally.row.label) === "total") return tally === firstTotal;
    if (!/^write.?in totals?$/i.test(tally.row.label)) return true;
    const details = tallies.filter(({ row }) => /^write.?in:|^not assigned$/i.test(row.label));
    return details.length === 0 || sum(details.map(({ votes }) => votes)) !== tally.votes;
  });
}

export function talliesOf({ office, parts }: Block, context: BlockContext): Tally[] {
  const tallies = parts.flatMap((part) => {
    const columns = context.modesOf(part);
    return part.rows.flatMap((row) => tallyOf(row, part, columns, office, context));
  });
  // Where the modes of some candidates are withheld for privacy, those of the others would skew the precinct.
  const names = tallies.filter(({ row }) => kindOf(row.label) === "candidate");
  const withheld = sum(
    names.filter((tally) => tally.parts.length === 0 || tally.isMasked).map(({ votes }) => votes),
  );
  const isSkewed = withheld > MAX_WITHHELD * sum(names.map(({ votes }) => votes));
  return withoutRepeats(
    isSkewed ? tallies.map((tally) => ({ ...tally, parts: [], isCheckable: false })) : tallies,
  );
}
