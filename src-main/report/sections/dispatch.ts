import { count, longDate } from "../../words.ts";
import { paragraph, signOff, title } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import { checkBox } from "../layout/drawings.ts";
import { paginate } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { Column } from "../layout/table.ts";
import type { DayContent, Posting } from "../types.ts";
import { joined } from "../phrases.ts";

const COLUMNS: readonly Column<Posting>[] = [
  {
    heading: "Team",
    width: 240,
    cell: ({ team, kind, contact }) => ({ text: team, bold: true, note: joined(kind, contact) }),
  },
  {
    heading: "Polling place",
    width: 312,
    cell: ({ place, address, region }) => ({ text: place, note: joined(address, region) }),
  },
  { heading: "Arrived", width: 60, cell: () => checkBox },
  { heading: "Time", width: 84, cell: () => "" },
];

export function dispatchPages({ day, postings, commitment }: DayContent, room: number): Block[] {
  const blocks = [
    ...title("Dispatch sheet", joined(longDate(day), count(postings.length, "team"))),
    ...paragraph(
      postings.length > 0
        ? "Keep this sheet at the dispatch desk until the polls close. Tell each team its own assignment alone."
        : "No team is deployed on this day.",
      { size: 12 },
    ),
    ...table(COLUMNS, postings),
    signOff(
      "Sign-off",
      [
        ...paragraph("The commitment to this day's draw, which may be published:", { size: 11, muted: true }),
        ...paragraph(commitment, { size: 11, mono: true }),
      ],
      ["Dispatcher", "Witness"],
    ),
  ];
  return paginate(blocks, room);
}
