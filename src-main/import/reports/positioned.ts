import { commonest } from "../collections.ts";
import { toCell } from "../table/table.ts";
import { tidy } from "../words.ts";
import { isFigure, splitFigures, typewriterCells } from "./figures.ts";
import { type Cell, type Fragment, type Line, type Page, runsOf } from "./page.ts";

const LONGEST_LINE = 1_000;

const characterWidth = ({ text, left, right }: Cell): number => (right - left) / text.length;

/** The width of a character, on a page set in a typewriter face. There, unlike in other faces, words and figures agree on it. */
function pitchOf(fragments: readonly Fragment[]): number | null {
  const words = fragments.filter(({ text }) => /\p{L}/u.test(text));
  const rounded = commonest(words.map((word) => characterWidth(word).toFixed(1)));
  const pitch = words.map(characterWidth).find((width) => width.toFixed(1) === rounded) ?? 0;
  const mostlyFit = (some: readonly Fragment[], slack: number): boolean =>
    some.filter((each) => Math.abs(characterWidth(each) - pitch) < pitch * slack).length >= 0.8 * some.length;
  const figures = fragments.filter(({ text }) => /^\d+$/.test(text));
  const isWide = words.some(({ size }) => pitch > 0.48 * size);
  return words.length > 3 && isWide && mostlyFit(words, 0.025) && mostlyFit(figures, 0.06) ? pitch : null;
}

/** Types the line out again, so that it is split just as a text file's would be. */
function retyped(fragments: readonly Fragment[], pitch: number): Cell[] {
  const left = fragments[0]?.left ?? 0;
  let [text, end] = ["", left];
  for (const fragment of fragments) {
    const gap = Math.round((fragment.left - end) / pitch);
    const column =
      gap < 2 ? text.length + gap : Math.max(text.length + 2, Math.round((fragment.left - left) / pitch));
    if (column > LONGEST_LINE) break;
    text = text.padEnd(column) + fragment.text;
    end = fragment.right;
  }
  return typewriterCells({ text, left, right: left + text.length * pitch });
}

/** A change of font or of kerning breaks a word into pieces. */
function joined(fragments: readonly Fragment[], order: ReadonlyMap<Fragment, number>): Cell[] {
  const gapAfter = (previous: Fragment, next: Fragment): number => (next.left - previous.right) / next.size;
  const continues = (previous: Fragment, next: Fragment): boolean =>
    order.get(next) === (order.get(previous) ?? 0) + 1 &&
    gapAfter(previous, next) > -0.3 &&
    gapAfter(previous, next) < (isFigure(previous) && isFigure(next) ? 0.1 : 0.35);
  return runsOf(fragments, continues).flatMap((run, index) => {
    const text = run
      .map((piece, at) => (gapAfter(run[at - 1] ?? piece, piece) > 0.12 ? ` ${piece.text}` : piece.text))
      .join("")
      .replace(/(?: ?\.){3,}|^[-=_ ]{3,}$/g, " ")
      .trim();
    return text === ""
      ? []
      : splitFigures({ text, left: run[0]?.left ?? 0, right: run.at(-1)?.right ?? 0 }, index);
  });
}

/** Bold type is sometimes made by printing the same text twice. */
const isOverprint = (previous: Fragment | undefined, { text, left, size }: Fragment): boolean =>
  previous?.text === text && left - previous.left < size / 8;

/** Pieces that stand on one line, from the top down and from left to right. */
export function rowsOf(fragments: readonly Fragment[]): Fragment[][] {
  const isLevel = (above: Fragment, below: Fragment): boolean =>
    below.y - above.y <= 0.3 * Math.min(above.size, below.size);
  return runsOf(
    [...fragments].sort((a, b) => a.y - b.y),
    isLevel,
  ).map((row) => row.sort((a, b) => a.left - b.left).filter((piece, at) => !isOverprint(row[at - 1], piece)));
}

/** Gathers placed text into lines of cells. */
export function toPage(placed: readonly Fragment[], page: number): Page {
  const fragments = placed.map((fragment) => {
    const text = toCell(tidy(fragment.text));
    return text === fragment.text ? fragment : { ...fragment, text };
  });
  const level = fragments.filter(({ turned, text }) => !turned && text !== "");
  const order = new Map(level.map((fragment, at) => [fragment, at]));
  const pitch = pitchOf(level);
  const lines = rowsOf(level).map((pieces): Line => {
    const cells = pitch ? retyped(pieces, pitch) : joined(pieces, order);
    return { cells, y: pieces[0]?.y ?? 0, size: pieces[0]?.size ?? 0, page, place: page + 1 };
  });
  return {
    lines: lines.filter(({ cells }) => cells.length > 0),
    turned: fragments.filter(({ turned }) => turned),
  };
}
