import { describe, expect, it } from "vitest";
import { lines, read, totals } from "../support.ts";
import {
  both,
  each,
  ELM,
  elm,
  expectGovernor,
  expectSound,
  halves,
  OAK,
  oak,
  part,
  PLAIN,
  rest,
  sum,
  TOWNS,
} from "./governor.ts";

describe("columns that are not candidates", () => {
  it.each([
    ["a sum under any heading", "Whole,Oak,Elm", (a, b) => [a + b, a, b], "adds-up"],
    ["voters above that sum", "Book,gov_tv,Oak,Elm", (a, b) => [a + b + 4, a + b, a, b], "adds-up"],
    [
      "voters with no sum beside them",
      "On Roll,Came,Oak,Elm",
      (a, b, at) => [900, a + b + (at % 3), a, b],
      "no-totals",
    ],
    ["a sum with no heading", "Oak,Elm,,Blank", (a, b) => [a, b, a + b, 1], "no-totals"],
    [
      "whole percentages",
      "Oak,Pct,Elm,Pct,Total",
      (a, b) => [a, Math.round((100 * a) / (a + b)), b, Math.round((100 * b) / (a + b)), a + b],
      "adds-up",
    ],
    [
      "a candidate's party lines",
      "Oak DEM,Oak WOR,Oak Total,Elm",
      (a, b, at) => [a - at - 1, at + 1, a, b],
      "no-totals",
    ],
    ["row numbers", "No.,Oak,Elm", (a, b, at) => [at + 1, a, b], "no-totals"],
  ])("finds %s, and lists it", async (_, header, cells, status) => {
    const rows = [
      "Governor",
      `Precinct,${header}`,
      ...each((town, a, b, at) => `${town},${cells(a, b, at)}`),
    ];
    const { leftOut, problems } = await expectGovernor(lines(...rows), status);
    expect([leftOut.length > 0, problems]).toEqual([true, []]);
  });

  it("finds a sum among the rows of a long table", () =>
    expectSound(
      [
        "precinct,office,candidate,votes",
        ...each((town, a, b) => [
          `${town},Governor,Oak,${a}`,
          `${town},Governor,Elm,${b}`,
          `${town},Governor,Marks made,${a + b}`,
        ]),
      ],
      "adds-up",
    ));

  it("takes back a column that sounds like a code, when the totals need it", async () => {
    const text = lines(
      "Mayor",
      "Precinct,Oak,Pat Order,Total",
      ...each((town, a, b) => `${town},${a},${b},${a + b}`),
    );
    expect(await totals(text)).toEqual({ Mayor: { Oak: oak, "Pat Order": elm } });
  });

  it("keeps Rejected as an answer, and Rejected Ballots out", async () => {
    const text = lines("Precinct,Approved,Rejected,Rejected Ballots", "North,5,9,1");
    expect(await totals(text)).toEqual({ results: { Rejected: 9, Approved: 5 } });
  });
});

