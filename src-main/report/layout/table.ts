import { stack, text, textPieces } from "./blocks.ts";
import type { Block } from "./blocks.ts";
import type { Font, FontSize } from "./measure.ts";
import { SPACE } from "./styles.ts";

/** Plain text, text in a font of its own with an optional note beneath, or a drawing of the width given. */
type Content =
  | string
  | { readonly text: string; readonly bold?: boolean; readonly mono?: boolean; readonly note?: string }
  | ((width: number) => Block);

export interface Column<Row> {
  readonly heading: string;
  /** A multiple of `GRID`. */
  readonly width: number;
  readonly right?: boolean;
  readonly cell: (row: Row) => Content;
}

const ROW_EDGES = 2 * SPACE.cellY + SPACE.rule;
/** Fits on Letter under the tallest header, a heading and the table's own headings. */
const MAX_ROW_HEIGHT = 600;

/** A block per row. The headings repeat on each page; a table whose headings are all blank has none. */
export function table<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  size: FontSize = 12,
): Block[] {
  const inner = (column: Column<Row>): number => column.width - 2 * SPACE.cellX;
  const tableRow = (tag: "th" | "td", cells: readonly (Block | undefined)[]): Block => ({
    html: `<tr>${cells.map((cell, at) => `<${tag}${columns[at]?.right ? ' class="right"' : ""}>${cell?.html ?? ""}</${tag}>`).join("")}</tr>`,
    height: Math.max(...cells.map((cell) => cell?.height ?? 0)) + ROW_EDGES,
  });
  const head = columns.some(({ heading }) => heading)
    ? tableRow(
        "th",
        columns.map((column) => text(column.heading, { size: 10, bold: true }, inner(column))),
      )
    : null;
  const width = columns.reduce((sum, column) => sum + column.width, 0);
  const widths = columns.map((column) => `<col class="width-${column.width}">`).join("");
  const wrapper = {
    open: `<table class="width-${width}"><colgroup>${widths}</colgroup>${head ? `<thead>${head.html}</thead>` : ""}<tbody>`,
    close: "</tbody></table>",
    height: (head?.height ?? 0) + SPACE.gap,
  };
  return rows.flatMap((row) => {
    const cells = columns.map((column) => cellPieces(column.cell(row), size, inner(column)));
    const whole = tableRow("td", cells.map(stack));
    if (whole.height <= MAX_ROW_HEIGHT) return [{ ...whole, wrapper }];
    // No page could hold this row, so its text runs on in further rows.
    return Array.from({ length: Math.max(...cells.map((pieces) => pieces.length)) }, (_, piece) => ({
      ...tableRow(
        "td",
        cells.map((pieces) => pieces[piece]),
      ),
      wrapper,
    }));
  });
}

function cellPieces(content: Content, size: FontSize, width: number): Block[] {
  if (typeof content === "function") return [content(width)];
  if (typeof content === "string") return textPieces(content, { size }, width);
  const font: Font = { size, bold: content.bold, mono: content.mono };
  return [
    ...textPieces(content.text, font, width),
    ...textPieces(content.note ?? "", { size: 10, muted: true }, width),
  ];
}
