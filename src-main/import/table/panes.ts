import { cellsIn, countColumns, isText, shareOf } from "./cells.ts";
import { type Layout, namesOffice } from "./layout.ts";
import { cellAt, type Row, type Table } from "./table.ts";

/** Where the precincts' heading comes again over other precincts, or under another title. */
function paneStarts({ roles, titles, header, sample }: Layout): number[] {
  const first = roles.indexOf("precinct");
  const lowest = header.at(-1)?.cells ?? [];
  const body = sample.filter((row) => countColumns(row).length > 0);
  const isPane = (column: number): boolean => {
    if (column <= first || !isText(lowest[first] ?? "") || lowest[column] !== lowest[first]) return false;
    const own = body.filter((row) => cellAt(row, column) !== "");
    const isAlike = own.filter((row) => cellAt(row, column) === cellAt(row, first)).length > own.length / 2;
    const hasTitle = shareOf(cellsIn([...titles, ...header.slice(0, -1)], column), namesOffice) > 0;
    return own.length > 0 && (!isAlike || hasTitle);
  };
  return first === 0 ? [0, ...[...lowest.keys()].filter(isPane)] : [0];
}

/** Tables that stand side by side on one sheet, each with its own column of precincts. */
export function splitPanes(table: Table, layout: Layout): Table[] {
  const starts = paneStarts(layout);
  if (starts.length === 1) return [table];
  const titles = new Set(layout.titles.map(({ number }) => number));
  return starts.map((start, at) => {
    const cut = ({ cells, number }: Row): Row[] => {
      const own = cells.slice(start, starts[at + 1]);
      if (own.some(Boolean)) return [{ cells: own, number }];
      // A title that is written once stands over every pane.
      return titles.has(number) ? [{ cells: cells.slice(0, starts[1]), number }] : [];
    };
    return {
      ...table,
      head: table.head.flatMap(cut),
      forEach: (visit) => table.forEach((row) => cut(row).forEach(visit)),
    };
  });
}
