import { describe, expect, it } from "vitest";
import { LONG, MAYOR } from "../samples.ts";
import { inspect, lines, names, problemText, read, totals } from "../support.ts";

const plus = (...rows) => LONG + lines(...rows);
const withModes = (header, ...rows) =>
  lines(
    `precinct,office,candidate,${header}`,
    ...rows.map((row, at) => `P${at >> 1},Mayor,${at % 2 ? "Elm" : "Oak"},${row}`),
  );

describe("a long table", () => {
  it("gives candidates by votes, and each precinct's tallies", async () => {
    const reading = await read(LONG, "20241105__results.csv");
    expect(reading).toMatchObject({ format: "Long table", date: "2024-11-05", problems: [], leftOut: [] });
    expect(reading.contests).toEqual([
      {
        name: "Mayor",
        candidates: [
          { name: "Oak", party: "DEM" },
          { name: "Elm", party: "REP" },
        ],
        precincts: [
          { name: "North", county: "Pine", votes: [1200, 150], mail: null, early: null },
          { name: "South", county: "Pine", votes: [100, 300], mail: null, early: null },
        ],
        unplaced: [0, 0],
        unfit: null,
        units: 2,
      },
    ]);
  });

  it("reads North Carolina's columns, and its precincts that are not real", async () => {
    const { contests, date } = await read(
      lines(
        "County\tElection Date\tPrecinct\tContest Name\tChoice\tVote For\tElection Day\tOne Stop\tAbsentee by Mail\tProvisional\tTotal Votes\tReal Precinct",
        "PINE\t11/06/2018\t01\tMAYOR\tOak, Sr.\t1\t5\t6\t2\t1\t14\tY",
        "PINE\t11/06/2018\tOS LIBRARY\tMAYOR\tOak, Sr.\t1\t0\t9\t0\t0\t9\tN",
      ),
    );
    expect(date).toBe("2018-11-06");
    expect(contests[0]).toMatchObject({
      precincts: [{ name: "01", votes: [14], early: [6], mail: [2] }],
      unplaced: [9],
    });
  });

  it("tells apart MIT Election Lab's towns and special elections", async () => {
    const { contests } = await read(
      lines(
        "precinct,office,party_detailed,mode,votes,county_name,jurisdiction_name,candidate,district,special,magnitude",
        "WARD 1,US SENATE,,TOTAL,5,PINE,NORTH,OAK,STATEWIDE,FALSE,1",
        "WARD 1,US SENATE,,TOTAL,5,PINE,SOUTH,OAK,STATEWIDE,FALSE,1",
        "WARD 1,US SENATE,,TOTAL,7,PINE,SOUTH,ELM,STATEWIDE,TRUE,1",
      ),
    );
    expect(names(contests)).toEqual(["US SENATE", "US SENATE, special"]);
    expect(names(contests[0].precincts)).toEqual(["NORTH WARD 1", "SOUTH WARD 1"]);
  });

  it("keeps ward 1, precinct 1 apart from ward 1, precinct 2", async () => {
    const { contests } = await read(
      lines("town,ward,precinct,candidate,votes", "North,1,1,Oak,5", "North,1,2,Oak,6", "North,2,1,Oak,8"),
    );
    expect(names(contests[0].precincts)).toEqual(["North 1 1", "North 1 2", "North 2 1"]);
  });

  it("joins Elections Canada's name columns and leaves out void polls", async () => {
    const { contests } = await read(
      lines(
        "Electoral District Name_English/Nom de circonscription_Anglais,Electoral District Name_French/Nom de circonscription_Français,Polling Station Number/Numéro du bureau de scrutin,Void Poll Indicator/Indicateur de bureau supprimé,Candidate’s Family Name/Nom de famille du candidat,Candidate’s Middle Name/Second prénom du candidat,Candidate’s First Name/Prénom du candidat,Candidate Poll Votes Count/Votes du candidat pour le bureau",
        "Pine,Pin,1,N,Oak,,A,7",
        "Pine,Pin,2,Y,Oak,,A,0",
      ),
    );
    expect(contests).toMatchObject([{ name: "Pine", units: 1, candidates: [{ name: "A Oak" }] }]);
  });

  it("adds up equal rows for different splits, and takes the name that is text", async () => {
    const text = lines(
      "Precinct Name,Split Name,Contest,Contest Title,Choice,Choice Name,Total Votes",
      "1,A,7,Mayor,3,Oak,5",
      "1,B,7,Mayor,3,Oak,5",
    );
    expect(await totals(text)).toEqual({ Mayor: { Oak: 10 } });
  });

  it("reports by county where no row names a precinct", async () => {
    const { contests } = await read(LONG.replaceAll("Pine,North", "Pine,").replaceAll("Pine,South", "Fir,"));
    expect(names(contests[0].precincts)).toEqual(["Pine", "Fir"]);
  });

  it("fills in labels that are written once", async () => {
    const sparse = lines(
      "Office,Precinct,Candidate,Votes",
      "Mayor,North,Oak,1200",
      ",,Elm,150",
      ",South,Oak,100",
      ",,Elm,300",
    );
    expect(await inspect(sparse)).toMatchObject({
      contests: [{ name: "Mayor", units: 2, totals: MAYOR }],
      warnings: [],
    });
  });
});

