import { type Cell, type Page, partsOf } from "./page.ts";

const COUNT = /^(\d{1,9}|\d{1,3}(,\d{3}){1,2})$/;
const PERCENT = /^(\d[\d,]*)?(\.\d+ ?%?| ?%)$|^(n\/a|nan)%?$/i;
const WITHHELD = /^(\*{1,6}|-{1,2})$/;
/** The bars and rules of a table drawn in characters, also as they look in the wrong code page. */
const BARS = /[|\u2500-\u259F³]|[ºÄÍ]{2,}|(?<=^| )º/g;
/** Dots that lead the eye to a count, and rules drawn in dashes. */
const LEADERS = /\.(?: {1,2}\.)+(?= |$)|(?<=^| )\.(?= |$)|\.{3,}|[-=_]{3,}/g;

const blanked = (text: string, pattern: RegExp): string =>
  text.replace(pattern, ({ length }) => " ".repeat(length));

export const isCount = ({ text }: Cell): boolean => COUNT.test(text);

export const isPercent = ({ text }: Cell): boolean => text !== "%" && PERCENT.test(text);

/** A count, a percentage, or a mark that stands for one. */
export const isFigure = (cell: Cell): boolean => isCount(cell) || isPercent(cell) || WITHHELD.test(cell.text);

export const hasCounts = ({ lines }: Page): boolean =>
  lines.some(({ cells }) => cells.slice(1).some(isCount));

export const numberIn = ({ text }: Cell): number => Number(text.replace(/[,% ]/g, ""));

/** Figures that stand close together come as one piece of text. The first cell of a line, such as "0001 101", is a label. */
export function splitFigures(cell: Cell, index: number): Cell[] {
  if (index === 0 && !cell.text.includes("%")) return [cell];
  if (!/^[\d*.-][\d,.%*-]* [\d,.%* -]+$/.test(cell.text) || isPercent(cell)) return [cell];
  const parts = partsOf(cell);
  return parts.every(isFigure) ? parts : [cell];
}

/** The cells of a line in which every character is equally wide, and two spaces part one cell from the next. */
export function typewriterCells(line: Cell): Cell[] {
  const open = blanked(line.text, BARS);
  // In a line of names spelled downwards, a dot belongs to an initial.
  const isLettered = !/\S\S/.test(open) && /\p{L}/u.test(open);
  const text = isLettered ? open : blanked(open, LEADERS);
  return partsOf({ ...line, text }, /\S+(?: \S+)*/g).flatMap(splitFigures);
}
