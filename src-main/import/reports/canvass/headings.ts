import { groupBy } from "../../collections.ts";
import { tidy } from "../../words.ts";
import {
  type Cell,
  distance,
  type Fragment,
  follows,
  type Line,
  middle,
  overlap,
  partsOf,
  runsOf,
  spanOf,
  textOf,
} from "../page.ts";
import { isStamp, isTurnoutSentence, saysVoteFor } from "../wording.ts";
import type { Column } from "./rows.ts";
import { KEY, type Section } from "./sections.ts";

/** How far from its column a heading may stand, in multiples of the type's size. */
const FURTHEST = 6;
const OVER_PERCENTAGES = /%|percent|^(voter )?turn ?out/i;
/** A name breaks after its hyphen or, in Unisyn's reports, wherever its column ends. */
const BROKEN_WORD = /(?<=\p{L}-)\n|(?<=[A-Z]{9})\n(?!(JR|SR|II|IV|VI)\b)(?=[A-Z]{1,2}\)?$)/gu;
const OVER_LABELS = /^(precincts?|precinct name|jurisdiction|district|township)$/i;

function joined(pieces: readonly Cell[]): Cell {
  const lines = pieces.map(({ text }) => text).join("\n");
  return { ...spanOf(pieces), text: lines.replace(BROKEN_WORD, "").replaceAll("\n", " ") };
}

/** Joins pieces that stand under one another, from the top down. */
export function stacked(lines: readonly (readonly Cell[])[]): Cell[] {
  const stacks: Cell[][] = [];
  for (const cell of lines.flat()) {
    const stack = stacks.find((pieces) => pieces.some((piece) => overlap(piece, cell)));
    if (stack) stack.push(cell);
    else stacks.push([cell]);
  }
  return stacks.map(joined).sort((a, b) => a.left - b.left);
}

function turnedHeadings(turned: readonly Fragment[]): Cell[] {
  const sorted = [...turned].sort((a, b) => (Math.abs(a.left - b.left) < 1 ? b.y - a.y : a.left - b.left));
  return runsOf(sorted, (previous, next) => next.left - previous.right < 0.75 * next.size).map((pieces) =>
    joined(pieces[0]?.turned?.reads === "down" ? pieces.reverse() : pieces),
  );
}

/** A heading that fills its column runs into the next, and the two come as one piece of text. */
function byColumn(cell: Cell, columns: readonly Column[]): Cell[] {
  const under = columns.filter((column) => overlap(column, cell));
  if (under.length < 2) return [cell];
  const owner = (word: Cell): Column | undefined =>
    under.find(({ whole }) => middle(word) < whole.right) ?? under.at(-1);
  return [...groupBy(partsOf(cell), owner).values()].map(joined);
}

/** The lines at the foot of a header that hold level headings, and not titles. */
function headingBand(header: readonly Line[]): Line[] {
  const band: Line[] = [];
  for (const line of [...header].reverse()) {
    const below = stacked(band.map(({ cells }) => cells));
    const spanning = line.cells.filter(
      (cell) => below.filter((heading) => overlap(heading, cell)).length > 1,
    );
    const spansColumns = spanning.length > line.cells.length / 3;
    const isProse =
      saysVoteFor(textOf(line.cells)) ||
      line.cells.some(({ text }) => isStamp(text) || isTurnoutSentence(text) || KEY.test(text));
    if (isProse || spansColumns || (band[0] && !follows(line, band[0]))) break;
    band.unshift(line);
  }
  return band;
}

/** Splits what stands above a table into its columns' headings and the lines above those. */
export function splitHeader(
  section: Section,
  columns: readonly Column[],
): { headings: Cell[]; above: Line[] } {
  const { header, turned, labelZones } = section;
  const band = turned.length > 0 ? [] : headingBand(header);
  // A title may stand beside one column's tall heading, and over another's short one.
  const isBesideTurned = (cell: Cell, { y }: Line): boolean => {
    const under = turned.filter((text) => distance(text, cell) < text.size);
    const tops = (under.length > 0 ? under : turned).map((text) => text.turned?.top ?? 0);
    return (
      y > Math.min(...tops) + 1 && !saysVoteFor(cell.text) && (under.length > 0 || y > Math.max(...tops))
    );
  };
  const isHeading = (cell: Cell, line: Line): boolean => band.includes(line) || isBesideTurned(cell, line);
  const above = header.map((line) => ({
    ...line,
    cells: line.cells.filter((cell) => !isHeading(cell, line)),
  }));
  const keys = new Map(
    header
      .flatMap(({ cells }) => cells.map(({ text }) => KEY.exec(text) ?? []))
      .map(([, key, name]) => [key, name]),
  );
  const isOverCounts = ({ text, right }: Cell): boolean =>
    !OVER_LABELS.test(text) && right > (labelZones[0]?.right ?? 0) - FURTHEST * (columns[0]?.size ?? 0);
  const level = header.map((line) =>
    line.cells
      .filter(
        (cell) =>
          isHeading(cell, line) && isOverCounts(cell) && !isTurnoutSentence(cell.text) && !isStamp(cell.text),
      )
      .flatMap((cell) => (line.cells.length > 2 ? byColumn(cell, columns) : cell)),
  );
  const headings = stacked([turnedHeadings(turned), ...level])
    .map((heading) => ({ ...heading, text: tidy(keys.get(heading.text) ?? heading.text) }))
    .filter(({ text }) => !OVER_PERCENTAGES.test(text));
  return {
    headings,
    above: above.filter(({ cells }) => cells.length > 0 && !cells.some(({ text }) => KEY.test(text))),
  };
}

/** The heading of each column, keeping both in order. A heading may have no counts under it. */
export function matchHeadings(headings: readonly Cell[], columns: readonly Column[]): (Cell | undefined)[] {
  interface Match {
    readonly worth: number;
    readonly pair?: readonly [number, Cell];
    readonly rest?: Match;
  }
  const none: Match = { worth: 0 };
  let best: Match[] = [none, ...columns.map(() => none)];
  for (const heading of headings) {
    const next = [none];
    for (const [at, column] of columns.entries()) {
      const reach = FURTHEST * column.size;
      // Counts are set flush right or centered, so a heading that begins after them is the next column's.
      const cost =
        (heading.left > column.whole.right ? reach : 0) +
        distance(heading, column.whole) +
        distance(heading, column) / 4 +
        Math.abs(middle(heading) - middle(column.whole)) / 20;
      const rest = best[at] ?? none;
      const paired: Match = {
        worth: distance(heading, column.whole) > reach ? -1 : rest.worth + 4 * reach - cost,
        pair: [at, heading],
        rest,
      };
      next.push(
        [best[at + 1] ?? none, next[at] ?? none].reduce((a, b) => (b.worth > a.worth ? b : a), paired),
      );
    }
    best = next;
  }
  const matched: (Cell | undefined)[] = columns.map(() => undefined);
  for (let match = best.at(-1); match?.pair; match = match.rest) matched[match.pair[0]] = match.pair[1];
  return matched;
}