describe("total rows", () => {
  it.each(["Total", "TOTALS:", "Pine County Total", "Pine", "Pine County", "Countywide", ""])(
    "leaves out %j",
    async (label) => {
      const reading = await read(
        plus(`Pine,${label},Mayor,,DEM,Oak,1300`, `Pine,${label},Mayor,,REP,Elm,450`),
      );
      expect(reading.contests[0]).toMatchObject({ units: 2, unplaced: [0, 0] });
      expect(reading.leftOut).toMatchObject([{ votes: 1750 }]);
      expect(reading.problems).toEqual([]);
    },
  );

  it.each(["Totalville", "Total Fitness Center", "Pine"])(
    "keeps a precinct called %s, with another's counts",
    async (name) => {
      expect(
        await totals(plus(`Pine,${name},Mayor,,DEM,Oak,100`, `Pine,${name},Mayor,,REP,Elm,300`)),
      ).toEqual({ Mayor: { Oak: 1400, Elm: 750 } });
    },
  );

  it("keeps, with a warning, one of three precincts that is the sum of the others", async () => {
    const reading = await read(plus("Pine,West,Mayor,,DEM,Oak,1300", "Pine,West,Mayor,,REP,Elm,450"));
    expect(reading.contests[0].units).toBe(3);
    expect(problemText(reading)).toMatch(/"West" equals the sum/);
  });

  it("reports a total that the precincts do not add up to", async () => {
    expect(problemText(await read(plus("Pine,Total,Mayor,,DEM,Oak,1350")))).toMatch(
      /line 6: .*"Oak" 1350 .* 1300/,
    );
  });

  it("accepts subtotals", async () => {
    const reading = await read(
      plus(
        "Pine,Town Total,Mayor,,DEM,Oak,1300",
        "Pine,West,Mayor,,DEM,Oak,7",
        "Pine,Village Total,Mayor,,DEM,Oak,7",
      ),
    );
    expect(reading).toMatchObject({ contests: [{ units: 3 }], problems: [] });
  });
});

