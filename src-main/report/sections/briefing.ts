import type { Schedule, SchedulePart } from "../../schedule/types.ts";
import { count, percent } from "../../words.ts";
import { beside, bullets, heading, panel, PANEL_WIDTH, paragraph, title } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import type { FontSize } from "../layout/measure.ts";
import { fitPage, paginate } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { Column } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import {
  assumptions,
  coverageChart,
  fairnessChart,
  marginChart,
  riskChart,
  summarizedParts,
  votersChart,
} from "./figures.ts";
import type { SummarizedPart } from "./figures.ts";
import { daySpan, joined, wholeNumber } from "../phrases.ts";

interface Density {
  readonly size: FontSize;
  /** Of the histograms, which are left out at 0. */
  readonly chartHeight: number;
  /** The most entries that a list shows. */
  readonly most: number;
}

/** Each page takes the first that fits: smaller type comes before shorter lists. */
const DENSITIES: readonly Density[] = [
  { size: 13, chartHeight: 210, most: Infinity },
  { size: 13, chartHeight: 140, most: Infinity },
  { size: 12, chartHeight: 130, most: Infinity },
  ...[Infinity, 32, 24, 20, 16, 14, 12, 10, 8, 6, 4].map((most): Density => ({
    size: 11,
    chartHeight: 100,
    most,
  })),
  ...[4, 3, 2, 1, 0].map((most): Density => ({ size: 10, chartHeight: 0, most })),
];
/** A contest's table takes about as much room as this many entries of a list. */
const ENTRIES_PER_CONTEST = 4;
const MAX_CAPTION_CHARACTERS = 160;

const MODEL_LIMITS = [
  "Risk supposes that someone attempts the best-placed disruptions. It does not say how likely an attempt is.",
  "The model takes a team to prevent a disruption entirely. Whoever disrupts is taken to know the schedule and how each place will vote, but not the day's draw.",
  "The scenarios are for planning and predict no result. A proven figure holds for them; if the election is unlike them, the true risk can differ.",
  "Only the loss of polling places is modelled. Threats to mail ballots, voter rolls or the count are not.",
];
const CHECKING =
  "Each day's draw comes with a commitment, a hash that can be published at once and gives nothing away. " +
  "When the day is over its seed can be revealed, and anyone with the draw record can redo the draw.";
const SEVERAL_DAYS_LIMIT =
  "Each day's risk is that day's alone. Disruptions spread over several days are not added up.";

/** Two pages that name no place. What they cannot hold is in the schedule report, and they say so. */
export function briefingPages(content: ScheduleContent, room: number): Block[] {
  const { schedule } = content;
  const parts = summarizedParts(content);
  const danger = ({ part }: SummarizedPart): number =>
    schedule.objective === "voters" ? part.votersLost.plan : part.result.risk.upper;
  const lead = parts.reduce((worst, next) => (danger(next) >= danger(worst) ? next : worst));
  const pages = [
    (density: Density): Block[] => riskPage(schedule, lead, parts, density),
    (density: Density): Block[] => basisPage(schedule, lead, density),
  ];
  // The pages face each other, so one takes large type only if the other can too.
  const densities = DENSITIES.filter(
    (density) => density.size <= 11 || pages.every((layOut) => paginate(layOut(density), room).length === 1),
  );
  return pages.flatMap((layOut) => fitPage(densities, layOut, room));
}

function riskPage(
  schedule: Schedule,
  { part, summary }: SummarizedPart,
  parts: readonly SummarizedPart[],
  { size, chartHeight, most }: Density,
): Block[] {
  const several = parts.length > 1;
  const forVoters = schedule.objective === "voters";
  const aim = forVoters
    ? "to protect the most voters, regardless of how they vote"
    : "to make a change of winner least likely";
  return [
    ...title(
      "Board briefing",
      joined(daySpan(part.days), count(part.places.length, "polling place"), several ? "Most at risk" : ""),
    ),
    ...panel(paragraph(summary.headline, { size: size > 11 ? 20 : 16, bold: true }, PANEL_WIDTH)),
    ...paragraph(
      "A disruption is the loss of an unprotected polling place's votes. A fixed roster can be watched and " +
        `worked around, so each day's deployment is drawn at random from a schedule, which is chosen ${aim}.`,
      { size },
    ),
    ...(forVoters
      ? [heading("Expected voters who lose their polling place"), ...votersChart(part.votersLost, size)]
      : []),
    heading("The chance that disruptions change the winner, if attempted"),
    ...riskChart(summary.risks, size),
    ...caption(
      "The alternatives have the same number of teams. The fixed roster goes where the expected winner leads most.",
    ),
    ...bullets(summary.details, size),
    ...(chartHeight > 0 ? [histograms(schedule, part.result.coverage, chartHeight)] : []),
    ...(several
      ? [
          heading("Day by day"),
          ...daysTable(parts.slice(0, most), size),
          ...leftOut(parts.length - most, "row"),
        ]
      : []),
  ];
}

