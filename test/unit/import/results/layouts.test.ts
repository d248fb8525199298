import { describe, expect, it } from "vitest";
import { lines, read, workbook } from "../support.ts";
import {
  both,
  each,
  ELM,
  elm,
  expectGovernor,
  expectSound,
  OAK,
  oak,
  part,
  rest,
  TOWNS,
} from "./governor.ts";

describe("a table with a row per candidate", () => {
  const rows = [`Oak,${OAK},${oak}`, `Elm,${ELM},${elm}`];
  const sheriff = [`Fir,${ELM},${elm}`, `Yew,${OAK},${oak}`];

  it.each([
    ["a header for each contest", [`Governor,${TOWNS},Total`, ...rows, `Sheriff,${TOWNS},Total`, ...sheriff]],
    ["a line for each office", [`,${TOWNS},Total`, "Governor", ...rows, "Sheriff", ...sheriff]],
    [
      "indented names, under a count of voters",
      [
        `,,${TOWNS},Total`,
        `Number Voting,,${TOWNS.map(() => 900)},7200`,
        `Governor,${",".repeat(9)}0`,
        ",Vote for 1",
        ...rows.map((row) => `,${row}`),
        "Sheriff",
        ...sheriff.map((row) => `,${row}`),
      ],
    ],
    ["its write-ins", ["Governor", `,${TOWNS},Total`, ...rows, `Write-in,${TOWNS.map(() => 1)},8`]],
  ])("is known by %s", (_, table) => expectSound(table, "adds-up"));

  it("may write its counts with a point", () =>
    expectSound(
      [`Candidate,${TOWNS},Total`, "Governor", ...rows.map((row) => row.replace(/\d+/g, "$&.0"))],
      "adds-up",
    ));

  it("may have a column for each precinct's modes", () => {
    const row = (name, counts) =>
      `Governor,${name},${counts.map((votes) => [part(votes), rest(votes), votes])}`;
    return expectSound(
      [
        `Race,Candidate,${TOWNS.map((town) => `${town} Absentee,${town} Polling,${town} Total`)}`,
        row("Oak", OAK),
        row("Elm", ELM),
      ],
      "adds-up",
    );
  });

  it("may number its precincts", () =>
    expectSound(["Candidate,1,2,3,4,5,6,7,8,Total", "Governor", ...rows], "adds-up", [..."12345678"]));
});

describe("a long table's columns", () => {
  it.each([
    [
      "parties and candidates swapped",
      "precinct,office,party,candidate,votes",
      (town, name, votes) => [town, "Governor", name, name === "Oak" ? "DEM" : "REP", votes],
      /other way|that way round/,
    ],
    [
      "one cell too many in every row",
      "precinct,office,candidate,votes",
      (town, name, votes) => [town, "Governor", name, votes, 7],
      /1 cell more/,
    ],
    [
      "a count in scientific notation",
      "precinct,office,candidate,votes",
      (town, name, votes) => [town, "Governor", name, votes === 140 ? "1.4E+02" : votes],
      /rounded/,
    ],
  ])("are read with a warning, given %s", async (_, header, cells, warning) => {
    const { warnings } = await expectGovernor(
      lines(header, ...both((...row) => cells(...row).join())),
      "no-totals",
    );
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("are worked out from the cells where there is no header", async () => {
    const rows = each((town, a, b, at) =>
      [
        ["Oak", a],
        ["Elm", b],
        ["Undervotes", at],
      ].map(([name, votes], id) => `Pine\t${town}\t${900 + at}\tGovernor\t${name}\t${id}\t${votes}`),
    );
    expect((await expectGovernor(lines(...rows), "no-totals")).warnings).toEqual([
      expect.stringMatching(/"Column 7" as the votes/),
    ]);
  });

  it.each([
    ["an unknown mode", "Election Day,Drive,Mail,Votes", (votes) => [rest(votes) - 5, 5, part(votes), votes]],
    ["an unknown total", "Election Day,Mail,Altogether", (votes) => [rest(votes), part(votes), votes]],
    [
      "modes that count ballots",
      "Total Votes,Absentee Ballots,Absentee Votes,Election Ballots,Election Votes",
      (votes) => [votes, 400, part(votes), 500, rest(votes)],
    ],
  ])("are settled by their sums, given %s", (_, header, cells) =>
    expectSound(
      [
        `Precinct,Race,Candidate,${header}`,
        ...both((town, name, votes) => `${town},Governor,${name},${cells(votes)}`),
      ],
      "adds-up",
    ),
  );

  it("name a contest by its words, not its number", () =>
    expectSound(
      [
        "Precinct,Office ID,Printed,Candidate,Votes",
        ...both((town, name, votes) => `${town},7,Governor,${name},${votes}`),
      ],
      "no-totals",
    ));

  it("are found inside a saved web page", () =>
    expectSound(
      [
        "<style>p{}</style><pre>",
        "Precinct,Contest,Candidate,Count",
        ...both((town, name, votes) => `${town},Governor,${name},${votes}`),
        "</pre>",
      ],
      "no-totals",
    ));
});

describe("precincts that are named by number", () => {
  it("keep their names beside a column of codes", async () => {
    const rows = both((_, name, votes, at) => `${at + 1},Governor,${name},${votes},0000${at + 1}0`);
    const { contests } = await read(lines("Precinct,Race,Candidate,Votes,VTD", ...rows));
    expect(contests[0].precincts.map(({ name, code }) => [name, code])).toEqual(
      TOWNS.map((_, at) => [`${at + 1}`, `0000${at + 1}0`]),
    );
  });
});

describe("a table with no column for the precinct", () => {
  const HEADER = ["Office", "Candidate", "Votes"];
  const votes = (a, b) => [
    ["Governor", "Oak", a],
    ["Governor", "Elm", b],
  ];
  const sheets = (nameOf) =>
    Object.fromEntries(each((town, a, b, at) => [[nameOf(town, at), [[town], HEADER, ...votes(a, b)]]]));

  it.each([
    ["the names of its sheets", () => workbook(sheets((town) => town)), "no-totals"],
    [
      "sheets beside one of totals",
      () => workbook({ ...sheets((town) => town), Total: [HEADER, ...votes(oak, elm)] }),
      "adds-up",
    ],
    ["the titles of unnamed sheets", () => workbook(sheets((_, at) => `Sheet${at + 1}`)), "no-totals"],
    [
      "titles under one header",
      () => lines(HEADER, ...each((town, a, b) => [town, ...votes(a, b)])),
      "no-totals",
    ],
    [
      "titles over repeated headers",
      () => lines(...each((town, a, b) => [town, HEADER, ...votes(a, b)])),
      "no-totals",
    ],
  ])("takes its precincts from %s, with a warning", async (_, content, status) => {
    const { warnings } = await expectGovernor(content(), status);
    expect(warnings.join()).toContain('such as "Ash" were read as precincts');
  });

  it.each([
    ["ways of voting", lines(HEADER, "Election Day", ...votes(90, 80), "Absentee", ...votes(30, 20))],
    ["groups of contests", lines(HEADER, "State", ...votes(90, 80), "Local", "Mayor,Fir,9", "Mayor,Yew,8")],
  ])("is refused where the titles are %s", async (_, content) => {
    expect((await read(content)).contests).toEqual([]);
  });
});
