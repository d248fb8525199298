import { count, longDate } from "../../words.ts";
import { heading, paragraph, signOff, title, togetherIfShort } from "../layout/blocks.ts";
import type { Block } from "../layout/blocks.ts";
import { paginate } from "../layout/pages.ts";
import { table } from "../layout/table.ts";
import type { AfterElectionContent, DrawHistory } from "../types.ts";
import { joined } from "../phrases.ts";

const SOURCES: Readonly<Record<DrawHistory["source"], string>> = {
  system: "The computer's secure generator",
  dice: "Dice rolls",
};

const PURPOSE =
  "When a day was drawn, Pollwarden showed a commitment: a hash of the seed, the schedule and the day. " +
  "Compare each one below with the one published at the time. Once a draw is revealed, anyone with its " +
  'exported draw record can redo it with the command "pollwarden verify".';

type Fact = readonly [label: string, value: string, mono?: boolean];

export function afterElectionPages({ draws, inputs, log }: AfterElectionContent, room: number): Block[] {
  const tally = joined(
    count(draws.length, "draw"),
    `${draws.filter(({ revealed }) => revealed).length} revealed`,
    count(draws.filter(({ redrawReason }) => redrawReason !== null).length, "redraw"),
  );
  const blocks = [
    ...title("After-election record", tally),
    ...paragraph(draws.length > 0 ? PURPOSE : "No day has been drawn.", { size: 12 }),
    ...draws.flatMap(drawBlocks),
    heading("Imported files"),
    ...(inputs.length > 0 ? inputsTable(inputs) : paragraph("No file was imported.", { size: 12 })),
    signOff(
      "Log and sign-off",
      facts([
        ["Log's length", count(log.entries, "entry", "entries")],
        ["Last entry's hash", log.lastHash, true],
      ]),
      ["Director", "Witness"],
    ),
  ];
  return paginate(blocks, room);
}

function drawBlocks(draw: DrawHistory): Block[] {
  const secrets: Fact[] = draw.revealed
    ? [
        ["Day's seed", draw.revealed.daySeed, true],
        ["Salt", draw.revealed.salt, true],
      ]
    : [["Day's seed", "Not revealed yet. Any changes on the day are withheld with it."]];
  const reason: Fact[] = draw.redrawReason === null ? [] : [["Reason for redraw", draw.redrawReason]];
  const name = joined(
    longDate(draw.day),
    draw.redrawReason === null ? "" : "Redraw",
    draw.replaced ? "Replaced by a later draw" : "",
  );
  const record = [
    heading(name),
    ...facts([
      ["Drawn", joined(utcTime(draw.drawnAt), draw.operator)],
      ...reason,
      ["Seed from", SOURCES[draw.source]],
      ["Schedule", draw.scheduleHash, true],
      ["Commitment", draw.commitment, true],
      ...secrets,
    ]),
  ];
  return [
    ...togetherIfShort(record),
    ...table(
      [
        {
          heading: "Changed",
          width: 156,
          cell: ({ at, operator }) => ({ text: utcTime(at), note: operator }),
        },
        { heading: "Change to the deployment", width: 540, cell: ({ text }) => text },
      ],
      draw.changes,
      11,
    ),
  ];
}

function facts(rows: readonly Fact[]): Block[] {
  return table<Fact>(
    [
      { heading: "", width: 156, cell: ([text]) => ({ text, bold: true }) },
      { heading: "", width: 540, cell: ([, text, mono]) => ({ text, mono }) },
    ],
    rows,
    11,
  );
}

function inputsTable(inputs: AfterElectionContent["inputs"]): Block[] {
  return table(
    [
      { heading: "File", width: 276, cell: ({ fileName, at }) => ({ text: fileName, note: utcTime(at) }) },
      { heading: "SHA-256", width: 420, cell: ({ sha256 }) => ({ text: sha256, mono: true }) },
    ],
    inputs,
    10,
  );
}

function utcTime(time: string): string {
  return `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
}