describe("precincts that are labels, and modes that are counts", () => {
  it.each(["PCT", "Poll", "Kiosk"])("reads a mode called %s under each candidate", (mode) =>
    expectSound(
      [
        "Governor",
        ",,Oak,,,Elm,,",
        `County,Registered Voters,${mode},Mail,Total Votes,${mode},Mail,Total Votes,Total`,
        ...each((town, a, b) => `${town},900,${part(a)},${rest(a)},${a},${part(b)},${rest(b)},${b},${a + b}`),
      ],
      "adds-up",
    ),
  );

  it.each([
    ["Vote Center", "Vote by Mail"],
    ["Polling Place (PP)", "By Mail (VBM)"],
    ["Group A", "Group B"],
  ])("reads rows called %s and %s under each precinct", (first, second) =>
    expectSound(
      [
        "Governor",
        "Precinct,Times Cast,Oak,Elm",
        ...each((town, a, b) => [
          town,
          `${first},500,${part(a)},${part(b)}`,
          `${second},500,${rest(a)},${rest(b)}`,
          `Total,999,${a},${b}`,
        ]),
        "Total",
        `${first},1,${sum(OAK.map(part))},${sum(ELM.map(part))}`,
        `${second},1,${sum(OAK.map(rest))},${sum(ELM.map(rest))}`,
        `Total,1,${oak},${elm}`,
      ],
      "adds-up",
    ),
  );

  it("does not take a precinct's number in a second pane for a count", async () => {
    const twice = (label, a, b) => `${label},${a && 900},${label},${a},${b}`;
    const rows = each((_, a, b, at) => [
      twice(`00${at}`, "", ""),
      twice("Vote Center", part(a), part(b)),
      twice("Vote by Mail", rest(a), rest(b)),
      twice("Total", a, b),
    ]);
    const text = lines("Governor", "Precinct,Registered Voters,Precinct,Oak,Elm", ...rows);
    expect((await expectGovernor(text, "adds-up", null)).warnings).toEqual([]);
  });

  it("reads a precinct's own row as the total of the modes under it", () =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...each((town, a, b) => [
          `${town},${a},${b}`,
          `Election Day,${part(a)},${part(b)}`,
          `Absentee,${rest(a)},${rest(b)}`,
        ]),
        `Total,${oak},${elm}`,
      ],
      "adds-up",
    ));

  it("passes over counts and percentages to the left of the precinct", async () => {
    await expectSound(
      [
        ",,,Governor,",
        "Reg Voters,% Voting,Twp or City,Oak,Elm",
        ...each((town, a, b, at) => `900,${at + 40}.5%,${town},${a},${b}`),
      ],
      "no-totals",
    );
    await expectSound(
      [
        "Governor",
        "Eligible Voters,Short Precinct,Oak,Elm",
        ...each((_, a, b, at) => `900,${101 + at},${a},${b}`),
      ],
      "no-totals",
      TOWNS.map((_, at) => `${101 + at}`),
    );
  });

  it.each(["Page 7 Hall", "Page East", "Sum"])("keeps a precinct called %s", (name) =>
    expectSound(
      ["Governor", "Precinct,Oak,Elm", ...PLAIN.map((row) => row.replace("Bay", name))],
      "no-totals",
      TOWNS.with(1, name),
    ),
  );

  it("tells apart precincts of one number by the column, or the town, before them", async () => {
    await expectSound(
      [
        "Zone,ED,Office,Candidate,Votes",
        ...both((_, name, votes, at) => `${at >> 2},${at & 3},Governor,${name},${votes}`),
      ],
      "no-totals",
      null,
    );
    const towns = halves((town, precincts, total) => [
      town,
      ...precincts.map((cells) => `Precinct ${cells}`),
      `Total,${total}`,
    ]);
    const { contests } = await expectGovernor(
      lines("Governor", "Precinct,Oak,Elm", ...towns, `Total,${oak},${elm}`),
      "adds-up",
      null,
    );
    expect(contests[0].precincts[5].name).toBe("Edge Precinct 2");
  });

  it("reads the precinct from the last column", () =>
    expectSound(["Governor", "Oak,Elm,Precinct", ...each((town, a, b) => `${a},${b},${town}`)], "no-totals"));

  it("keeps apart two precincts whose names were cut to the same", async () => {
    const text = lines("Governor", "Precinct,Oak,Elm", ...PLAIN.map((row) => row.replace("Bay", "Ash")));
    expect((await expectGovernor(text, "no-totals", TOWNS.with(1, "Ash (2)"))).warnings).toEqual([
      expect.stringMatching(/^line 4/),
    ]);
  });

  it("refuses a summary whose jurisdictions follow from its contests", async () => {
    const rows = [1, 2, 3].flatMap((seat) =>
      each((name, votes) => `Senate ${seat},${name},${votes},Legislative`),
    );
    expect(await read(lines("Race,Candidate,Votes,Jurisdiction", ...rows))).toMatchObject({
      contests: [],
      warnings: [expect.stringMatching(/summary/)],
    });
  });

  it("carries a precinct's code", async () => {
    const { contests } = await read(lines("Precinct Code,Precinct Name,Candidate,Votes", "0012,North,Oak,5"));
    expect(contests[0].precincts).toMatchObject([{ name: "North", code: "0012" }]);
  });
});
