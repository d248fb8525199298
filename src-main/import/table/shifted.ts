import { commonest } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { parseCount } from "../results/count.ts";
import { quoted } from "../words.ts";
import type { Layout } from "./layout.ts";
import { cellAt, type Row, type Table, usedWidth } from "./table.ts";

const MOST_EXTRA_CELLS = 3;
const MOST_MENDED_ROWS = 20_000;

/** Every way to join `extra` neighbouring pairs of cells. */
function* rejoinings(
  cells: readonly string[],
  extra: number,
  delimiter: string,
  from = 0,
): Generator<readonly string[]> {
  if (extra === 0) return yield cells;
  for (let at = from; at < cells.length - 1; at++) {
    const [left = "", right = ""] = cells.slice(at, at + 2);
    const isThousands = /^[1-9]\d{0,2}(,\d{3})*$/.test(left) && /^\d{3}$/.test(right);
    if (!isThousands && (left === "" || !/\p{L}/u.test(right))) continue;
    const joined = `${left}${delimiter}${isThousands ? "" : " "}${right}`;
    yield* rejoinings([...cells.slice(0, at), joined, ...cells.slice(at + 2)], extra - 1, delimiter, at);
  }
}

/**
 * Holds back rows that an unquoted comma has split into too many cells. Each is mended if one way of rejoining it
 * agrees best with the values in the sound rows, and is otherwise reported and left out.
 */
export class ShiftedRows {
  readonly #table: Table;
  readonly #countColumns: readonly number[];
  readonly #width: number;
  readonly #usualLength: number;
  readonly #known: { column: number; last: string; values: Set<string> }[];
  readonly #held: Row[] = [];

  constructor(
    table: Table,
    { headings, sample }: Layout,
    countColumns: readonly number[],
    labelColumns: readonly number[],
  ) {
    this.#table = table;
    this.#countColumns = countColumns;
    this.#width = headings.length;
    const lengths = sample
      .filter((row) => usedWidth(row.cells) <= this.#width)
      .map((row) => row.cells.length);
    this.#usualLength = Math.max(this.#width, commonest(lengths) ?? 0);
    this.#known = labelColumns.map((column) => ({ column, last: "\0", values: new Set() }));
  }

  /** True where the row is kept for `mend`. */
  hold(row: Row): boolean {
    const { cells } = row;
    if (cells.length > this.#width && this.#isShifted(cells)) return this.#held.push(row) > 0;
    for (const known of this.#known) {
      const value = cellAt(row, known.column);
      if (value !== known.last) known.values.add((known.last = value));
    }
    return false;
  }

  mend(notes: Notes, visit: (row: Row) => void): void {
    this.#held.forEach((row, at) => {
      const cells = at < MOST_MENDED_ROWS ? this.#bestRejoining(row.cells) : null;
      const where = this.#table.locate(row.number);
      const cause = "The row has more cells than the header, as from a comma without quotation marks";
      if (!cells)
        return notes.problem(
          "shifted row",
          where,
          `${cause}, and was left out: ${quoted(row.cells.join(","))}.`,
        );
      const joined = cells.find((cell, column) => cell !== row.cells[column]);
      if (joined) notes.problem("mended row", where, `${cause}. ${quoted(joined)} was read as one cell.`);
      visit({ cells, number: row.number });
    });
  }

  #isShifted(cells: readonly string[]): boolean {
    return cells.length > this.#usualLength || usedWidth(cells) > this.#width;
  }

  #bestRejoining(cells: readonly string[]): readonly string[] | null {
    const spills = usedWidth(cells) - this.#width;
    const extra = spills > 0 && cells.length <= this.#usualLength ? spills : cells.length - this.#usualLength;
    const isSmall = extra <= MOST_EXTRA_CELLS && cells.length ** extra <= 30_000;
    const options = isSmall ? [...rejoinings(cells, extra, this.#table.delimiter ?? ",")] : [];
    // Blank cells past the header may only be stray delimiters, and text there a remark.
    if (spills <= 0 || cells.slice(this.#width).every((cell) => !/\d/.test(cell)))
      options.push(cells.slice(0, this.#width));
    const [best, second] = options
      .filter((option) => usedWidth(option) <= this.#width)
      .filter((option) =>
        this.#countColumns.every((column) => parseCount(option[column] ?? "") !== "unreadable"),
      )
      .map((option) => ({
        option,
        score:
          this.#known.filter(({ column, values }) => values.has(option[column] ?? "")).length +
          this.#suffixBonus(option),
      }))
      .sort((a, b) => b.score - a.score);
    return best && best.score !== second?.score ? best.option : null;
  }

  #suffixBonus(cells: readonly string[]): number {
    return cells.some((cell) => /, (jr|sr|ii|iii|iv)\b/i.test(cell)) ? 0.5 : 0;
  }
}
