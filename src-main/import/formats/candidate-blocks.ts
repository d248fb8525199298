import { cached } from "../collections.ts";
import { votesIn, parseCount } from "../results/count.ts";
import { choiceKind } from "../results/labels.ts";
import type { RawContest, Sink } from "../results/raw-contests.ts";
import { columnsWith, guessRoles, headingKey, RESULT_HEADINGS } from "../table/headings.ts";
import { forEachBodyRow, type Layout, layoutAt, possibleHeaders } from "../table/layout.ts";
import { cellAt, type Row, type Table, usedWidth } from "../table/table.ts";
import { unitReader } from "../table/unit-columns.ts";

const BLOCK_FIELD =
  /^(n|numero de) ?(panneau|liste|depot)|^(sexe|nom|prenom|voix|sieges?|elu)( |$)(?!d[eu] (?!candidat))|^(code )?nuance|^libelle (abrege|etendu|de liste)|^liste$/;

/** The columns of the first candidate's block, as offsets into a row. */
interface Block {
  readonly start: number;
  readonly width: number;
  readonly names: readonly number[];
  readonly party: number | undefined;
  readonly votes: number;
}

function findBlock(header: Row, below: readonly Row[]): Block | null {
  const keys = header.cells
    .slice(0, usedWidth(header.cells))
    .map((cell) => headingKey(cell).replace(/( du)? candidat\b| \d+$/g, ""));
  const votes = keys.indexOf("voix");
  if (votes < 0) return null;
  let start = votes;
  while (start > 0 && BLOCK_FIELD.test(keys[start - 1] ?? "")) start--;
  const next = keys.indexOf("voix", votes + 1);
  if (next < 0 && !below.some((row) => usedWidth(row.cells) > keys.length + 1)) return null;
  const within = (pattern: RegExp): number[] =>
    keys.flatMap((key, at) => (at >= start && at < votes && pattern.test(key) ? [at] : []));
  const names = [within(/^(nom|prenom)$/), within(/^libelle|^liste$/).slice(-1), within(/^nom/)].find(
    (found) => found.length > 0,
  );
  return names
    ? {
        start,
        width: next < 0 ? keys.length - start : next - votes,
        names,
        party: within(/nuance/)[0],
        votes,
      }
    : null;
}

/** The French Interior Ministry's layout: a row per polling station, with a block of columns repeated for each candidate. */
export function guessBlocksLayout({ head }: Table): Layout | undefined {
  for (const [at, row] of possibleHeaders(head)) {
    const block = findBlock(row, head.slice(at + 1));
    if (!block) continue;
    const roles = guessRoles(row.cells.slice(0, block.start), RESULT_HEADINGS);
    if (columnsWith(roles, "county", "region", "precinct").length > 0) return layoutAt(head, at, roles);
  }
  return undefined;
}

export async function readBlocks(table: Table, layout: Layout, { raw, notes }: Sink): Promise<void> {
  const block = layout.header[0] && findBlock(layout.header[0], layout.sample);
  if (!block) return;
  const unitOf = unitReader(layout, raw);
  const areas = ["county", layout.roles.includes("district") ? "district" : "region"] as const;
  const areaColumns = columnsWith(layout.roles, ...areas);
  const others = layout.headings.flatMap((heading, column) =>
    choiceKind(heading) === "candidate" || heading.includes("%") ? [] : [{ heading, column }],
  );
  // The same candidates mean the same contest: one for a president, one per constituency for an assembly.
  const contests = new Map<string, RawContest>();
  const areasTaken = new Set<string>();
  await forEachBodyRow(table, layout, notes, (row) => {
    const offsets = Array.from(
      { length: Math.ceil((row.cells.length - block.start) / block.width) },
      (_, at) => at * block.width,
    );
    const runners = offsets
      .map((offset) => ({
        offset,
        name: block.names
          .map((column) => cellAt(row, column + offset))
          .join(" ")
          .trim(),
      }))
      .filter(({ name }) => name !== "");
    if (runners.length === 0)
      return notes.leaveOut(row.cells.slice(0, 6).join(" "), "The row names no candidate");
    const names = runners.map(({ name }) => name).sort();
    const target = cached(contests, names.join("\0"), () => {
      const area = areaColumns.map((column) => cellAt(row, column)).join(" ");
      const district = areasTaken.has(area)
        ? `${area}, ${names.slice(0, 2).join(" and ")} (${contests.size + 1})`
        : area;
      areasTaken.add(area);
      return raw.contest(table.title, district, table.locate);
    });
    const entry = { unit: unitOf(row), mode: "", mail: null, early: null, row: row.number };
    for (const { offset, name } of runners) {
      const votes = votesIn(cellAt(row, block.votes + offset), () => table.locate(row.number), notes);
      const party = block.party === undefined ? "" : cellAt(row, block.party + offset);
      if (votes !== null)
        raw.add(target, { ...entry, choice: target.choice(name, party, "candidate"), votes });
    }
    for (const { heading, column } of others) {
      const votes = parseCount(cellAt(row, column));
      if (typeof votes === "number") raw.add(target, { ...entry, choice: target.choice(heading), votes });
    }
  });
}
