/**
 * Pages are laid out without a browser, so text is measured by upper bounds: each width here covers the
 * widest common system fonts (DejaVu Sans, Verdana). A narrower font leaves a page a little emptier.
 * All lengths in layout/ are CSS pixels.
 */

export const FONT_SIZES = [10, 11, 12, 13, 14, 16, 20, 26] as const;
export type FontSize = (typeof FONT_SIZES)[number];

export interface Font {
  readonly size: FontSize;
  readonly bold?: boolean;
  readonly muted?: boolean;
  readonly mono?: boolean;
}

const WIDTHS_IN_EMS: readonly (readonly [RegExp, number])[] = [
  [/[ .,'‘’ijl]/, 0.34],
  [/[ftrI!:;/()[\]·-]/, 0.44],
  [/[cszJL"“”]/, 0.56],
  [/[mwMW%@]/, 1.03],
  [/[a-z0-9–]/, 0.64],
  [/[A-Z]/, 0.79],
  [/\p{Mn}/u, 0],
  [/[ -ÿ—…\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u, 1.05],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}]/u, 1.25],
];
const OTHER_EMS = 1.6;
const BOLD_EXTRA_EMS = 0.1;
const MONO_EMS = 0.62;
const knownEms = new Map<string, number>();

function ems(character: string): number {
  let width = knownEms.get(character);
  if (width === undefined) {
    const unaccented = character.normalize("NFD").replace(/\p{Mn}+$/u, "") || character;
    width = WIDTHS_IN_EMS.find(([pattern]) => pattern.test(unaccented))?.[1] ?? OTHER_EMS;
    knownEms.set(character, width);
  }
  return width;
}

export function lineHeight(size: FontSize): number {
  return Math.round(size * (size < 20 ? 1.4 : 1.25));
}

export function textWidth(text: string, font: Font): number {
  let total = 0;
  for (const character of text) {
    total += font.mono && character <= "~" ? MONO_EMS : ems(character);
    if (font.bold) total += BOLD_EXTRA_EMS;
  }
  return total * font.size;
}

export function splitWords(text: string): string[] {
  return text.split(/[\s\p{Cc}]+/u).filter(Boolean);
}

/**
 * The lines that `text` takes at most. A word wider than the line gets lines of its own. Joined with nothing
 * between them, the lines give the words back.
 */
export function wrap(text: string, font: Font, width: number): string[] {
  const space = textWidth(" ", font);
  const lines: string[] = [];
  let left = 0;
  const append = (piece: string, pieceWidth: number): void => {
    if (pieceWidth > left || lines.length === 0) {
      lines.push("");
      left = width;
    }
    lines[lines.length - 1] += piece;
    left -= pieceWidth;
  };
  for (const word of splitWords(text)) {
    const wordWidth = textWidth(word, font);
    if (wordWidth <= width) {
      append(word, wordWidth);
    } else {
      left = 0;
      for (const character of word) append(character, textWidth(character, font));
      left = 0;
    }
    lines[lines.length - 1] += " ";
    left -= space;
  }
  return lines;
}