describe("candidates", () => {
  it.each([
    "Registered Voters",
    "Ballots Cast",
    "BALLOTS CAST - TOTAL",
    "Straight Party",
    "Over Votes",
    "Undervotes",
    "Blanks",
    "Blank/Void",
    "Void",
    "Write-ins",
    "Scattering",
    "Election Day",
    "Absentee",
    "Early Voting",
    "Provisional",
    "",
  ])("%j is not one, and is listed", async (label) => {
    const reading = await read(plus(`Pine,North,Mayor,,,${label},9`));
    expect(names(reading.contests[0].candidates)).toEqual(["Oak", "Elm"]);
    expect(reading.leftOut).toMatchObject([{ label: label || "Mayor", votes: 9 }]);
  });

  it.each([
    "Blankenship",
    "Overton",
    "Day",
    "Early Oak",
    "None of These Candidates",
    "Ash (write-in)",
    "No",
    "__proto__",
  ])("%s is one", async (label) => {
    expect(Object.keys((await totals(plus(`Pine,North,Mayor,,,${label},9`))).Mayor)).toEqual([
      "Oak",
      "Elm",
      label,
    ]);
  });

  it.each(["Registered Voters", "Ballots Cast", "Straight Party"])("%s is not a contest", async (office) => {
    expect(await totals(plus(`Pine,North,${office},,DEM,Democratic,9`))).toEqual({ Mayor: MAYOR });
  });

  it("adds up party lines, but not a line that is their total", async () => {
    expect(await totals(plus("Pine,North,Mayor,,WOR,OAK,20", "Pine,North,Mayor,,Total,Oak,1220"))).toEqual({
      Mayor: { Oak: 1320, Elm: 450 },
    });
    expect(
      await totals(lines("precinct,office,candidate,votes", "P,Mayor,Oak (DEM),5", "P,Mayor,Oak (WOR),5")),
    ).toEqual({ Mayor: { Oak: 10 } });
  });

  it("adds up party lines that have no label, even where two are equal", async () => {
    const rows = ["A,Oak,9", "A,Oak,1", "B,Oak,8", "B,Oak,2", "C,Oak,3", "C,Oak,3"];
    expect(await totals(lines("precinct,candidate,votes", ...rows))).toEqual({ results: { Oak: 26 } });
  });

  it("warns where a county spells a leader's name its own way", async () => {
    expect(
      problemText(await read(plus("Fir,East,Mayor,,DEM,A. Oak,200", "Fir,East,Mayor,,REP,Elm,90"))),
    ).toMatch(/"Oak" has no votes in "Fir"/);
  });
});

describe("counts", () => {
  it.each([
    '"1,200"',
    "1 200",
    "1\u00A0200",
    "1.200",
    "1200.0",
    '"1,200.00"',
    " 1200 ",
    "1.200E+03",
    "1,200",
  ])("reads %j", async (cell) => {
    expect(await totals(LONG.replace("1200", cell))).toEqual({ Mayor: MAYOR });
  });

  it.each(["twelve", "-5", "12.5", "1.2E+03", "#REF!", "99999999999999999999"])(
    "reports %j with its line",
    async (cell) => {
      expect((await read(LONG.replace("150", cell))).problems).toEqual([
        { where: "line 3", message: expect.stringContaining(cell) },
      ]);
    },
  );

  it("says that suppressed counts make the totals too low", async () => {
    const { contests, warnings } = await inspect(LONG.replace("150", "*"));
    expect(contests[0]).toMatchObject({ units: 2, totals: { Oak: 1300, Elm: 300 } });
    expect(warnings).toEqual([expect.stringMatching(/"\*".*too low/)]);
  });
});

