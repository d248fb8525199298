import type { Schedule } from "../../schedule/types.ts";
import { count, percent } from "../../words.ts";
import { beside, bullets, heading, panel, PANEL_WIDTH, paragraph, title } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import type { FontSize } from "../layout/measure.ts";
import { fitPage } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import {
  assumptions,
  coverageChart,
  fairnessChart,
  marginChart,
  outlookTable,
  riskChart,
  summarizedParts,
} from "./figures.ts";
import type { SummarizedPart } from "./figures.ts";
import { daySpan, joined, wholeNumber } from "./phrases.ts";

/** A page's type size, and the most entries that each of its lists shows. */
interface Density {
  readonly size: FontSize;
  readonly most: number;
}

/** Each page takes the first that fits. */
const DENSITIES: readonly Density[] = [
  { size: 13, most: Infinity },
  { size: 12, most: Infinity },
  { size: 11, most: Infinity },
  ...[Infinity, 20, 16, 12, 10, 8, 6, 5, 4, 3, 2, 1, 0].map((most): Density => ({ size: 10, most })),
];

const MODEL_LIMITS = [
  "Risk supposes that someone attempts the best-placed disruptions. It does not say how likely an attempt is.",
  "The model takes a team to prevent a disruption entirely. Whoever disrupts is taken to know the schedule and how each place will vote, but not the day's draw.",
  "A proven figure holds for the forecast's scenarios. If the election is unlike them, the true risk can be higher or lower.",
  "Only the loss of polling places is modelled. Threats to mail ballots, voter rolls or the count are not.",
];
const SEVERAL_DAYS_LIMIT =
  "Each day's risk is that day's alone. Disruptions spread over several days are not added up.";

/** Two pages that name no place. What they cannot hold is in the schedule report, and they say so. */
export function briefingPages(content: ScheduleContent, room: number): Block[] {
  const { schedule } = content;
  const parts = summarizedParts(content);
  const danger = ({ part }: SummarizedPart): number =>
    schedule.objective === "voters" ? part.votersLost.plan : part.result.risk.upper;
  const lead = parts.reduce((worst, next) => (danger(next) >= danger(worst) ? next : worst));
  return [
    ...fitPage(DENSITIES, (density) => riskPage(schedule, lead, parts, density), room),
    ...fitPage(DENSITIES, (density) => basisPage(schedule, lead, density), room),
  ];
}

function riskPage(
  schedule: Schedule,
  { part, summary }: SummarizedPart,
  parts: readonly SummarizedPart[],
  density: Density,
): Block[] {
  const { size } = density;
  const note = { size, muted: true };
  const scope = parts.length > 1 ? `${daySpan(part.days)}, when the risk is highest` : daySpan(part.days);
  const aim =
    schedule.objective === "outcome"
      ? "It is chosen to make a change of winner least likely."
      : "It is chosen to protect the most voters, regardless of how they vote.";
  return [
    ...title("Board briefing", joined(scope, count(part.places.length, "polling place"))),
    ...panel(paragraph(summary.headline, { size: size > 11 ? 20 : 16, bold: true }, PANEL_WIDTH)),
    ...paragraph(
      `A fixed roster can be watched and worked around, so each day's deployment is drawn at random from a schedule. ${aim} A disruption is the loss of an unprotected polling place's votes.`,
      { size },
    ),
    heading("The chance that disruptions change the winner, if attempted"),
    ...riskChart(summary.risks, size),
    ...paragraph(
      "The random and fixed alternatives use the same teams. The fixed roster always goes where the expected winner leads most.",
      { ...note, size: 10 },
    ),
    ...bullets(summary.details, size),
    charts(schedule, part.result.coverage, density),
    ...(parts.length > 1
      ? [heading("Every voting day"), ...firstOf(parts, density, (shown) => daysTable(shown, size))]
      : []),
  ];
}

function charts({ outlook: [contest] }: Schedule, coverage: readonly number[], { most }: Density): Block {
  const caption = (words: string, width: number): Block[] =>
    paragraph(words, { size: 10, muted: true }, width);
  const [first, second] = contest?.candidates ?? [];
  const whose =
    most > 0 && first && second ? `${first} over ${second}` : "the first candidate over the second";
  return beside([
    (width) => [
      heading("How protection is spread", width),
      coverageChart(coverage, width),
      ...caption("The number of polling places, by their chance of getting a team.", width),
    ],
    (width) =>
      contest
        ? [
            heading("The results planned for", width),
            marginChart(contest, width),
            ...caption(`The lead of ${whose}, in points. Taller bars are likelier.`, width),
          ]
        : [],
  ]);
}

function daysTable(parts: readonly SummarizedPart[], size: FontSize): Block[] {
  return table(
    [
      { heading: "Days", width: 336, cell: ({ part }) => daySpan(part.days) },
      { heading: "Places", width: 60, right: true, cell: ({ part }) => wholeNumber(part.places.length) },
      { heading: "Teams", width: 60, right: true, cell: ({ part }) => wholeNumber(part.teams) },
      { heading: "Disruptions", width: 84, right: true, cell: ({ part }) => wholeNumber(part.disruptions) },
      {
        heading: "Risk with no teams",
        width: 84,
        right: true,
        cell: ({ part }) => percent(part.result.baselines.none),
      },
      {
        heading: "Now at most",
        width: 72,
        right: true,
        cell: ({ part }) => percent(part.result.risk.upper, "up"),
      },
    ],
    parts,
    size,
  );
}

function basisPage(
  { objective, minimumCoverage, outlook, parts, notices }: Schedule,
  { part }: SummarizedPart,
  density: Density,
): Block[] {
  const { size } = density;
  const stance =
    objective === "outcome"
      ? "Teams go where a loss could change the winner, so they lean towards places that favour whoever might narrowly win."
      : "Teams are placed by the number of voters alone.";
  const floor =
    minimumCoverage > 0
      ? `The minimum coverage of a polling place is ${percent(minimumCoverage)}.`
      : "No minimum coverage is set.";
  const when = parts.length > 1 ? ` (${daySpan(part.days)})` : "";
  const notes =
    notices.length > 0 ? [`The schedule report has ${count(notices.length, "note")} on the inputs.`] : [];
  const severalDays = parts.flatMap(({ days }) => days).length > 1;
  return [
    heading("Even-handedness"),
    ...paragraph(
      `${stance} ${floor} Below is the share of each candidate's expected voters whose polling place has a team${when}.`,
      { size },
    ),
    ...firstOf(part.fairness, density, (shown) => fairnessChart(shown, size)),
    heading("Assumptions"),
    ...firstOf(outlook, density, (shown) => outlookTable(shown, size)),
    ...firstOf(assumptions(outlook), density, (shown) => bullets(shown, size)),
    ...bullets(notes, size),
    heading("The model's limits"),
    ...bullets([...MODEL_LIMITS, ...(severalDays ? [SEVERAL_DAYS_LIMIT] : [])], size),
  ];
}

function firstOf<Item>(
  items: readonly Item[],
  { most, size }: Density,
  layOut: (shown: readonly Item[]) => Block[],
): Block[] {
  const left = items.length - most;
  const rest = left > 0 ? `The schedule report has ${wholeNumber(left)} more.` : "";
  return [...layOut(items.slice(0, most)), ...paragraph(rest, { size, muted: true })];
}
