import { describe, expect, it } from "vitest";
import { MAYOR, WIDE } from "../samples.ts";
import { inspect, lines, names, problemText, read, totals, workbook } from "../support.ts";

const cells = (...rows) =>
  rows.map((row) =>
    row.split(",").map((cell) => (/^[1-9]\d*$|^0$/.test(cell) ? Number(cell) : cell || null)),
  );

async function expectMayor(content) {
  const reading = await read(content);
  expect(reading.problems).toEqual([]);
  expect(await inspect(content)).toMatchObject({
    contests: [{ name: expect.stringMatching(/^Mayor/), units: 2, totals: MAYOR }],
  });
  expect(reading.contests[0].candidates).toHaveLength(2);
  return reading.contests[0];
}

describe("a wide table", () => {
  it("is read from CSV", () => expectMayor(WIDE));

  it.each(["xlsx", "xls", "xlml", "ods", "html"])("is read from %s", async (type) => {
    const content = workbook({ Mayor: cells(...WIDE.trim().split("\n")) }, { type });
    expect((await expectMayor(content)).precincts[0].votes).toEqual([1200, 150]);
  });

  it("reports a precinct or a column that misses the file's total", async () => {
    const text = problemText(await read(WIDE.replace("100,300", "100,200")));
    expect(text).toMatch(/line 5: .*"Elm" 450 .* 350/);
    expect(text).toMatch(/line 4: .*"South" is 400/);
  });

  it("takes parties from a row of their own, and a county from its first row", async () => {
    const rows = [
      "Canvass",
      "",
      "Mayor",
      ",,Total Votes Cast,DEM,REP,",
      ",,,Oak,Elm,SCATTERING",
      "PINE,North,1351,1200,150,1",
      ",County Totals:,1351,1200,150,1",
      "FIR,North,400,100,300,0",
      ",County Totals:,400,100,300,0",
      "Office Totals:,,1751,1300,450,1",
    ];
    const contest = await expectMayor(workbook({ Map: [["Contents"]], Report: cells(...rows) }));
    expect(contest.candidates[1]).toEqual({ name: "Elm", party: "REP" });
    expect(contest.precincts.map(({ county }) => county)).toEqual(["PINE", "FIR"]);
  });

  it("reads headings of two lines", async () => {
    const contest = await expectMayor(
      lines(
        "OFFICE,SENATE,COUNTY,MUNICIPALITY,REPORTING UNIT,Oak,Elm",
        "NAME,DISTRICT,NAME,NAME,NAME,Democratic,Republican",
        "Mayor,6,Pine,Pine,Ward 1,1200,150",
        "Mayor,7,Pine,South,,100,300",
      ),
    );
    expect(names(contest.precincts)).toEqual(["Pine Ward 1", "South"]);
  });

  it.each([
    [
      "under each candidate",
      [
        "Mayor (Vote For 1)",
        ",,Oak,,,Elm,,,",
        "Precinct,Registered Voters,Election Day,Absentee,Total Votes,Election Day,Absentee,Total Votes,Total",
        "North,2000,1000,200,1200,150,0,150,1350",
        "South,900,100,0,100,290,10,300,400",
      ],
    ],
    [
      "over the candidates",
      [
        "Mayor",
        ",Election Day,,Absentee,",
        "Precinct,Oak,Elm,Oak,Elm",
        "North,1000,150,200,0",
        "South,100,290,0,10",
      ],
    ],
    [
      "in the candidates' headings",
      [
        "Mayor",
        "Precinct,Oak Election Day,Oak Mail,Elm Election Day,Elm Mail",
        "North,1000,200,150,0",
        "South,100,0,290,10",
      ],
    ],
    [
      "in a column",
      [
        "Mayor",
        "Precinct,Vote Method,Oak,Elm",
        "North,Election Day,1000,150",
        ",Mail Votes,200,0",
        "South,Election Day,100,290",
        ",Mail Votes,0,10",
      ],
    ],
    [
      "in rows under each precinct",
      [
        "Mayor",
        "Precinct,Oak,,Elm,",
        "North",
        "Election Day,1000,87%,150,13%",
        "Mail-In,200,100%,0,0%",
        "Total,1200,89%,150,11%",
        "South",
        "Election Day,100,26%,290,74%",
        "Mail-In,0,0%,10,100%",
        "Total,100,25%,300,75%",
        "Pine County - Total,1300,74%,450,26%",
      ],
    ],
  ])("reads vote modes %s", async (_, rows) => {
    expect((await expectMayor(lines(...rows))).precincts.map(({ mail }) => mail)).toEqual([
      [200, 0],
      [0, 10],
    ]);
  });

  it("reads a Statement of Votes Cast, a sheet per contest", async () => {
    const sheet = (title, a, b) =>
      cells(
        "Page: 2 of 3,,,,2024-11-20",
        title,
        `Precinct,Times Cast,,Precinct,${a},,${b},Total Votes,Ash Qualified Write In`,
        "County,,,County",
        "North,1400,,North,1200,,150,1351,1",
        "South,410,,South,100,,300,400,0",
        "Pine County - Total,1810,,Pine County - Total,1300,,450,1751,1",
        "Cumulative,0,,Cumulative,0,,0,0,0",
      );
    const turnout = cells(
      ",Statement of Votes Cast",
      ",Pine County",
      "Precinct,Registered Voters,Cards Cast",
      "North,2000,1400",
    );
    const content = workbook({
      Sheet1: turnout,
      Sheet2: sheet("Mayor (Vote for  1)", "Oak\n(DEM)", "Elm\n(REP)"),
      Sheet3: sheet("Council (Vote for  2)", "Fir", "Yew"),
    });
    expect((await read(content)).problems).toEqual([]);
    expect((await inspect(content)).contests).toEqual([
      { name: "Mayor (Vote for 1)", units: 2, totals: { "Oak (DEM)": 1300, "Elm (REP)": 450 }, unfit: null },
      {
        name: "Council (Vote for 2)",
        units: 2,
        totals: { Fir: 1300, Yew: 450 },
        unfit: expect.stringMatching(/several/),
      },
    ]);
  });

  it("reads contests one under another, on pages that each hold some of the columns", async () => {
    const text = lines(
      ...["Precinct,Registered Voters,Voters Cast,% Turnout", "North,2000,1400,70%", "South,900,410,46%"],
      "Mayor (Vote for  1)   **** - Insufficient Turnout to Protect Voter Privacy,,,",
      ...[
        "Precinct,Times Cast,Oak,",
        "North,1400,1200,89%",
        "Precinct,Elm,,Total Votes",
        "North,150,11%,1350",
      ],
      ...["Precinct,Times Cast,Oak,", "South,410,100,25%", "Precinct,Elm,,Total Votes", "South,300,75%,400"],
      ...["Library Levy,,,", "Precinct,Yes,No,", "North,7,5,", "Precinct,Yes,No,", "South,1,2,"],
    );
    expect((await read(text)).problems).toEqual([]);
    expect(await totals(text)).toEqual({ "Mayor (Vote for 1)": MAYOR, "Library Levy": { Yes: 8, No: 7 } });
  });

  it.each([
    [[",Mayor,,State House 2,", "Precinct,Oak,Elm,Ash,Fir"], ""],
    [["Precinct,Cong,Mayor - Oak,Mayor - Elm,State House 2 - Ash,State House 2 - Fir"], "3,"],
  ])("reads contests side by side: %j", async (header, extra) => {
    const { contests } = await inspect(
      lines(...header, `North,${extra}1200,150,0,0`, `South,${extra}100,300,9,8`),
    );
    expect(contests).toMatchObject([
      { name: "Mayor", totals: MAYOR },
      { name: "State House 2", units: 1, totals: { Ash: 9, Fir: 8 } },
    ]);
  });

  it("gives a merged label to each of its rows, but counts a merged number once", async () => {
    const rows = cells("County,Precinct,Oak,Elm", "Pine,North,1200,150", ",South,100,300", ",West,,4");
    const { contests } = await read(workbook({ Mayor: rows }, { merges: ["A2:A4", "C3:C4"] }));
    expect(contests[0].precincts.map(({ county, votes }) => [county, ...votes])).toEqual([
      ["Pine", 1200, 150],
      ["Pine", 100, 300],
      ["Pine", 0, 4],
    ]);
  });

  it("turns a date cell back into a precinct, and keeps a padded number's zeros", async () => {
    const rows = [
      ["Precinct", "Oak", "Elm"],
      [{ t: "n", v: 43834, z: "d-mmm" }, 1, 2],
      [{ t: "n", v: 7, z: "000" }, 3, 4],
    ];
    expect(names((await read(workbook({ Mayor: rows }))).contests[0].precincts)).toEqual(["1-4", "007"]);
  });

  it("does not take a precinct with remarks for another header", async () => {
    const text = WIDE.replace("South", "West,not in,not in,not in,not in\nSouth");
    expect(await totals(text)).toEqual({ Mayor: MAYOR });
    expect(problemText(await read(text))).toMatch(/^line 4: The row has text/);
  });

  it("counts a candidate who has no votes in the first hundreds of rows", async () => {
    const rows = Array.from({ length: 500 }, (_, at) => `P${at},2,1,`);
    expect(await totals(lines("Precinct,Oak,Elm,Ash", ...rows, "Last,0,0,7"))).toEqual({
      results: { Oak: 1000, Elm: 500, Ash: 7 },
    });
  });

  it("keeps apart sheets under one election's title", async () => {
    const sheet = (...people) => cells("Presidential Election", `Precinct,${people}`, "North,2,1");
    const contests = await totals(workbook({ Levy: sheet("Yes", "No"), Mayor: sheet("Oak", "Elm") }));
    expect(Object.keys(contests)).toEqual(["Levy: Presidential Election", "Mayor: Presidential Election"]);
  });

  it("is not misled by figures in its titles or its last line", async () => {
    const text = `General Election, November 3, 2020\nPrecincts reporting,2,of,2\nOffice,All\n\n${WIDE.replace("Mayor\n", "")}Source: the clerk, 2020`;
    expect((await inspect(text)).contests).toMatchObject([{ units: 2, totals: MAYOR }]);
  });

  it("skips one row of its header where that comes again", async () => {
    const text = lines(
      "Mayor",
      ",DEM,REP",
      "Precinct,Oak,Elm",
      "North,1200,150",
      ",DEM,REP",
      "South,100,300",
    );
    await expectMayor(text);
  });

  it("carries a county over a page break", async () => {
    const page = ["Mayor", "County,Precinct,Oak,Elm"];
    const contest = await expectMayor(
      lines(...page, "Pine,North,1200,150", "Page 2", ...page, ",South,100,300"),
    );
    expect(contest.precincts.map(({ county }) => county)).toEqual(["Pine", "Pine"]);
  });

  it("leaves out a last row that only its sum shows to be a total", async () => {
    expect(
      await totals(lines("Precinct,Oak,Elm", "A,1000,100", "B,200,50", "C,100,300", "Pine,1300,450")),
    ).toEqual({ results: MAYOR });
  });

  it("mends an unquoted thousands separator, or reports it", async () => {
    expect(await totals(WIDE.replace("North,2000,1200,150,1350", "North,2000,1,200,150,1350"))).toEqual({
      Mayor: MAYOR,
    });
    expect(problemText(await read(lines("Precinct,Oak,Elm", "A,1,200,150", "B,5,6")))).toMatch(
      /line 2: The row has more cells/,
    );
  });

  it("reads Elections Canada's void, merged and special-ballot rows", async () => {
    const text = lines(
      "Electoral District Number/Numéro de circonscription,Electoral District Name/Nom de circonscription,Polling Station Number/Numéro du bureau de scrutin,Polling Station Name/Nom du bureau de scrutin,Oak,Elm,Rejected Ballots/Bulletins rejetés,Total Votes/Total des votes,Electors/Électeurs",
      '1,Mayor/Maire," 1",Pine,Void/Supprimé,,,,',
      '1,Mayor/Maire," 2",Pine,1200,150,2,1352,2000',
      '1,Mayor/Maire," 3",Pine,Merged with No. 4/Fusionné avec le nº 4,,,,35',
      '1,Mayor/Maire," 4",Pine,90,300,0,390,900',
      "1,Mayor/Maire,,Group 1/Groupe 1,10,0,0,10,",
    );
    expect((await expectMayor(text)).unplaced).toEqual([10, 0]);
  });

  it("reads a French table with percentages", async () => {
    const contest = await expectMayor(
      lines(
        ";Numéro;Bureau;Canton;Scrutin;Inscrits;Blancs;Exprimés;Oak - votes;Oak - pourcentage;Elm - votes;Elm - pourcentage",
        "0;104;ÉCOLE;4;Mayor;2000;3;1350;1 200;88,89 %;150;11,11 %",
        "1;103;ÉCOLE;4;Mayor;900;0;400;100;25 %;300;75 %",
      ),
    );
    expect(names(contest.precincts)).toEqual(["104 ÉCOLE", "103 ÉCOLE"]);
  });
});

describe("a transposed table", () => {
  it.each(["Candidate,North,South,Total", ",Precinct 1,Precinct 2,Total"])(
    "is read under %s",
    async (header) => {
      const text = lines(
        header,
        "Mayor",
        "Oak,1200,100,1300",
        "Elm,150,300,450",
        "Blanks,3,1,4",
        "Total,1353,401,1754",
      );
      expect((await expectMayor(text)).precincts[1].votes).toEqual([100, 300]);
    },
  );
});
