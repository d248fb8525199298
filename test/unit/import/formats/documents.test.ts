import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { CLARITY, MAYOR, nistCounts, nistReport, nistUnit, nistXml, REPORT } from "../samples.ts";
import { inspect, names, problemText, read, totals } from "../support.ts";

describe("Clarity XML", () => {
  it("gives votes by precinct and mode", async () => {
    const reading = await read(CLARITY);
    expect(reading).toMatchObject({
      format: "Clarity XML",
      date: "2024-11-05",
      problems: [],
      leftOut: [{ label: "Undervotes" }],
    });
    expect(reading.contests[0].precincts[0]).toEqual({
      name: "North",
      county: "Pine",
      votes: [1200, 150],
      mail: [200, 0],
      early: null,
    });
  });

  it("is read from a zip archive", async () => {
    const zip = zipSync({
      "__MACOSX/._detail.xml": new Uint8Array(9),
      "notes.pdf": Buffer.from("%PDF-1.4"),
      "a/detail.xml": Buffer.from(CLARITY),
    });
    expect(await totals(zip)).toEqual({ Mayor: MAYOR });
  });

  it("counts a precinct that the file's own list lacks, and says so", async () => {
    const text = CLARITY.replace('<Precinct name="South" ballotsCast="400" />', "");
    expect(await totals(text)).toEqual({ Mayor: MAYOR });
    expect(problemText(await read(text))).toMatch(/^line 9: "South" is missing[^\n]*$/);
  });

  it("checks each candidate's total", async () => {
    expect(problemText(await read(CLARITY.replace('totalVotes="450"', 'totalVotes="460"')))).toMatch(
      /"Elm" 460 .* 450/,
    );
  });

  it("keeps two contests of one name apart, and marks one with several seats", async () => {
    const second = /<Contest.*<\/Contest>/s.exec(CLARITY)[0].replace('voteFor="1"', 'voteFor="2"');
    const { contests } = await inspect(CLARITY.replace("</ElectionResult>", `${second}</ElectionResult>`));
    expect(contests).toMatchObject([
      { totals: MAYOR, unfit: null },
      { totals: MAYOR, unfit: expect.any(String) },
    ]);
  });

  it("reads a state's file by county", async () => {
    const { contests } = await read(CLARITY.replaceAll("<Precinct ", "<County "));
    expect(contests[0].precincts).toMatchObject([{ name: "North", county: null }, { name: "South" }]);
  });

  it("refuses a file cut short, and never expands entities", async () => {
    await expect(read(CLARITY.slice(0, -200))).rejects.toThrow(/line \d+: the XML is damaged/);
    const entity = CLARITY.replace(
      "<ElectionResult>",
      '<!DOCTYPE a [<!ENTITY x "y">]><ElectionResult>',
    ).replace("Pine", "&x;");
    await expect(read(entity)).rejects.toThrow(/undefined entity/);
  });
});

