import { type Cell, type Line, type Page, spanOf } from "../page.ts";
import { matchHeadings, splitHeader } from "./headings.ts";
import { withLettersJoined } from "./lettered.ts";
import { type Panel, panelsOf } from "./rows.ts";
import { sectionsOf } from "./sections.ts";
import type { HeadedColumn } from "./titles.ts";

/** Where a column's counts are. */
export interface Source {
  readonly panel: Panel;
  readonly index: number;
}

export interface TableColumn extends HeadedColumn {
  /** Null for a heading with no counts under it, as where a contest was not on these precincts' ballots. */
  readonly source: Source | null;
}

/** A section with its columns and headings paired. */
export interface PrintedTable {
  /** The lines above the headings. */
  readonly above: readonly Line[];
  readonly panels: readonly Panel[];
  readonly columns: readonly TableColumn[];
  readonly unheaded: readonly Source[];
}

/** A spreadsheet that is too wide for its page goes on overleaf, with the same rows and no labels. */
function withLabelsOf(previous: Panel | undefined, panel: Panel): Panel {
  if (!previous || panel.rows.some(({ label }) => label !== "")) return panel;
  const own = [...panel.rows];
  if (previous.rows.filter(({ cells }) => cells).length !== own.length) return panel;
  const rows = previous.rows.map((row) => (row.cells ? { ...row, ...own.shift(), label: row.label } : row));
  return { ...panel, rows };
}

/** Every table in a report. One with no headings of its own has those of the one before. */
export function tablesIn(pages: readonly Page[]): PrintedTable[] {
  const tables: PrintedTable[] = [];
  let headings: Cell[] = [];
  for (const section of pages.flatMap((page) => sectionsOf(withLettersJoined(page)))) {
    const panels = panelsOf(section).map((panel) => withLabelsOf(tables.at(-1)?.panels.at(-1), panel));
    const counts = panels.flatMap((panel) =>
      panel.columns.map((column, index) => ({ ...column, source: { panel, index } })),
    );
    const header = splitHeader(section, counts);
    if (header.headings.length > 0) headings = header.headings;
    const matched = matchHeadings(headings, counts);
    const columns = headings.map((heading): TableColumn => {
      const under = counts[matched.indexOf(heading)];
      const span = spanOf([heading, under?.whole ?? heading]);
      return {
        ...span,
        edge: (under ?? heading).right,
        heading: heading.text,
        source: under?.source ?? null,
      };
    });
    const unheaded = counts.filter((_, at) => !matched[at]).map(({ source }) => source);
    tables.push({ above: header.above, panels, columns, unheaded });
  }
  return tables;
}
