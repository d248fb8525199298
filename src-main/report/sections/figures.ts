import type { ContestOutlook } from "../../forecast/types.ts";
import type { PartSummary, SchedulePart } from "../../schedule/types.ts";
import { percent } from "../../words.ts";
import type { Block } from "../layout/blocks.ts";
import { bar, histogram } from "../layout/drawings.ts";
import type { FontSize } from "../layout/measure.ts";
import { table } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import { wholeNumber } from "./phrases.ts";

export interface SummarizedPart {
  readonly part: SchedulePart;
  readonly summary: PartSummary;
}

/** A chart's longest bar stands for at least this chance, so that a tiny risk looks tiny. */
const LEAST_SCALE = 0.1;
const COVERAGE_BINS = 10;

export function summarizedParts({ schedule, summaries }: ScheduleContent): SummarizedPart[] {
  return schedule.parts.map((part, index) => {
    const summary = summaries[index];
    if (!summary) throw new Error(`Part ${index} of the schedule has no summary.`);
    return { part, summary };
  });
}

export function riskChart(risks: PartSummary["risks"], size: FontSize): Block[] {
  const [plan] = risks;
  const scale = Math.max(LEAST_SCALE, ...risks.map(({ risk }) => risk));
  return table(
    [
      { heading: "", width: 180, cell: (row) => ({ text: row.label, bold: row === plan }) },
      { heading: "", width: 384, cell: (row) => bar(row.risk / scale, row === plan ? "strong" : "pale") },
      {
        heading: "",
        width: 132,
        right: true,
        cell: (row) => ({
          text: row === plan && row.risk > 0 ? `at most ${row.text}` : row.text,
          bold: row === plan,
        }),
      },
    ],
    risks,
    size,
  );
}

export function fairnessChart(fairness: SchedulePart["fairness"], size: FontSize): Block[] {
  const severalContests = new Set(fairness.map(({ contest }) => contest)).size > 1;
  return table(
    [
      {
        heading: "Voters for",
        width: 312,
        cell: ({ candidate, contest }) => ({ text: candidate, note: severalContests ? contest : "" }),
      },
      { heading: "Share protected, from none to all", width: 300, cell: ({ share }) => bar(share, "strong") },
      { heading: "", width: 84, right: true, cell: ({ share }) => `${(share * 100).toFixed(1)}%` },
    ],
    fairness,
    size,
  );
}

export function outlookTable(outlook: readonly ContestOutlook[], size: FontSize): Block[] {
  return table(
    [
      { heading: "Contest", width: 192, cell: ({ name }) => name },
      { heading: "Margin assumed", width: 264, cell: assumedMargin },
      { heading: "Chance of winning", width: 240, cell: winChances },
    ],
    outlook,
    size,
  );
}

function assumedMargin({ candidates, margin, uncertainty }: ContestOutlook): string {
  const points = Math.abs(margin).toFixed(1);
  const centre = points === "0.0" ? "Even" : `${candidates[margin > 0 ? 0 : 1] ?? ""} by ${points}`;
  return `${centre}, give or take ${uncertainty.toFixed(1)} points`;
}

function winChances({ candidates, winChance }: ContestOutlook): string {
  return winChance
    .flatMap((chance, index) =>
      index < 2 || chance > 0 ? [`${candidates[index] ?? ""} ${percent(chance)}`] : [],
    )
    .join("; ");
}

export function marginChart({ spread }: ContestOutlook, width: number): Block {
  const from = spread[0]?.from ?? 0;
  const to = spread.at(-1)?.to ?? 0;
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find((points) => (to - from) / points <= 7) ?? 50;
  const ticks = [];
  for (let steps = Math.ceil(from / step); steps * step <= to; steps += 1) {
    const points = Number((steps * step).toFixed(1));
    const label = points === 0 ? "Tie" : `${points > 0 ? "+" : "−"}${Math.abs(points)}`;
    ticks.push({ at: to > from ? (points - from) / (to - from) : 0.5, label });
  }
  return histogram(
    {
      description: `The forecast's margins, from ${from.toFixed(1)} to ${to.toFixed(1)} points`,
      bars: spread.map(({ chance }) => ({ value: chance, tone: "pale" })),
      ticks,
    },
    width,
  );
}

export function coverageChart(coverage: readonly number[], width: number): Block {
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
      bars: counts.map((value) => ({ value, tone: "strong", label: value > 0 ? wholeNumber(value) : "" })),
      ticks: [0, 0.2, 0.4, 0.6, 0.8, 1].map((at) => ({ at, label: percent(at) })),
    },
    width,
  );
}

/** A sentence that holds for only some of the contests names them. */
export function assumptions(outlook: readonly ContestOutlook[]): string[] {
  const sentences = new Set(outlook.flatMap((contest) => contest.assumptions));
  return [...sentences].map((sentence) => {
    const names = outlook.filter((contest) => contest.assumptions.includes(sentence)).map(({ name }) => name);
    return names.length === outlook.length ? sentence : `${names.join(", ")}: ${sentence}`;
  });
}