describe.each([
  ["JSON", JSON.stringify],
  ["XML", (report) => nistXml(report)],
])("NIST SP 1500-100 in %s", (_, write) => {
  const readReport = (parts?) => read(write(nistReport(parts)));

  it("counts neither the county's total nor a precinct's modes twice", async () => {
    const reading = await readReport();
    expect(reading).toMatchObject({ date: "2024-11-05", problems: [] });
    expect(reading.contests).toMatchObject([
      {
        name: "Mayor",
        candidates: [{ name: "Oak", party: "Party A" }, { name: "Elm" }],
        precincts: [
          { name: "North", county: "Pine", votes: [1200, 150], mail: [200, 0] },
          { votes: [100, 300] },
        ],
      },
    ]);
  });

  it("checks the county's total, also where the file does not say what it contains", async () => {
    const units = [nistUnit("Pine", "county"), nistUnit("North", "precinct"), nistUnit("South", "precinct")];
    const reading = await readReport({ units, elm: nistCounts(["North", 150], ["Pine", 450]) });
    expect(reading.contests[0].units).toBe(2);
    expect(problemText(reading)).toMatch(/^contest "Mayor": "Pine" gives "Elm" 450 .* 150\.$/);
  });

  it("adds splits and devices up to their precinct", async () => {
    const units = [
      nistUnit("North", "precinct", "N1", "N2"),
      nistUnit("N1", "split-precinct"),
      nistUnit("N2", "split-precinct"),
    ];
    const device = (Type) => ["North", 4, "total", { DeviceClass: { Type } }];
    const { contests } = await readReport({
      units,
      oak: nistCounts(["N1", 5], ["N2", 5]),
      elm: nistCounts(device("bmd"), device("dre")),
    });
    expect(contests[0].precincts).toMatchObject([{ name: "North", votes: [10, 8] }]);
  });

  it("takes votes reported only for the county as safe", async () => {
    const oak = nistCounts(["North", 9, "election-day"], ["Pine", 4, "absentee"], ["Pine", 13]);
    expect(await readReport({ oak, elm: [] })).toMatchObject({
      contests: [{ units: 1, unplaced: [4, 0] }],
      problems: [],
    });
  });

  it.each([{ VoteVariation: "rcv" }, { NumberElected: 2 }, { VotesAllowed: 3 }])(
    "marks %j as unfit",
    async (contest) => {
      expect((await readReport({ contest })).contests[0].unfit).toMatch(/does not fit/);
    },
  );

  it("counts only the first round, and notes suppressed counts and unknown units", async () => {
    const oak = nistCounts(
      ["North", 5, "total", { Round: 1 }],
      ["North", 9, "total", { Round: 2 }],
      ["West", 1],
    );
    const reading = await readReport({
      oak,
      elm: nistCounts(["North", 0, "total", { IsSuppressedForPrivacy: true }]),
    });
    expect(reading.contests[0]).toMatchObject({
      unfit: expect.stringMatching(/ranked/),
      precincts: [{ votes: [5, 0] }, { name: "West" }],
    });
    expect(reading.leftOut).toMatchObject([{ reason: expect.stringMatching(/Suppressed/) }]);
    expect(problemText(reading)).toMatch(/"West" is missing/);
  });

  it("trims ids, and names primaries by party", async () => {
    const report = nistReport({ oak: nistCounts([" North ", 5]), elm: nistCounts(["North", 3]) });
    const [mayor] = report.Election[0].Contest;
    report.Party = ["Blue", "Gold"].map((Name) => ({ "@id": ` ${Name}`, Name }));
    report.Election[0].Contest = ["Blue", "Gold"].map((party) => ({ ...mayor, PrimaryPartyIds: [party] }));
    expect(await read(write(report))).toMatchObject({
      contests: [
        { name: "Mayor (Blue)", precincts: [{ name: "North", votes: [5, 3] }] },
        { name: "Mayor (Gold)" },
      ],
      problems: [],
    });
  });

  it("reads a ballot measure", async () => {
    const ContestSelection = [
      {
        Selection: {
          Text: [
            { Content: "Sí", Language: "es" },
            { Content: "Yes", Language: "en" },
          ],
        },
        VoteCounts: nistCounts(["North", 3]),
      },
    ];
    expect(await totals(write(nistReport({ contest: { Name: "Levy", ContestSelection } })))).toEqual({
      Levy: { Yes: 3 },
    });
  });

  it("names the place of a fault", async () => {
    await expect(readReport({ units: [{ Type: "precinct" }] })).rejects.toThrow(/at GpUnit\[0\]\.@id/);
  });
});

describe("a precinct report", () => {
  it("gives votes and modes under each precinct", async () => {
    const reading = await read(REPORT);
    expect(reading).toMatchObject({ format: "Precinct report", date: "2024-11-05", problems: [] });
    expect(await totals(REPORT)).toEqual({ Mayor: MAYOR });
    expect(reading.contests[0].precincts[1]).toEqual({
      name: "0002 South",
      county: "PINE COUNTY",
      votes: [100, 300],
      mail: [20, 0],
      early: null,
    });
  });

  it("follows a contest over a page break, and reads a name too long for dots", async () => {
    const header = /PREC REPORT.*?ABSENTEE\n/s
      .exec(REPORT)[0]
      .replace("North", "North (CONTINUED FROM PREVIOUS PAGE)");
    const text = REPORT.replace(/ Elm[. ]+150/, `\f${header} Elm     150`);
    expect(await inspect(text)).toMatchObject({ contests: [{ units: 2, totals: MAYOR }] });
  });

  it("keeps two parties' primaries apart, and sees several seats", async () => {
    const text = REPORT.replace("\nMayor", "\n***** (DEMOCRATIC) *****\nMayor").replace(")  1", ")  2");
    const { contests } = await read(text);
    expect(names(contests)).toEqual(["Mayor (DEMOCRATIC)", "Mayor"]);
    expect(contests[0].unfit).toMatch(/vote for 2/);
  });

  it("refuses a summary", async () => {
    await expect(read(REPORT.replace(/^000\d.*$/gm, ""))).rejects.toThrow(/summary report/);
  });
});
