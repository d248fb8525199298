import { isFigure } from "../figures.ts";
import {
  type Cell,
  type Fragment,
  type Line,
  overlap,
  type Page,
  runsOf,
  type Span,
  spanOf,
  textOf,
} from "../page.ts";
import { isStamp, isTurnoutSentence, saysVoteFor } from "../wording.ts";

/** One table, or the part of it that is on one page. */
export interface Section {
  /** The lines since the last table: the head of the page, titles and headings. */
  readonly header: readonly Line[];
  readonly turned: readonly Fragment[];
  readonly body: readonly Line[];
  /** Where labels stand. Dominion sets two tables side by side, each with its own. */
  readonly labelZones: readonly Span[];
}

const ASIDE = /insufficient turnout|voter privacy|^protected$|^\d+ precincts$/i;
/** Such as "01 = Orla Finch", for a column headed "01". */
export const KEY = /^(\d\d) = (.+)/;

const isKeyRow = ({ cells }: Line, keys: ReadonlySet<string>): boolean =>
  cells.some(({ text }) => keys.has(text)) &&
  cells.filter(isFigure).every(({ text }) => keys.has(text)) &&
  cells.some(({ text }) => /^0\d$/.test(text)) &&
  cells.filter(isFigure).length > 1;

function mayHoldCounts({ cells }: Line): boolean {
  const isProse = cells.some(({ text }) => isStamp(text) || isTurnoutSentence(text) || KEY.test(text));
  return cells.slice(cells.length > 1 ? 1 : 0).some(isFigure) && !isProse && !saysVoteFor(textOf(cells));
}

/** The figures on a page that are not the numbers of precincts. */
function countsOn(lines: readonly Line[], candidates: readonly Line[]): Cell[] {
  const labelled = candidates.flatMap(({ cells }) => cells.slice(1).filter(isFigure));
  const begin = spanOf(labelled).left;
  const isBesideLabel = (line: Line, cell: Cell): boolean =>
    lines.some(
      (other) =>
        other !== line &&
        Math.abs(other.y - line.y) < 0.9 * line.size &&
        (other.cells[0]?.right ?? Infinity) < cell.left,
    );
  const leading = candidates.flatMap((line) =>
    line.cells
      .slice(0, 1)
      .filter((cell) => isFigure(cell) && (cell.right > begin || isBesideLabel(line, cell))),
  );
  return [...labelled, ...leading];
}

function labelZonesOf(lines: readonly Line[], counts: readonly Cell[], size: number): Span[] {
  const begin = spanOf(counts).left;
  const repeats = lines.flatMap(({ cells }) =>
    cells.filter(
      (cell, at) =>
        cell.left > begin &&
        !isFigure(cell) &&
        at > 0 &&
        cell.text === cells[0]?.text &&
        cells[0].right < begin - 2 * size,
    ),
  );
  const starts = runsOf(
    repeats.map(({ left }) => left).sort((a, b) => a - b),
    (a, b) => b - a < 15 * size,
  ).map(([left = 0]) => left - 1);
  const further = starts.map((left) => ({
    left,
    right: spanOf(counts.filter((cell) => cell.left > left + 4 * size)).left,
  }));
  return [{ left: -Infinity, right: begin }, ...further.filter(({ right }) => right < Infinity)];
}

/** Cuts a page into tables of counts, each with what stands above it. */
export function sectionsOf(page: Page): Section[] {
  const lines: Line[] = page.lines
    .map((line) => ({ ...line, cells: line.cells.filter(({ text }) => !ASIDE.test(text)) }))
    .filter(({ cells }) => cells.length > 0);
  const keys = new Set(lines.flatMap(({ cells }) => cells.flatMap(({ text }) => KEY.exec(text)?.[1] ?? [])));
  const isAmongTurned = ({ y }: Line): boolean =>
    page.turned.some((text) => y > (text.turned?.top ?? 0) && y <= text.y + 1);
  const keyRows = new Set(lines.filter((line) => isKeyRow(line, keys)).slice(0, 1));
  const candidates = lines.filter((line) => mayHoldCounts(line) && !keyRows.has(line));
  const size = candidates[0]?.size ?? 0;
  const labelZones = labelZonesOf(
    lines.filter((line) => !isStamp(textOf(line.cells))),
    countsOn(lines, candidates),
    size,
  );
  const inZone = (cell: Cell): Span | undefined =>
    labelZones.find(({ left, right }) => cell.left >= left && cell.left < right);
  const counted = new Set(
    candidates.filter(
      ({ cells }) =>
        cells.some((cell) => !inZone(cell)) && cells.every((cell) => isFigure(cell) || inZone(cell)),
    ),
  );
  const labels = [...counted].flatMap(({ cells }) => cells.filter(inZone));
  const isLabel = (cell: Cell): boolean => {
    const zone = inZone(cell);
    return (
      zone !== undefined &&
      cell.right <= zone.right + size &&
      (cell.left < zone.right - 6 * size || labels.some((label) => overlap(label, cell)))
    );
  };
  const isBody = (line: Line): boolean =>
    counted.has(line) ||
    (line.cells.every(isLabel) &&
      !isAmongTurned(line) &&
      line.size < 1.5 * size &&
      !saysVoteFor(textOf(line.cells)) &&
      !isStamp(textOf(line.cells)));
  const isParted = (above: Line, below: Line): boolean =>
    page.turned.some(
      (text) =>
        text.y > above.y && text.y < below.y && (text.turned?.top ?? 0) > above.y - size && isBeside(text),
    );
  const isBeside = (text: Fragment): boolean =>
    !inZone(text) || text.right > (labelZones[0]?.right ?? 0) - 6 * size;
  const sections: Section[] = [];
  let [header, top] = [[] as Line[], -Infinity];
  for (const run of runsOf(
    lines,
    (above, below) => isBody(above) && isBody(below) && !isParted(above, below),
  )) {
    const first = run.find((line) => counted.has(line));
    if (!first) {
      header = header.concat(run);
      continue;
    }
    const isLast = !lines.some((line) => line.y > (run.at(-1)?.y ?? 0) && counted.has(line));
    // Labels after the last counts may be the next table's title, or a precinct whose counts are overleaf.
    const end = isLast
      ? run.length
      : (runsOf(
          run.slice(run.map((line) => counted.has(line)).lastIndexOf(true)),
          (above, below) => below.y - above.y < 1.45 * below.size,
        )[0]?.length ?? 0);
    const cut = isLast ? end : run.map((line) => counted.has(line)).lastIndexOf(true) + end;
    const turned = page.turned.filter((text) => text.y > top && text.y < first.y && isBeside(text));
    sections.push({ header, turned, body: run.slice(0, cut), labelZones });
    [header, top] = [run.slice(cut), run[cut - 1]?.y ?? first.y];
  }
  return sections;
}
