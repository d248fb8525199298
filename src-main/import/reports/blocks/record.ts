import { sum } from "../../../statistics.ts";
import type { Mode } from "../../results/labels.ts";
import type { Choice, Entry, RawContest, Unit } from "../../results/raw-contests.ts";
import { plain, quoted } from "../../words.ts";
import { kindOf } from "../wording.ts";
import { type Block, placeOf } from "./blocks.ts";
import { checkBallots, checkContestsOfPrecincts } from "./completeness.ts";
import { findRaces } from "./contests.ts";
import { checkPercentages, type Shares } from "./percentages.ts";
import { type BlockContext, talliesOf, type Tally } from "./tallies.ts";

/** Counts that the checks use, under the names by which they know them. */
const TURNOUT = [
  ["Ballots Cast", /^(total )?ballots cast( total)?$/],
  ["Registered Voters", /^registered voters( total)?$/],
] as const;

function entryOf(unit: Unit, choice: Choice, votes: number, row: number, parts: Tally["parts"] = []): Entry {
  const by = (mode: Mode): number | null => {
    const own = parts.filter((part) => part.mode === mode).map((part) => part.votes);
    return own.length > 0 && sum(own) <= votes ? sum(own) : null;
  };
  return { unit, choice, mode: "", votes, mail: by("mail"), early: by("early"), row };
}

function recordStatistics(block: Block, unit: Unit, context: BlockContext): void {
  const { raw, notes, locate } = context;
  for (const { row, votes } of talliesOf(block, context)) {
    const { label, line } = row;
    const [office] = TURNOUT.find(([, pattern]) => pattern.test(plain(label))) ?? [];
    if (office) {
      const turnout = raw.contest(office, "", locate);
      raw.add(turnout, entryOf(unit, turnout.choice(office), votes, line.place));
    } else if (kindOf(label) !== "candidate") {
      notes.passOver(label, "A count of voters or ballots is not a candidate", votes);
    } else if (votes > 0) {
      const message = `${quoted(label)} stands under no contest's title, and was left out.`;
      notes.problem("line with no title", locate(line.place), message, votes);
    }
  }
}

function checkModes(
  { row, votes, parts }: Tally,
  { name }: RawContest,
  unit: Unit,
  { notes, locate }: BlockContext,
): void {
  const summed = sum(parts.map((part) => part.votes));
  if (summed === votes) return notes.agree(name, Number(votes > 0));
  notes.contradict({
    where: locate(row.line.place),
    contest: name,
    votes: Math.abs(summed - votes),
    message: `${name}: the vote modes of ${quoted(row.label)} in ${quoted(unit.name)} add up to ${summed}, but its total is ${votes}.`,
  });
}

function recordContest(
  block: Block,
  tallies: readonly Tally[],
  contest: RawContest,
  unit: Unit,
  context: BlockContext,
): void {
  const { raw } = context;
  contest.seats = Math.max(contest.seats, block.seats);
  if (block.stated !== null) {
    const stated = Number(block.stated.replaceAll(",", ""));
    raw.add(contest, entryOf(unit, contest.choice("Total Votes"), stated, placeOf(block)));
  }
  const seen = new Set<Choice>();
  for (const [at, tally] of tallies.entries()) {
    const { label, party, line } = tally.row;
    const choice = contest.choice(label, party, kindOf(label));
    const entry = entryOf(unit, choice, tally.votes, line.place, tally.parts);
    // A contest with several seats has a line called "Write-in" for each.
    raw.add(
      contest,
      seen.has(choice) && choice.kind !== "candidate" ? { ...entry, part: String(at) } : entry,
    );
    seen.add(choice);
    if (tally.isMasked) unit.isMasked = true;
    if (tally.isCheckable && choice.kind === "candidate") checkModes(tally, contest, unit, context);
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
      const tallies = talliesOf(block, context);
      recordContest(block, tallies, contest, unitOf(block), context);
      const hasTotal = block.stated !== null || tallies.some(({ row }) => kindOf(row.label) === "total");
      if (!hasTotal) withoutTotals.push({ contest: contest.name, precinct: unitOf(block).name, tallies });
    }
    checkBallots(race, notes, locate);
  }
  checkContestsOfPrecincts(races, notes, locate);
  checkPercentages(withoutTotals, notes, locate);
}