describe("vote modes", () => {
  const split = [{ votes: [10, 6], mail: [3, 1], early: [2, 0] }];

  it("reads columns with a total", async () => {
    const reading = await read(withModes("votes,election_day,early_voting,absentee", "10,5,2,3", "6,5,0,1"));
    expect(reading).toMatchObject({ contests: [{ precincts: split }], problems: [] });
  });

  it("adds up columns without one", async () => {
    const reading = await read(
      withModes(
        "election_day_votes,advanced_votes,absentee_by_mail_votes,provisional_votes",
        "4,2,3,1",
        "5,0,1,0",
      ),
    );
    expect(reading).toMatchObject({ contests: [{ precincts: split }], problems: [] });
  });

  it.each([
    ["votes,election_day,mail", "10,10,10", "6,6,6"],
    ["election_day,mail", "10,10", "6,6"],
  ])("counts once a total that %s each repeat", async (header, ...rows) => {
    const reading = await read(withModes(header, ...rows));
    expect(reading.contests[0].precincts).toMatchObject([{ votes: [10, 6], mail: null }]);
    expect(problemText(reading)).toMatch(/once/);
  });

  it("reports columns that miss their total, and numbers that it did not count", async () => {
    expect(problemText(await read(withModes("votes,election_day,mail", "10,5,2")))).toMatch(
      /line 2: .*7.*10/,
    );
    expect(problemText(await read(withModes("election_day,mail,drive_thru", "5,2,1")))).toMatch(
      /"drive_thru"/,
    );
  });

  it.each([[[]], [["P,Oak,TOTAL,10", "P,Elm,TOTAL,6"]]])("reads mode rows beside %j", async (totalRows) => {
    const rows = [
      "P,Oak,ELECTION DAY,5",
      "P,Oak,EARLY,2",
      "P,Oak,ABSENTEE,3",
      "P,Elm,ELECTION DAY,5",
      "P,Elm,ABSENTEE,1",
    ];
    const reading = await read(lines("precinct,candidate,mode,votes", ...rows, ...totalRows));
    expect(reading).toMatchObject({ contests: [{ precincts: split }], problems: [] });
  });
});

describe("precincts", () => {
  it("keeps one name in two counties apart", async () => {
    const { contests } = await read(plus("Fir,North,Mayor,,DEM,Oak,1200", "Fir,North,Mayor,,REP,Elm,150"));
    expect(contests[0].precincts.map(({ county, name }) => `${county} ${name}`)).toEqual([
      "Pine North",
      "Pine South",
      "Fir North",
    ]);
  });

  it('takes ward "02" for ward "2", unless each has its own counts', async () => {
    const header = "precinct,candidate,votes";
    expect((await read(lines(header, "Ward 02,Oak,5", "Ward 2,Elm,6"))).contests[0].precincts).toMatchObject([
      { name: "Ward 02", votes: [6, 5] },
    ]);
    const both = await read(lines(header, "02,Oak,5", "2,Oak,6"));
    expect(names(both.contests[0].precincts)).toEqual(["02", "2"]);
    expect(problemText(both)).toMatch(/two precincts/);
  });

  it.each(["4-Jan", "Jan-04", "1/4/2020", "2020-01-04"])('turns %s back into "1-4"', async (date) => {
    const reading = await read(LONG.replace("North", date).replace("North", "1-4"));
    expect(names(reading.contests[0].precincts)).toEqual(["1-4", "South"]);
    expect(problemText(reading)).toContain(date);
  });

  it.each(["Absentee", "PROVISIONAL 2", "Mail-in Ballots", "Early Voting", "Federal Only"])(
    "counts %s as safe votes",
    async (name) => {
      const text = plus(`Pine,${name},Mayor,,REP,Elm,50`);
      expect((await read(text)).contests[0]).toMatchObject({ units: 2, unplaced: [0, 50] });
      expect(await totals(text)).toEqual({ Mayor: { Oak: 1300, Elm: 500 } });
    },
  );

  it.each(["Early Branch", "Federal Hill", "Mailbox Road", "Providence"])(
    "takes %s for a place",
    async (name) => {
      expect((await read(plus(`Pine,${name},Mayor,,REP,Elm,50`))).contests[0].units).toBe(3);
    },
  );
});

