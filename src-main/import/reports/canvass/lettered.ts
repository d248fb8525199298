import {
  type Cell,
  follows,
  type Fragment,
  type Line,
  middle,
  only,
  type Page,
  partsOf,
  runsOf,
} from "../page.ts";

const MIN_LINES = 3;

const isSpelledOut = ({ text }: Cell): boolean => /^\S( \S)*$/.test(text);

const hasLetters = ({ cells }: Line): boolean =>
  cells.some((cell) => isSpelledOut(cell) && /[\p{L}.]/u.test(cell.text)) ||
  // The longest name may have a line to itself for its hyphen or apostrophe.
  cells.every(({ text }) => /^[-'’"/(),]$/.test(text));

function wordsDown(lines: readonly Line[]): Fragment[] {
  const letters = lines.flatMap((line, row) =>
    line.cells
      .filter(isSpelledOut)
      .flatMap((cell) => partsOf(cell).map((letter) => ({ ...letter, line, row }))),
  );
  const { y = 0, size = 0 } = lines.at(-1) ?? {};
  letters.sort((a, b) => a.left - b.left);
  return runsOf(letters, (a, b) => b.left - a.left < size / 3).map((column) => {
    const words = runsOf(
      column.sort((a, b) => a.row - b.row),
      (above, below) => below.row === above.row + 1,
    );
    const [first] = column;
    const center = first ? middle(first) : 0;
    return {
      text: words.map((word) => word.map(({ text }) => text).join("")).join(" "),
      left: center - size / 2,
      right: center + size / 2,
      y,
      size,
      // Words follow one another to the right, as in a heading that is turned to read upwards.
      turned: { top: (first?.line.y ?? 0) - size / 2, reads: "up" },
    };
  });
}

/** ES&S canvass reports spell each name downwards, a letter to a line. Makes turned headings of them. */
export function withLettersJoined({ lines, turned }: Page): Page {
  const runs = runsOf(
    lines,
    (above, below) => follows(above, below) && hasLetters(above) && hasLetters(below),
  );
  // Rows of counts may have a letter for a label.
  const isHeading = (run: readonly Line[]): boolean =>
    run.length >= MIN_LINES &&
    run.filter(({ cells }) => cells.some(({ text }) => /^[\d,]+$/.test(text))).length < run.length / 2;
  return {
    lines: runs.flatMap((run) => (isHeading(run) ? only(run, (cell) => !isSpelledOut(cell)) : run)),
    turned: [...turned, ...runs.filter(isHeading).flatMap(wordsDown)],
  };
}
