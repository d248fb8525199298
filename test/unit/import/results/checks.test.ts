import { describe, expect, it } from "vitest";
import { LONG, MAYOR } from "../samples.ts";
import { inspect, lines, names, problemText, read, totals } from "../support.ts";

const plus = (...rows) => LONG + lines(...rows);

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
    "Mailer",
    "Earlywine",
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
    expect(problemText(await read(LONG, "2024 primary.csv"))).toMatch(/two primaries/);
  });
});