describe("contests", () => {
  it("has one per district, however the number is written", async () => {
    const text = plus(
      "Pine,North,State House,1,,Ash,5",
      "Pine,South,State House,02,,Fir,6",
      "Pine,West,State House,2,,Fir,7",
    );
    expect(await totals(text)).toEqual({
      Mayor: MAYOR,
      "State House, District 1": { Ash: 5 },
      "State House, District 2": { Fir: 13 },
    });
  });

  it("finds districts and counties that the file does not name", async () => {
    const race = (office, county, precinct, ...people) =>
      people.map((name) => `${county},${precinct},${office},,,${name},5`);
    const text = plus(
      ...race("State House", "Pine", "North", "A", "B"),
      ...race("State House", "Pine", "South", "C", "D"),
      ...race("Sheriff", "Pine", "North", "E", "F"),
      ...race("Sheriff", "Fir", "East", "G"),
    );
    expect(Object.keys(await totals(text))).toEqual([
      "Mayor",
      "State House, A and B",
      "State House, C and D",
      "Sheriff, Pine",
      "Sheriff, Fir",
    ]);
  });

  it("does not split a statewide office by the districts of its precincts", async () => {
    expect(
      (await totals(plus("Pine,North,President,1,,Ash,5", "Pine,South,President,2,,Ash,6"))).President,
    ).toEqual({ Ash: 11 });
  });

  it.each([
    ["Council (Vote for 3)", "1", /several people/],
    ["Council", "2", /several people/],
    ["Mayor (Ranked Choice)", "1", /ranked choice/],
  ])("says that the model does not fit %s with %s seats", async (office, seats, reason) => {
    const { contests, warnings } = await inspect(
      lines("precinct,office,candidate,votes,magnitude", `P,${office},Oak,5,${seats}`),
    );
    expect(contests[0].unfit).toMatch(reason);
    expect(warnings).toEqual([expect.stringMatching(reason)]);
  });

  it("sees several seats in more votes than ballots, and ranking in exhausted ballots", async () => {
    expect(problemText(await read(plus("Pine,North,Ballots Cast,,,,700")))).toMatch(
      /1350 votes on 700 ballots/,
    );
    expect((await read(plus("Pine,North,Mayor,,,Exhausted Ballots,7"))).contests[0].unfit).toMatch(/ranked/);
  });

  it("warns of two primaries under one name", async () => {
    expect(
      problemText(await read(plus("Pine,South,Mayor,,DEM,Ash,90", "Pine,South,Mayor,,REP,Fir,80"))),
    ).toMatch(/two primaries/);
  });
});

describe("damaged rows", () => {
  it("counts a duplicate once, and skips a repeated header", async () => {
    const reading = await read(LONG + LONG);
    expect(await totals(LONG + LONG)).toEqual({ Mayor: MAYOR });
    expect(reading.leftOut.map(({ label }) => label)).toEqual(["Header", "North", "South"]);
  });

  it("reports a repeat that disagrees", async () => {
    expect(problemText(await read(plus("Pine,South,Mayor,,REP,Elm,301")))).toMatch(
      /line 6: "Elm" has 2 different counts/,
    );
  });

  it("mends a row shifted by an unquoted comma", async () => {
    const text = plus("Pine,North,Mayor,,,Ash, Jr.,7", "Pine,West, Upper,Mayor,,DEM,Oak,5");
    const reading = await read(text);
    expect(await totals(text)).toEqual({ Mayor: { Oak: 1305, Elm: 450, "Ash, Jr.": 7 } });
    expect(reading.problems.map(({ where }) => where)).toEqual(["line 6", "line 7"]);
  });

  it("sees a shift that blank cells at the row's end would hide", async () => {
    expect(await totals(withModes("votes,mail", "1,200,", "6,", "7,", "8,"))).toEqual({
      Mayor: { Oak: 1207, Elm: 14 },
    });
  });

  it("leaves out a shifted row that could be mended in several ways, and a row cut short", async () => {
    const text = plus("Fir,A,B,C,D,E,F,5", "Pine,West,Mayor,,DEM");
    expect(await totals(text)).toEqual({ Mayor: MAYOR });
    expect(problemText(await read(text))).toMatch(/line 7: The row ends[^]*line 6: The row has more cells/);
  });

  it("counts lines through quoted line breaks, and caps its problems", async () => {
    const { problems } = await read(
      plus('Pine,"Far\nWest",Mayor,,DEM,Oak,5', "", ...Array(50).fill("Pine,East,Mayor,,DEM,Oak,?")),
    );
    expect(problems).toHaveLength(21);
    expect([problems[0].where, problems[20].message]).toEqual(["line 9", "And 30 more unreadable counts."]);
  });
});
