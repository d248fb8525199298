import { clockAt } from "../../days.ts";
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

const LIMITS_OF_PROOF =
  "This record shows what this workspace holds. Someone with a copy of the workspace could have tried other draws in " +
  "that copy, and no record can show that. Only dice rolled before witnesses rule it out: check those draws against " +
  'the witnesses\' rolls with "pollwarden verify --dice".';

type Fact = readonly [label: string, value: string, mono?: boolean];

export function afterElectionPages(content: AfterElectionContent, room: number): Block[] {
  const { draws, restores, inputs, log, timeZone } = content;
  const tally = joined(
    count(draws.length, "draw"),
    `${draws.filter(({ revealed }) => revealed).length} revealed`,
    count(draws.filter(({ redrawReason }) => redrawReason !== null).length, "redraw"),
    count(restores.length, "restore"),
  );
  const blocks = [
    ...title("After-election record", tally),
    ...paragraph(draws.length > 0 ? PURPOSE : "No day has been drawn.", { size: 12 }),
    ...paragraph(draws.length > 0 ? LIMITS_OF_PROOF : "", { size: 12 }),
    ...paragraph(`The election's days and these times are in the time zone ${timeZone}.`, { size: 12 }),
    ...(restores.length > 0 ? [heading("Restores from a backup"), ...restoresTable(content)] : []),
    ...draws.flatMap((draw) => drawBlocks(draw, timeZone)),
    heading("Imported files"),
    ...(inputs.length > 0 ? inputsTable(content) : paragraph("No file was imported.", { size: 12 })),
    signOff(
      "Log and sign-off",
      facts([
        ["Log's length", count(log.entries, "entry", "entries")],
        ["Last entry's hash", log.lastHash, true],
        [
          "Check",
          log.brokenAt === null
            ? "The entries' hashes fit together, and every draw has its entry."
            : `FAILED. Entry ${log.brokenAt} was changed or removed outside Pollwarden.`,
        ],
      ]),
      ["Director", "Witness"],
    ),
  ];
  return paginate(blocks, room);
}

function drawBlocks(draw: DrawHistory, timeZone: string): Block[] {
  const isLate = clockAt(new Date(draw.drawnAt), timeZone).day > draw.day;
  const secrets: Fact[] = draw.revealed
    ? [
        ["Revealed", localTime(draw.revealed.at, timeZone)],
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
      [
        "Drawn",
        joined(localTime(draw.drawnAt, timeZone), draw.operator, isLate ? "After the day was over" : ""),
      ],
      ...reason,
      ["Seed from", SOURCES[draw.source]],
      ["Schedule", draw.scheduleHash, true],
      ["Commitment", draw.commitment, true],
      ...(draw.fault === null
        ? secrets
        : [["Check", `FAILED. This draw does not match its commitment. ${draw.fault}`] as const]),
    ]),
  ];
  return [
    ...togetherIfShort(record),
    ...table(
      [
        {
          heading: "Changed",
          width: 156,
          cell: ({ at, operator }) => ({ text: localTime(at, timeZone), note: operator }),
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

function restoresTable({ restores, timeZone }: AfterElectionContent): Block[] {
  return table(
    [
      {
        heading: "Restored",
        width: 156,
        cell: ({ at, operator }) => ({ text: localTime(at, timeZone), note: operator }),
      },
      {
        heading: "Backup. Nothing done between it and the restore is in this record.",
        width: 540,
        cell: ({ detail }) => detail,
      },
    ],
    restores,
    11,
  );
}

function inputsTable({ inputs, timeZone }: AfterElectionContent): Block[] {
  return table(
    [
      {
        heading: "File",
        width: 276,
        cell: ({ fileName, at }) => ({ text: fileName, note: localTime(at, timeZone) }),
      },
      { heading: "SHA-256", width: 420, cell: ({ sha256 }) => ({ text: sha256, mono: true }) },
    ],
    inputs,
    10,
  );
}

function localTime(instant: string, timeZone: string): string {
  const { day, time, zone } = clockAt(new Date(instant), timeZone);
  return `${day} ${time} ${zone}`;
}
