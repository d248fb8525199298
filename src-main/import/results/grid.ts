import { sum } from "../../statistics.ts";
import { cached, commonest, groupBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { quoted } from "../words.ts";
import { type Mode, modeIn } from "./labels.ts";
import type { RawContest, Entry, Unit } from "./raw-contests.ts";

/** One unit's counts, indexed by choice. */
export interface GridRow {
  readonly unit: Unit;
  /** For `RawContest.where`. */
  readonly source: Entry;
  readonly votes: number[];
  mail: number[] | null;
  early: number[] | null;
}

/** The entries for one unit and choice. */
export type Cell = [Entry, ...Entry[]];

type Split = Pick<Entry, "votes" | "mail" | "early">;

const FEWEST_SUMS = 4;

function sumKnown(values: (number | null)[]): number | null {
  return values.every((value) => value === null) ? null : sum(values.map((value) => value ?? 0));
}

/** Mode rows add up; a total row beside them replaces their sum, and is checked against it. */
function foldModes(contest: RawContest, cell: Cell, kindOf: (mode: string) => Mode, notes: Notes): Split {
  const [first] = cell;
  if (cell.length === 1 && kindOf(first.mode) === "total") return first;
  const votesBy = (mode: Mode): number | null =>
    sumKnown(cell.map((entry) => (kindOf(entry.mode) === mode ? entry.votes : null)));
  const total = votesBy("total");
  const parts = cell.filter((entry) => kindOf(entry.mode) !== "total");
  const partSum = sum(parts.map((entry) => entry.votes));
  const mail = votesBy("mail") ?? sumKnown(cell.map((entry) => entry.mail));
  const early = votesBy("early") ?? sumKnown(cell.map((entry) => entry.early));
  const isCandidate = first.choice.kind === "candidate";
  if (isCandidate && partSum > 0 && total === partSum) notes.agree(contest.name);
  if (!total || partSum === 0 || total === partSum) return { votes: total || partSum, mail, early };
  if (isCandidate && !(partSum < total && (first.unit.isMasked || first.unit.isTotal))) {
    const message = `${contest.name}: the vote modes of ${quoted(first.choice.name)} in ${quoted(first.unit.name)} add up to ${partSum}, but its total is ${total}. The total was used.`;
    notes.contradict({ where: contest.where(first), message, votes: 0, contest: contest.name });
  }
  return partSum < total ? { votes: total, mail, early } : { votes: total, mail: null, early: null };
}

export function toCells({ entries, choices }: RawContest): Cell[] {
  return [...groupBy(entries, (entry) => entry.unit.id * choices.length + entry.choice.id).values()];
}

/** A way of voting that equals the sum of the others nearly everywhere is their total, whatever it is called. */
function modeThatSums(cells: readonly Cell[], kindOf: (mode: string) => Mode): string | undefined {
  const votesIn = (cell: Cell): number[] => cell.map(({ votes }) => votes).filter(Boolean);
  const telling = cells.filter(
    (cell) => cell.length > 2 && cell[0].choice.kind === "candidate" && votesIn(cell).length > 2,
  );
  const [first] = telling;
  if (!first || telling.length < FEWEST_SUMS || first.some(({ mode }) => kindOf(mode) === "total"))
    return undefined;
  const halves = telling.map((cell) => cell.find(({ votes }) => 2 * votes === sum(votesIn(cell)))?.mode);
  const mode = commonest(halves);
  return halves.filter((each) => each === mode).length > 0.9 * telling.length ? mode : undefined;
}

/** One row per unit, in the file's order. */
export function toGrid(contest: RawContest, cells: readonly Cell[], notes: Notes): GridRow[] {
  const width = contest.choices.length;
  const zeros = (): number[] => new Array<number>(width).fill(0);
  const modes = new Map<string, Mode>([["", "total"]]);
  const kindOf = (mode: string): Mode => cached(modes, mode, () => modeIn(mode));
  const summing = modeThatSums(cells, kindOf);
  if (summing !== undefined) modes.set(summing, "total");
  const rows = new Map<Unit, GridRow>();
  for (const cell of cells) {
    const { unit, choice } = cell[0];
    const target = cached(rows, unit, () => ({
      unit,
      source: cell[0],
      votes: zeros(),
      mail: null,
      early: null,
    }));
    const { votes, mail, early } = foldModes(contest, cell, kindOf, notes);
    target.votes[choice.id] = votes;
    if (mail !== null) (target.mail ??= zeros())[choice.id] = mail;
    if (early !== null) (target.early ??= zeros())[choice.id] = early;
  }
  return [...rows.values()];
}

export function columnSums(rows: readonly { readonly votes: readonly number[] }[], width: number): number[] {
  const sums = new Array<number>(width).fill(0);
  for (const { votes } of rows) votes.forEach((count, at) => (sums[at] = (sums[at] ?? 0) + count));
  return sums;
}
