import { longDate } from "../../words.ts";
import { bullets, heading, panel, PANEL_WIDTH, paragraph, title, writeIns } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import type { FontSize } from "../layout/measure.ts";
import { fitPage, paginate } from "../layout/pages.ts";
import type { DayContent, Posting } from "../types.ts";
import { regionBeside, teamDetails } from "../phrases.ts";

interface Density {
  readonly name: FontSize;
  readonly detail: FontSize;
  readonly instructions: boolean;
}

/** Long names are set smaller, so that a team never gets a second page. */
const DENSITIES: readonly Density[] = [
  { name: 26, detail: 16, instructions: true },
  { name: 20, detail: 14, instructions: true },
  { name: 14, detail: 12, instructions: true },
  { name: 11, detail: 10, instructions: false },
];

const INSTRUCTIONS = [
  "Keep this assignment within your team until the polls close.",
  "Check in with the dispatch desk when you arrive and before you leave.",
  "If you cannot reach this place, tell the dispatch desk. Do not swap with another team.",
];

export function teamSheetPages({ day, postings }: DayContent, room: number): Block[] {
  const top = title("Team sheet", longDate(day));
  if (postings.length === 0)
    return paginate([...top, ...paragraph("No team is deployed on this day.", { size: 12 })], room);
  return postings.flatMap((posting) =>
    fitPage(DENSITIES, (density) => [...top, ...sheet(posting, density)], room),
  );
}

function sheet(posting: Posting, { name, detail, instructions }: Density): Block[] {
  const { team, place, address, region } = posting;
  return [
    heading("Team"),
    ...paragraph(team, { size: name, bold: true }),
    ...paragraph(teamDetails(posting), { size: detail, muted: true }),
    heading("Report to"),
    ...panel([
      ...paragraph(place, { size: name, bold: true }, PANEL_WIDTH),
      ...paragraph(address, { size: detail }, PANEL_WIDTH),
      ...paragraph(regionBeside(address, region), { size: detail, muted: true }, PANEL_WIDTH),
    ]),
    ...(instructions ? [heading("On the day"), ...bullets(INSTRUCTIONS, 13)] : []),
    writeIns(["Time arrived", "Time left", "Team lead's signature"]),
  ];
}
