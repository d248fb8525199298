import { type Cell, partsOf } from "./page.ts";

const COUNT = /^(\d{1,9}|\d{1,3}(,\d{3}){1,2})$/;
const PERCENT = /^(\d[\d,]*)?(\.\d+ ?%?| ?%)$|^(n\/a|nan)%?$/i;
const WITHHELD = /^(\*{1,6}|-{1,2})$/;
/** Dots that lead the eye to a count, and the bars and rules of a table drawn in characters. */
const RULING =
  /\.(?: {1,2}\.)+(?= |$)|(?<= )\.(?= |$)|^\.(?= |$)|\.{3,}|[|\u2500-\u259F³ºÄÍ]{2,}|[|\u2500-\u259F³º]|[-=_]{3,}/g;

export const isCount = ({ text }: Cell): boolean => COUNT.test(text);

export const isPercent = ({ text }: Cell): boolean => text !== "%" && PERCENT.test(text);

/** A count, a percentage, or a mark that stands for one. */
export const isFigure = (cell: Cell): boolean => isCount(cell) || isPercent(cell) || WITHHELD.test(cell.text);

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
  const isLettered =
    /^[\s|\u2500-\u259F³º]*(\S[\s|\u2500-\u259F³º]+)*\S?$/.test(line.text) && /\p{L}/u.test(line.text);
  const text = line.text.replace(isLettered ? /[|\u2500-\u259F³º]/g : RULING, (ruling) =>
    " ".repeat(ruling.length),
  );
  return partsOf({ ...line, text }, /\S+(?: \S+)*/g).flatMap(splitFigures);
}
