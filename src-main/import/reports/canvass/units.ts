import { sum } from "../../../statistics.ts";
import { cached, maxBy } from "../../collections.ts";
import { isTotalLabel } from "../../results/labels.ts";
import { isCount, numberIn } from "../figures.ts";
import { type Cell, runsOf } from "../page.ts";
import { kindOf, modeIn } from "../wording.ts";
import { type Canvass, type CanvassContest, type GridRow, headingOf } from "./grids.ts";

export interface Count {
  readonly key: string;
  /** The counting group; empty for all of them. */
  readonly group: string;
  readonly cell: Cell;
  readonly place: number;
}

/** A precinct, a district or a total, with all that one contest gives for it. */
export interface Area {
  readonly name: string;
  readonly counts: Count[];
}

/** Splits a row's label into its precinct and its counting group. Either may be empty. */
type LabelSplitter = (label: string) => readonly [precinct: string, group: string];

const WHOLE = /\b(grand|county|contest|candidate)\b|wide\b|^totals?$/i;

export const isTotal = ({ name }: Area): boolean =>
  isTotalLabel(name) || /^(jur\w+|election) ?wide$/i.test(name);

function withTrailingMode(label: string): readonly [string, string] {
  const words = label.split(" ");
  const isMode = (at: number): boolean =>
    /^\p{L}/u.test(words[at] ?? "") && modeIn(words.slice(at).join(" ")) !== null;
  const at = words.findIndex((_, index) => index >= words.length - 3 && isMode(index));
  return at < 0
    ? [label, ""]
    : [
        words
          .slice(0, at)
          .join(" ")
          .replace(/ ?[-:]$/, ""),
        words.slice(at).join(" "),
      ];
}

/** Counting groups have rows of their own under each precinct, or follow its name, or are not given. */
export function labelSplitter({ contests, repeated }: Canvass): LabelSplitter {
  const labels = contests
    .flatMap(({ grids }) => [...grids.values()].flat())
    .filter(({ cells }) => cells)
    .map(({ label }) => label);
  const splits = new Map<string, readonly [string, string]>();
  const split: LabelSplitter = (label) => cached(splits, label, () => withTrailingMode(label));
  const isCommon = (holds: (label: string) => boolean): boolean =>
    labels.filter(holds).length > 0.4 * labels.length;
  const endsInGroup = (label: string): boolean =>
    !split(label).includes("") && modeIn(split(label)[1]) !== "total";
  if (isCommon(endsInGroup)) return split;
  const isGroup = (label: string): boolean => repeated.has(label) || modeIn(label) !== null;
  const hasGroups = isCommon((label) => repeated.has(label));
  return (label) => (hasGroups && isGroup(label) ? ["", label] : [label, ""]);
}

/** The areas in the order printed. A name that comes again, as under a district, is another area. */
export function areasOf({ grids }: CanvassContest, split: LabelSplitter): Area[] {
  const areas = new Map<string, Area>();
  const readGrid = (rows: readonly GridRow[]): void => {
    const times = new Map<string, number>();
    let [name, groups] = ["", new Set<string>()];
    const begin = (next: string): void => {
      [name, groups] = [next, new Set()];
      times.set(name, (times.get(name) ?? 0) + 1);
    };
    for (const { label, cells, place } of rows) {
      const [precinct, group] = cells ? split(label) : [label, ""];
      if (!cells && precinct === name) continue;
      if (precinct !== "" && (precinct !== name || groups.has(group))) begin(precinct);
      // A second total, or counts with no label, are not the last precinct's.
      else if (groups.has(group) || label === "") begin("Total");
      if (!cells) continue;
      groups.add(group);
      const area = cached(areas, `${name}\n${times.get(name)}`, () => ({ name, counts: [] }));
      for (const [key, cell] of cells) area.counts.push({ key, group, cell, place });
    }
  };
  grids.forEach(readGrid);
  return [...areas.values()];
}

export const holdsVotes = ({ counts }: Area): boolean =>
  counts.some(({ key }) => kindOf(headingOf(key)) !== "turnout");

export function votesOf({ counts }: Area): number {
  const cast = counts.filter(({ key, cell }) => kindOf(headingOf(key)) === "candidate" && isCount(cell));
  const totals = cast.filter(({ group }) => group === "" || modeIn(group) === "total");
  return sum((totals.length > 0 ? totals : cast).map(({ cell }) => numberIn(cell)));
}

/** Of rows that end in the grand total, the last ones that add up to it. */
function lastThatAddUp(stretch: readonly Area[], grand: number): Area[] {
  let [left, start] = [grand, stretch.length];
  for (const area of [...stretch].reverse()) {
    if (left === 0 && (isTotal(area) || votesOf(area) > 0)) return stretch.slice(start);
    left -= isTotal(area) ? 0 : votesOf(area);
    start--;
  }
  return [...stretch];
}

/**
 * The precincts and the totals to check them against. Many reports give the same votes again by district and by
 * city, each time ending in the grand total. The finest of those divisions is the precincts.
 */
export function precinctsAndTotals(areas: readonly Area[]): Area[] {
  const totals = areas.filter(isTotal);
  const votes = new Map(totals.map((area) => [area, votesOf(area)]));
  const grand = maxBy(votes.values(), (count) => count) ?? 0;
  const grands = totals.filter((area) => votes.get(area) === grand);
  const wholes = totals.filter((area) => WHOLE.test(area.name) && votes.get(area) !== 0);
  const isSure = grands.length > 1 || (wholes.length === 1 && wholes[0] === grands[0]);
  if (!isSure || grand === 0) return areas.filter((area) => votes.get(area) !== 0);
  const stretches = runsOf(areas, (previous) => votes.get(previous) !== grand).map((stretch) =>
    lastThatAddUp(stretch, grand).filter((area) => !isTotal(area)),
  );
  const fits = (stretch: readonly Area[]): boolean =>
    Math.abs(sum(stretch.map(votesOf)) - grand) <= grand / 10;
  const finest =
    maxBy(stretches.filter(fits), ({ length }) => length) ?? areas.filter((area) => !isTotal(area));
  return [...finest, ...grands.slice(0, 1)];
}
