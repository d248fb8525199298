import { describe, expect, it } from "vitest";
import { inspect, lines, read, totals, workbook } from "../support.ts";
import { each, elm, expectGovernor, expectSound, oak, PLAIN } from "./governor.ts";

describe("contests in one table", () => {
  const two = each((town, a, b) => `${town},${a},${b},1,${b - 1},${a - 2},0`);
  const people = "Oak,Elm,Write-in,Fir,Yew,Write-in";

  it.each([
    ["a banner over some of them", [",,,,COUNTY OFFICES,,", ",Governor,,,Sheriff,,", `Precinct,${people}`]],
    [
      "notes under their titles",
      ["Precinct,Governor,,,Sheriff,,", ",VOTE FOR 1,,,VOTE FOR 1,,", ",-,,,-,,", `,${people}`],
    ],
    ["centered titles", [",,Governor,,,Sheriff,", `Precinct,${people}`]],
  ])("are told apart under %s", async (_, header) => {
    const { contests } = await expectGovernor(lines(...header, ...two), "no-totals");
    expect(contests[1]).toMatchObject({
      name: expect.stringContaining("Sheriff"),
      candidates: [{ name: "Yew" }, { name: "Fir" }],
    });
  });

  it("are told apart by their write-ins, their answers or a name that comes again", async () => {
    const contests = async (...header) => Object.keys(await totals(lines(...header, ...two)));
    expect(await contests("Precinct,Oak,Elm,Write_in_Mayor,Fir,Yew,Write_in_Sheriff")).toEqual([
      "Mayor",
      "Sheriff",
    ]);
    expect(await contests("Precinct,YES Levy,NO Levy,Blank,Bond For,Bond Against,Void")).toEqual([
      "Levy",
      "Bond",
    ]);
    expect(await contests(",Judges", "Precinct,Yes,No,Blank,Yes,No,Blank")).toHaveLength(2);
  });

  it("are told apart by the party of a primary, and from statistics", async () => {
    const header = [",Democrat,,,Republican,,", ",Senate,,,Senate,,", `Precinct,${people}`];
    expect(Object.keys(await totals(lines(...header, ...two)))).toEqual([
      "Democrat Senate",
      "Republican Senate",
    ]);
    const beside = [
      "Precinct,STATISTICS,,Governor,",
      "Precinct,STATISTICS,,VOTE FOR 1,",
      ",Ballots Cast,Walk-ups,Oak,Elm",
    ];
    expect(await totals(lines(...beside, ...each((town, a, b) => `${town},900,7,${a},${b}`)))).toEqual({
      Governor: { Oak: oak, Elm: elm },
    });
  });

  it("draw a warning where nothing tells them apart", async () => {
    const rows = each((town, a, b) => `${town},${a},${b},${b - 1},${a - 2}`);
    expect((await read(lines("Precinct,Oak,Elm,Fir,Yew", ...rows))).warnings[0]).toMatch(
      /from "Fir" on .* several contests/,
    );
  });

  it("give an unopposed candidate only the precincts of the district", async () => {
    const rows = each((town, a, _, at) => (at < 3 ? `${town},${a},1,0,0` : `${town},0,0,${a},1`));
    const { contests } = await inspect(
      lines(",Council 1,,Council 2,", "Precinct,Oak,Write-in,Elm,Write-in", ...rows),
    );
    expect(contests).toMatchObject([{ units: 3 }, { units: 5 }]);
  });

  it("follow one another under one header", async () => {
    const text = lines(
      "Precinct,Yes,No",
      "Proposal 1",
      ...PLAIN,
      "Library",
      ...each((town, a, b) => `${town},${b},${a}`),
    );
    expect(await totals(text)).toEqual({
      "Proposal 1": { Yes: oak, No: elm },
      Library: { Yes: elm, No: oak },
    });
  });

  it("may have their titles in the header's corner", async () => {
    const text = lines("Governor,Oak,Elm", ...PLAIN, "Library,Yes,No", ...PLAIN);
    expect(await totals(text)).toEqual({ Governor: { Oak: oak, Elm: elm }, Library: { Yes: oak, No: elm } });
  });

  it("may stand in panes, each with its own precincts", async () => {
    await expectSound(
      [
        "Governor,,,,Sheriff,,",
        "Precinct,Oak,Elm,,Precinct,Fir,Yew",
        ...PLAIN.map((row) => `${row},,${row}`),
      ],
      "no-totals",
    );
    await expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm,Precinct,Oak,Elm",
        ...PLAIN.slice(0, 4).map((row, at) => `${row},${PLAIN[at + 4]}`),
      ],
      "no-totals",
    );
  });

  it("are not candidates' first names", async () => {
    const text = lines(",Mayor,,Sheriff,", ",Jo,Al,Jo,Bo", "Precinct,Oak,Elm,Fir,Yew", "North,4,3,2,1");
    expect(await totals(text)).toEqual({
      Mayor: { "Jo Oak": 4, "Al Elm": 3 },
      Sheriff: { "Jo Fir": 2, "Bo Yew": 1 },
    });
  });

  it("continue under a title that says so, and end before their footnotes", () =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...PLAIN.slice(0, 4),
        "Governor (continued)",
        "Precinct,Oak,Elm",
        ...PLAIN.slice(4),
        `Total,${oak},${elm}`,
        "Majority,84,",
        "Total Precincts,8,",
      ],
      "adds-up",
    ));

  it("run over pages whose columns shift", () => {
    const header = [",Governor", ",VOTE FOR 1", ",8 of 8 Precincts Reporting", ",Oak,Elm"];
    const first = [...header, PLAIN[0]].map((row) => row.replaceAll(",", ",,"));
    return expectSound([...first, ...header, ...PLAIN.slice(1), `Totals,${oak},${elm}`], "adds-up");
  });

  it("run over sheets that are pages", async () => {
    const sheet = (...rows) => rows.map((row) => row.split(","));
    const pages = {
      "Table 1": sheet("Governor", "Precinct,Oak,Elm", ...PLAIN.slice(0, 3)),
      "Table 2": sheet(...PLAIN.slice(3), `Total,${oak},${elm}`),
    };
    expect((await expectGovernor(workbook(pages), "adds-up")).problems).toEqual([]);
  });
});

