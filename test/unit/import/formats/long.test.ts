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
      plus(
        'Pine,"Far\nWest",Mayor,,DEM,Oak,5',
        "",
        ...Array(50).fill("Pine,East,Mayor,,DEM,Oak,?"),
        ...Array.from({ length: 50 }, (_, at) => `Pine,P${at},Mayor,,DEM,Oak,5`),
      ),
    );
    expect(problems).toHaveLength(21);
    expect([problems[0].where, problems[20].message]).toEqual(["line 9", "And 30 more unreadable counts."]);
  });
});