function caption(words: string, width?: number): Block[] {
  return paragraph(words, { size: 10, muted: true }, width);
}

function leftOut(amount: number, noun: string): Block[] {
  return amount > 0 ? caption(`See the schedule report for ${count(amount, `more ${noun}`)}.`) : [];
}

function histograms({ outlook }: Schedule, coverage: readonly number[], height: number): Block {
  return beside([
    (width) => [
      heading("How protection is spread", width),
      coverageChart(coverage, width, height),
      ...caption("The number of polling places, by their chance of getting a team.", width),
    ],
    (width) =>
      outlook.slice(0, 1).flatMap((contest) => {
        const named = `${contest.name}: the lead of ${contest.candidates.slice(0, 2).join(" over ")}`;
        const lead =
          named.length <= MAX_CAPTION_CHARACTERS
            ? named
            : "The lead of the next page's first candidate over its second";
        return [
          heading("The results planned for", width),
          marginChart(contest, width, height),
          ...caption(`${lead}, in points. Taller bars are likelier.`, width),
        ];
      }),
  ]);
}

function daysTable(parts: readonly SummarizedPart[], size: FontSize): Block[] {
  const figure = (
    name: string,
    width: number,
    value: (part: SchedulePart) => string,
  ): Column<SummarizedPart> => ({
    heading: name,
    width,
    right: true,
    cell: ({ part }) => value(part),
  });
  return table(
    [
      { heading: "Days", width: 288, cell: ({ part }) => daySpan(part.days) },
      figure("Places", 60, ({ places }) => wholeNumber(places.length)),
      figure("Teams", 60, ({ teams }) => wholeNumber(teams)),
      figure("Disruptions", 84, ({ disruptions }) => wholeNumber(disruptions)),
      figure("With no teams", 108, ({ result }) => percent(result.baselines.none)),
      figure("Risk at most", 96, ({ result }) => percent(result.risk.upper, "up")),
    ],
    parts,
    size,
  );
}

function basisPage(schedule: Schedule, { part }: SummarizedPart, { size, most }: Density): Block[] {
  const { outlook, parts, notices } = schedule;
  // However tight the page, both leading candidates of a contest are shown, or the figures would take a side.
  const contests = outlook.slice(0, Math.max(1, most / ENTRIES_PER_CONTEST));
  const candidates = Math.max(2, most);
  const assumed = assumptions(outlook);
  const severalDays = parts.flatMap(({ days }) => days).length > 1;
  return [
    heading("Even-handedness"),
    ...paragraph(stance(schedule, parts.length > 1 ? " on the day most at risk" : ""), { size }),
    ...contests.flatMap((contest) => [
      ...fairnessChart(contest, part, size, candidates),
      ...leftOut(contest.candidates.length - candidates, "candidate"),
    ]),
    ...leftOut(outlook.length - contests.length, "contest"),
    heading("Assumptions"),
    ...bullets(assumed.slice(0, most), size),
    ...leftOut(assumed.length - most, "assumption"),
    // A note may name places.
    ...(notices.length > 0
      ? caption(`See the schedule report for ${count(notices.length, "note")} on the inputs.`)
      : []),
    heading("The model's limits"),
    ...bullets([...MODEL_LIMITS, ...(severalDays ? [SEVERAL_DAYS_LIMIT] : [])], size),
    ...(most === Infinity ? [heading("How the draws can be checked"), ...paragraph(CHECKING, { size })] : []),
  ];
}

function stance({ objective, minimumCoverage }: Schedule, when: string): string {
  return [
    objective === "outcome"
      ? "Teams go where a loss could change the winner, so they lean towards places that favour whoever might narrowly win."
      : "Teams are placed by the number of voters, not by how they vote.",
    minimumCoverage > 0
      ? `A polling place's chance of getting a team is set to be at least ${percent(minimumCoverage)}.`
      : "No minimum is set for a polling place's chance of getting a team.",
    `Below is the share of each candidate's expected in-person voters who are protected${when}.`,
  ].join(" ");
}
