import type { PDFPageProxy } from "unpdf/pdfjs";
import type { Fragment } from "../reports/page.ts";

export type TextItems = Awaited<ReturnType<PDFPageProxy["getTextContent"]>>["items"];

const QUARTER = Math.PI / 2;
/** In radians, for text that is meant to be level or upright. */
const MAX_TILT = 0.15;
const MIN_SLANT = 0.5;
/** Slanted text in larger type is a watermark. */
const LARGEST_HEADING = 16;
/** A page may have more turned headings than figures, but they hold few digits. */
const WEIGHT_OF_DIGITS = 20;

/** A piece of text in page coordinates, with y downwards. */
interface Stroke {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly length: number;
  readonly size: number;
  /** Clockwise, from 0 to 3. */
  readonly quarterTurns: number;
}

function toStroke(item: TextItems[number]): Stroke | [] {
  if (!("str" in item) || item.str.trim() === "") return [];
  const { str: text, width: length } = item;
  const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = item.transform.map(Number);
  const [rise, size] = [Math.atan2(b, a), Math.hypot(c, d)];
  if (!Number.isFinite(x + y + length + size + rise) || size === 0) return [];
  const turns = Math.round(rise / QUARTER);
  if (Math.abs(rise - turns * QUARTER) <= MAX_TILT)
    return { text, x, y: -y, length, size, quarterTurns: (4 - turns) % 4 };
  if (rise < MIN_SLANT || rise > QUARTER || size > LARGEST_HEADING) return [];
  // A slanted heading rises from its column, and is placed as though it stood upright there.
  return {
    text,
    x: x + size / 2,
    y: -y,
    length: length * Math.sin(rise),
    size: size / Math.sin(rise),
    quarterTurns: 3,
  };
}

function turnedBack(stroke: Stroke, turns: number): Stroke {
  let { x, y } = stroke;
  for (let turn = 0; turn < turns; turn++) [x, y] = [y, -x];
  return { ...stroke, x, y, quarterTurns: (stroke.quarterTurns - turns + 4) % 4 };
}

function toFragment({ text, x, y, length, size, quarterTurns }: Stroke): Fragment | [] {
  if (quarterTurns === 0) return { text, left: x, right: x + length, y, size };
  if (quarterTurns === 1)
    return { text, left: x, right: x + size, y: y + length, size, turned: { top: y, reads: "down" } };
  if (quarterTurns === 3)
    return { text, left: x - size, right: x, y, size, turned: { top: y - length, reads: "up" } };
  return [];
}

/** A page's text, turned so that its figures are level, whichever way the page was stored. */
export function toFragments(items: TextItems): Fragment[] {
  const strokes = items.flatMap(toStroke);
  const weights = [0, 0, 0, 0];
  for (const { quarterTurns, text } of strokes)
    weights[quarterTurns] = (weights[quarterTurns] ?? 0) + (/\d/.test(text) ? WEIGHT_OF_DIGITS : 1);
  const pageTurns = weights.indexOf(Math.max(...weights));
  return strokes.flatMap((stroke) => toFragment(pageTurns === 0 ? stroke : turnedBack(stroke, pageTurns)));
}
