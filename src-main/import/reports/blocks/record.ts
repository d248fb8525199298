import { sum } from "../../../statistics.ts";
import { votesIn } from "../../results/count.ts";
import type { Mode } from "../../results/labels.ts";
import type { RawContest, Sink, Unit } from "../../results/raw-contests.ts";
import { plain, quoted } from "../../words.ts";
import { isCount, numberIn } from "../figures.ts";
import type { Cell, Report } from "../page.ts";
import { kindOf } from "../wording.ts";
import type { Block, Part } from "./blocks.ts";
import { type ColumnModes, inColumns } from "./columns.ts";
import { findRaces } from "./contests.ts";
import { checkPercentages, type Shares } from "./percentages.ts";
import type { CountLine } from "./runs.ts";

/** One line of a block, with its columns understood. */
interface Tally {
  readonly row: CountLine;
  readonly votes: number;
  readonly parts: readonly { mode: Mode; votes: number }[];
  readonly isComplete: boolean;
  /** The percentage printed for the total. */
  readonly percent: Cell | undefined;
}

export interface BlockContext extends Sink {
  readonly county: string;
  readonly locate: Report["locate"];
  modesOf(part: Part): ColumnModes | null;
}

const BALLOTS = /^(total )?ballots cast( total)?$/;

const placeOf = ({ parts }: Block): number => parts[0]?.rows[0]?.line.place ?? 0;

function talliesOf(block: Block, { notes, locate, modesOf }: BlockContext): Tally[] {
  return block.parts.flatMap((part) => {
    const { modes = [], isComplete = false } = modesOf(part) ?? {};
    return part.rows.flatMap((row) => {
      const where = (): string => locate(row.line.place);
      const cells = inColumns(row, part.columns);
      const counts = cells.map((cell) =>
        !cell || cell.text === "-"
          ? 0
          : isCount(cell)
            ? numberIn(cell)
            : (votesIn(cell.text, where, notes) ?? 0),
      );
      const parts = modes.flatMap((mode, at) =>
        mode !== "total" && cells[at] ? { mode, votes: counts[at] ?? 0 } : [],
      );
      const at = modes.indexOf("total");
      const total = cells[at];
      if (!total && !(isComplete && parts.length >= modes.length - 1)) {
        if (kindOf(row.label) === "candidate" && sum(counts) > 0)
          notes.check(false, () => ({
            where: where(),
            message: `The columns beside ${quoted(row.label)} could not be understood, and its votes were left out.`,
          }));
        return [];
      }
      const next = cells[at + 1]?.left ?? Infinity;
      const percent = total && row.percents.find(({ left }) => left > total.left && left < next);
      const votes = total ? (counts[at] ?? 0) : sum(parts.map((each) => each.votes));
      return {
        row,
        votes,
        parts,
        isComplete: isComplete && cells.every((cell) => cell && isCount(cell)),
        percent,
      };
    });
  });
}

/** "Write-In Totals" may be followed by the names written in, and a block may end in two totals. Each vote is kept once. */
function withoutRepeats(tallies: readonly Tally[]): Tally[] {
  const firstTotal = tallies.find(({ row }) => kindOf(row.label) === "total");
  return tallies.filter((tally, at) => {
    if (kindOf(tally.row.label) === "total") return tally === firstTotal;
    if (!/^write.?in totals?$/i.test(tally.row.label)) return true;
    const details = tallies.slice(at + 1).filter(({ row }) => /^write.?in:|^not assigned$/i.test(row.label));
    return details.length === 0 || sum(details.map(({ votes }) => votes)) !== tally.votes;
  });
}

function recordStatistics(block: Block, unit: Unit, context: BlockContext): void {
  const { raw, notes, locate } = context;
  for (const { row, votes } of talliesOf(block, context)) {
    if (BALLOTS.test(plain(row.label))) {
      const ballots = raw.contest("Ballots Cast", "", locate);
      raw.add(ballots, {
        unit,
        choice: ballots.choice("Ballots Cast"),
        mode: "",
        votes,
        mail: null,
        early: null,
        row: row.line.place,
      });
    } else if (kindOf(row.label) !== "candidate")
      notes.leaveOut(row.label, "A count of voters or ballots is not a candidate", votes);
    else if (votes > 0)
      notes.problem(
        "line under no title",
        locate(row.line.place),
        `${quoted(row.label)} stands under no contest's title, and its ${votes} votes were left out.`,
      );
  }
}

function recordContest(
  block: Block,
  tallies: readonly Tally[],
  contest: RawContest,
  unit: Unit,
  context: BlockContext,
): void {
  const row = placeOf(block);
  const entry = { unit, mode: "", mail: null, early: null, row };
  contest.seats = Math.max(contest.seats, block.seats);
  if (block.stated !== null)
    context.raw.add(contest, {
      ...entry,
      choice: contest.choice("Total Votes"),
      votes: Number(block.stated.replaceAll(",", "")),
    });
  for (const [at, tally] of tallies.entries()) {
    const { label, party, line } = tally.row;
    const choice = contest.choice(label, party, kindOf(label) === "mode" ? "candidate" : kindOf(label));
    const by = (mode: Mode): number | null => {
      const parts = tally.parts.filter((part) => part.mode === mode);
      const votes = sum(parts.map((part) => part.votes));
      return parts.length > 0 && votes <= tally.votes ? votes : null;
    };
    context.raw.add(contest, {
      ...entry,
      choice,
      part: String(at),
      votes: tally.votes,
      mail: by("mail"),
      early: by("early"),
      row: line.place,
    });
    if (!tally.isComplete || choice.kind !== "candidate") continue;
    const summed = sum(tally.parts.map(({ votes }) => votes));
    context.notes.check(summed === tally.votes, () => ({
      where: context.locate(line.place),
      contest: contest.name,
      votes: Math.abs(summed - tally.votes),
      message: `${contest.name}: the vote modes of ${quoted(label)} in ${quoted(unit.name)} add up to ${summed}, but its total is ${tally.votes}.`,
    }));
  }
}

/** Hands the blocks over to the checks that every format goes through. */
export function recordBlocks(blocks: readonly Block[], context: BlockContext): void {
  const { raw, notes, county, locate } = context;
  const unitOf = ({ precinct }: Block): Unit => raw.unit(county, [precinct ?? "Total"]);
  const { races, untitled } = findRaces(blocks);
  for (const block of untitled) recordStatistics(block, unitOf(block), context);
  const withoutTotals: Shares[] = [];
  for (const race of races) {
    const contest = raw.contest(race.office, race.district, locate);
    for (const block of race.blocks) {
      const tallies = withoutRepeats(talliesOf(block, context));
      recordContest(block, tallies, contest, unitOf(block), context);
      const hasTotal = block.stated !== null || tallies.some(({ row }) => kindOf(row.label) === "total");
      if (!hasTotal) withoutTotals.push({ contest: contest.name, precinct: unitOf(block).name, tallies });
    }
    const [first] = race.blocks;
    if (!race.isRepeat || !first) continue;
    const message = `${race.office} comes twice under ${quoted(unitOf(first).name)}, with the same candidates. A precinct's name may have been missed.`;
    notes.problem("repeated precinct", locate(placeOf(first)), message);
  }
  checkPercentages(withoutTotals, notes, locate);
}
