import type { PartSummary, SchedulePart } from "../../schedule/types.ts";
import { count, longDate, percent } from "../../words.ts";
import { bullets, heading, paragraph, title } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import { bar } from "../layout/drawings.ts";
import { paginate } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { Column } from "../layout/table.ts";
import type { ScheduleContent } from "../types.ts";
import { assumptions, fairnessChart, outlookTable, summarizedParts } from "./figures.ts";
import type { SummarizedPart } from "./figures.ts";
import { daySpan, joined, wholeNumber } from "./phrases.ts";

const byName = new Intl.Collator("en-US", { numeric: true });

const COVERAGE_COLUMNS: readonly Column<{ readonly voters: number; readonly coverage: number }>[] = [
  { heading: "Voters", width: 84, right: true, cell: ({ voters }) => wholeNumber(voters) },
  { heading: "Coverage", width: 84, right: true, cell: ({ coverage }) => percent(coverage) },
  { heading: "", width: 96, cell: ({ coverage }) => bar(coverage, "strong") },
];

export function schedulePages(content: ScheduleContent, room: number): Block[] {
  const parts = summarizedParts(content);
  return parts.flatMap((summarized, index) =>
    paginate([...partBlocks(summarized), ...(index === parts.length - 1 ? basis(content) : [])], room),
  );
}

function partBlocks({ part, summary }: SummarizedPart): Block[] {
  const days = part.days.length > 1 ? [`It applies to ${part.days.map(longDate).join("; ")}.`] : [];
  return [
    ...title("Schedule", joined(daySpan(part.days), count(part.places.length, "polling place"))),
    ...paragraph(summary.headline, { size: 14, bold: true }),
    ...bullets([...summary.details, ...summary.exposure, ...days], 11),
    ...(part.fairness.length > 0 ? [heading("Even-handedness"), ...fairnessChart(part.fairness, 11)] : []),
    ...(summary.regions.length > 1 ? [heading("Coverage by region"), ...regionsTable(summary.regions)] : []),
    heading("Coverage by polling place"),
    ...paragraph(
      "Coverage is the chance that a place gets a team on a given day. Voters are those expected there that day.",
      {
        size: 11,
        muted: true,
      },
    ).map((block) => ({ ...block, keepWithNext: true })),
    ...placesTable(part),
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
function placesTable({ places, result }: SchedulePart): Block[] {
  const rows = places
    .map((place, site) => ({ ...place, coverage: result.coverage[site] ?? 0 }))
    .sort((a, b) => byName.compare(a.name, b.name));
  return table<(typeof rows)[number]>(
    [
      {
        heading: "Polling place",
        width: 432,
        cell: ({ name, address, region }) => ({ text: name, note: joined(address, region) }),
      },
      ...COVERAGE_COLUMNS,
    ],
    rows,
    11,
  );
}

/** In full here, since the briefing's two pages may not hold it all. */
function basis({ schedule: { outlook, notices }, scheduleHash }: ScheduleContent): Block[] {
  return [
    ...(outlook.length > 0
      ? [
          heading("Forecast and assumptions"),
          ...outlookTable(outlook, 11),
          ...bullets(assumptions(outlook), 11),
        ]
      : []),
    ...(notices.length > 0 ? [heading("Notes on the inputs"), ...bullets(notices, 11)] : []),
    heading("The schedule's hash"),
    ...paragraph(scheduleHash, { size: 11, mono: true }),
  ];
}
