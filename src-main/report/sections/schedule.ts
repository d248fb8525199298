import type { PartSummary, Schedule } from "../../schedule/types.ts";
import { count, longDate, percent } from "../../words.ts";
import { bullets, heading, keptWithNext, paragraph, title } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import { gauge } from "../layout/drawings.ts";
import { paginate } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { Column } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import { assumptions, fairnessChart, summarizedParts } from "./figures.ts";
import type { SummarizedPart } from "./figures.ts";
import { daySpan, joined, regionBeside, wholeNumber } from "../phrases.ts";

const byName = new Intl.Collator("en-US", { numeric: true });

const COVERAGE_NOTE =
  "Coverage is the chance that a place gets a team on a given day. Voters are those expected there that day.";

const COVERAGE_COLUMNS: readonly Column<{ readonly voters: number; readonly coverage: number }>[] = [
  { heading: "Voters", width: 84, right: true, cell: ({ voters }) => wholeNumber(voters) },
  { heading: "Coverage", width: 84, right: true, cell: ({ coverage }) => percent(coverage) },
  { heading: "", width: 96, cell: ({ coverage }) => gauge(coverage) },
];

/** Each part starts a page. What the briefing may have had to leave out is here in full. */
export function schedulePages(content: ScheduleContent, room: number): Block[] {
  const { schedule, scheduleHash } = content;
  const shared = [
    ...list("Assumptions", assumptions(schedule.outlook)),
    ...list("Notes on the inputs", schedule.notices),
  ];
  return summarizedParts(content).flatMap((summarized, index) => {
    const { part } = summarized;
    const blocks = [
      ...title("Schedule", joined(daySpan(part.days), count(part.places.length, "polling place"))),
      ...paragraph(`Hash ${scheduleHash}`, { size: 10, mono: true, muted: true }),
      ...overview(schedule, summarized),
      ...(index === 0 ? shared : []),
      heading("Coverage by polling place"),
      ...keptWithNext(paragraph(COVERAGE_NOTE, { size: 11, muted: true })),
      ...placesTable(summarized),
    ];
    return paginate(blocks, room);
  });
}

function list(name: string, items: readonly string[]): Block[] {
  return items.length > 0 ? [heading(name), ...bullets(items, 11)] : [];
}

function overview({ outlook }: Schedule, { part, summary }: SummarizedPart): Block[] {
  const days = part.days.length > 1 ? [`It applies to ${part.days.map(longDate).join("; ")}.`] : [];
  const fairness = outlook.flatMap((contest) => fairnessChart(contest, part, 11));
  return [
    ...paragraph(summary.headline, { size: 14, bold: true }),
    ...bullets([...summary.details, ...summary.exposure, ...days], 11),
    ...(fairness.length > 0 ? [heading("Even-handedness"), ...fairness] : []),
    ...(summary.regions.length > 1 ? [heading("Coverage by region"), ...regionsTable(summary.regions)] : []),
  ];
}

function regionsTable(regions: PartSummary["regions"]): Block[] {
  return table<PartSummary["regions"][number]>(
    [
      { heading: "Region", width: 360, cell: ({ region }) => region },
      { heading: "Places", width: 72, right: true, cell: ({ places }) => wholeNumber(places) },
      ...COVERAGE_COLUMNS,
    ],
    regions,
    11,
  );
}

/** In order of name: a ranking would point at the places worth disrupting. */
function placesTable({ part: { days, places, result }, summary }: SummarizedPart): Block[] {
  const rows = places
    .map(({ name, address, region, voters }, site) => ({
      name,
      note: joined(address, summary.regions.length > 1 ? regionBeside(address, region) : ""),
      voters,
      coverage: result.coverage[site] ?? 0,
    }))
    .sort((a, b) => byName.compare(a.name, b.name));
  return table<(typeof rows)[number]>(
    [
      {
        heading: joined("Polling place", daySpan(days)),
        width: 432,
        cell: ({ name, note }) => ({ text: name, note }),
      },
      ...COVERAGE_COLUMNS,
    ],
    rows,
    11,
  );
}
