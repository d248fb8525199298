import type { ContestOutlook } from "../../forecast/types.ts";
import type { PartSummary, SchedulePart } from "../../schedule/types.ts";
import { percent } from "../../words.ts";
import type { Block } from "../layout/blocks.ts";
import { bar, gauge, histogram } from "../layout/drawings.ts";
import type { FontSize } from "../layout/measure.ts";
import { table } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import { wholeNumber } from "../phrases.ts";

export interface SummarizedPart {
  readonly part: SchedulePart;
  readonly summary: PartSummary;
}

interface Compared {
  readonly label: string;
  readonly value: number;
  readonly text: string;
}

/** A chart's longest bar stands for at least this chance, so that a tiny risk looks tiny. */
const LEAST_RISK_SCALE = 0.1;
const COVERAGE_BINS = 10;

export function summarizedParts({ schedule, summaries }: ScheduleContent): SummarizedPart[] {
  return schedule.parts.map((part, index) => {
    const summary = summaries[index];
    if (!summary) throw new Error(`Part ${index} of the schedule has no summary.`);
    return { part, summary };
  });
}

/** The schedule's row comes first, and stands out. */
function comparison(rows: readonly Compared[], leastScale: number, size: FontSize): Block[] {
  const [plan] = rows;
  const scale = Math.max(leastScale, ...rows.map(({ value }) => value));
  return table(
    [
      { heading: "", width: 180, cell: (row) => ({ text: row.label, bold: row === plan }) },
      { heading: "", width: 384, cell: (row) => bar(row.value / scale, row === plan ? "strong" : "pale") },
      { heading: "", width: 132, right: true, cell: (row) => ({ text: row.text, bold: row === plan }) },
    ],
    rows,
    size,
  );
}

export function riskChart(risks: PartSummary["risks"], size: FontSize): Block[] {
  const rows = risks.map(({ label, risk, text }, index) => ({
    label,
    value: risk,
    text: index === 0 && risk > 0 ? `at most ${text}` : text,
  }));
  return comparison(rows, LEAST_RISK_SCALE, size);
}

export function votersChart({ plan, none }: SchedulePart["votersLost"], size: FontSize): Block[] {
  const row = (label: string, value: number): Compared => ({ label, value, text: wholeNumber(value) });
  return comparison([row("This schedule", plan), row("No teams", none)], 1, size);
}

/** One contest's candidates, or its first `most`. */
export function fairnessChart(
  contest: ContestOutlook,
  { fairness }: SchedulePart,
  size: FontSize,
  most = Infinity,
): Block[] {
  const rows = contest.candidates.slice(0, most).map((name, index) => ({
    name,
    chance: contest.winChance[index] ?? 0,
    share: fairness.find((entry) => entry.contest === contest.name && entry.candidate === name)?.share ?? 0,
  }));
  return table(
    [
      { heading: contest.name, width: 348, cell: ({ name }) => name },
      { heading: "Scenarios won", width: 108, right: true, cell: ({ chance }) => percent(chance) },
      // A decimal, since the point is a small difference between two shares.
      {
        heading: "Voters protected",
        width: 120,
        right: true,
        cell: ({ share }) => `${(share * 100).toFixed(1)}%`,
      },
      { heading: "", width: 120, cell: ({ share }) => gauge(share) },
    ],
    rows,
    size,
  );
}

export function marginChart({ spread }: ContestOutlook, width: number, height: number): Block {
  const from = spread[0]?.from ?? 0;
  const to = spread.at(-1)?.to ?? 0;
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find((points) => (to - from) / points <= 7) ?? 50;
  const ticks: { at: number; label: string }[] = [];
  for (let steps = Math.ceil(from / step); steps * step <= to; steps += 1) {
    const points = Number((steps * step).toFixed(1));
    const label = points === 0 ? "Tie" : `${points > 0 ? "+" : "−"}${Math.abs(points)}`;
    ticks.push({ at: to > from ? (points - from) / (to - from) : 0.5, label });
  }
  return histogram(
    {
      description: `The forecast's margins, from ${from.toFixed(1)} to ${to.toFixed(1)} points`,
      tone: "pale",
      bars: spread.map(({ chance }) => ({ value: chance })),
      ticks,
    },
    width,
    height,
  );
}

export function coverageChart(coverage: readonly number[], width: number, height: number): Block {
  // The slack keeps a coverage of 0.3, computed as 0.29999999, in the bin that it is printed in.
  const binOf = (share: number): number =>
    Math.min(COVERAGE_BINS - 1, Math.floor(share * COVERAGE_BINS + 1e-6));
  const counts = Array.from(
    { length: COVERAGE_BINS },
    (_, bin) => coverage.filter((share) => binOf(share) === bin).length,
  );
  return histogram(
    {
      description: `Polling places in each tenth of coverage, from the lowest: ${counts.join(", ")}`,
      tone: "strong",
      bars: counts.map((value) => ({ value, label: value > 0 ? wholeNumber(value) : "" })),
      ticks: [0, 0.2, 0.4, 0.6, 0.8, 1].map((at) => ({ at, label: percent(at) })),
    },
    width,
    height,
  );
}

/** Every contest's first sentence leads. A sentence that holds for only some of the contests names them. */
export function assumptions(outlook: readonly ContestOutlook[]): string[] {
  const ranked = outlook.flatMap((contest) =>
    contest.assumptions.map((sentence, rank) => ({ sentence, rank })),
  );
  const sentences = new Set(ranked.sort((a, b) => a.rank - b.rank).map(({ sentence }) => sentence));
  return [...sentences].map((sentence) => {
    const names = outlook.filter((contest) => contest.assumptions.includes(sentence)).map(({ name }) => name);
    return names.length === outlook.length ? sentence : `${names.join(", ")}: ${sentence}`;
  });
}