describe("two primaries under one office", () => {
  const table = (election, candidates) =>
    lines(
      "Election,Precinct,Office,Candidate,Party,Votes",
      ...each((town, a, b) =>
        candidates.map((candidate, at) => `${election},${town},Governor,${candidate},${[a, b, 40][at]}`),
      ),
    );

  it.each([
    ["one party has two candidates", "2028", ["Oak,DEM", "Elm,REP", "Fir,REP"]],
    ["the parties stand in the names", "2028", ["Oak (D),", "Elm (R),", "Fir (R),"]],
    ["a column names the election", "2028 Primary", ["Oak,DEM", "Elm,REP"]],
  ])("draw a warning where %s", async (_, election, candidates) => {
    expect((await read(table(election, candidates))).warnings.join()).toMatch(
      /Governor has .* two primaries/,
    );
  });

  it("are not suspected in a general election", async () => {
    expect((await read(table("2028 General", ["Oak,DEM", "Elm,REP", "Fir,LIB"]))).warnings).toEqual([]);
  });
});

describe("a contest that each county's sheet names in its own way", () => {
  const sheet = (office, [first, second], from) => [
    ["Precinct", "Office", "Candidate", "Votes"],
    ...each((town, a, b, at) =>
      at < from || at > from + 3
        ? []
        : [
            [town, office, first, a],
            [town, office, second, b],
          ],
    ),
  ];
  const warnings = async (from) => {
    const Pine = sheet("US Rep 3", ["Oak, Ida M.", "Elm, Max"], 0);
    const Lake = sheet("Congress, 3rd District", ["REP Max Elm", "DEM Ida Oak"], from);
    return (await read(workbook({ Pine, Lake }), "results.xlsx")).warnings.join();
  };

  it("draws a warning that gives both names", async () => {
    expect(await warnings(4)).toContain(
      '"US Rep 3" and "Congress, 3rd District" have the same leading candidates',
    );
  });

  it("is not confused with two contests in the same precincts", async () => {
    expect(await warnings(0)).toBe("");
  });
});
