import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { electionware } from "../../../support/block-reports.ts";
import { writePdf } from "../../../support/pdf-writer.ts";
import { county, sum } from "../../../support/reported-county.ts";
import { inspect, lines, names, read, totals, workbook } from "../support.ts";

const TOWNS = ["Ash", "Bay", "Cove", "Dale", "Edge", "Ford"];
const OAK = [131, 84, 207, 66, 133, 78];
const ELM = [72, 141, 158, 69, 99, 140];
const [oak, elm] = [sum(OAK), sum(ELM)];
const each = (write) => TOWNS.flatMap((town, at) => write(town, OAK[at], ELM[at], at));
const both = (write) =>
  each((town, a, b, at) => [write(town, "Oak", a, at), write(town, "Elm", b, at)].flat());
const GOVERNOR = { Governor: { Oak: oak, Elm: elm } };

describe("labels that the arithmetic settles", () => {
  it("keeps a candidate named like a way of voting, where the total needs her", async () => {
    const text = lines(
      "Governor",
      "Precinct,Oak,Early,Total",
      ...each((town, a, b) => `${town},${a},${b},${a + b}`),
    );
    expect(await totals(text)).toEqual({ Governor: { Oak: oak, Early: elm } });
  });

  it("counts once a way of voting that sums the others", async () => {
    const rows = both((town, name, votes) =>
      [
        ["Polls", votes - 9],
        ["Mail", 9],
        ["Combined", votes],
      ].map((cells) => `${town},Governor,${name},${cells}`),
    );
    expect(await totals(lines("Precinct,Office,Candidate,Mode,Votes", ...rows))).toEqual(GOVERNOR);
  });

  it("does not add a precinct's ballots to each of its candidates", async () => {
    const { contests, warnings } = await inspect(
      lines(
        "provisional_ballots,precinct,reg_voters,race,candidate,early_votes,election_votes",
        ...both(
          (town, name, votes, at) =>
            `${at + 1},${town},${900 + at},Governor,${name},${votes % 9},${votes - (votes % 9)}`,
        ),
      ),
    );
    expect([contests[0].totals, warnings]).toEqual([GOVERNOR.Governor, []]);
  });

  it.each(["WriteinVotes", "Special Presidential"])("takes %s for no candidate", async (label) => {
    const rows = both((town, name, votes) => `${town},Governor,${name},${votes}`);
    expect(
      await totals(lines("Precinct,Office,Candidate,Votes", ...rows, `Ash,Governor,${label},2`)),
    ).toEqual(GOVERNOR);
  });
});

describe("contests that share a header", () => {
  it("are parted where some are unopposed", async () => {
    const header = "Precinct,Clerk - Fir,Treasurer - Yew,Sheriff - Box,Governor - Oak,Governor - Elm";
    const found = await totals(lines(header, ...each((town, a, b) => `${town},${a},${b},${a},${a},${b}`)));
    expect(found).toEqual({
      Clerk: { Fir: oak },
      Treasurer: { Yew: elm },
      Sheriff: { Box: oak },
      ...GOVERNOR,
    });
  });

  it("are two primaries where each party has its own write-ins", async () => {
    const rows = each((town, a, b) =>
      [`DEM,Oak,${a}`, `REP,Elm,${b}`, "DEM,Write-in,1", "REP,Write-in,2"].map(
        (row) => `${town},Governor,${row}`,
      ),
    );
    expect(await totals(lines("Precinct,Office,Party,Candidate,Votes", ...rows))).toEqual({
      "Governor, DEM": { Oak: oak },
      "Governor, REP": { Elm: elm },
    });
  });

  it("are two primaries where an office comes again with another party", async () => {
    const header = ["Precinct,Governor,Governor,Sheriff,Governor", ",REP,REP,REP,DEM", ",Oak,Elm,Fir,Yew"];
    expect(await totals(lines(...header, ...each((town, a, b) => `${town},${a},${b},${a},${b}`)))).toEqual({
      "Governor (REP)": GOVERNOR.Governor,
      Sheriff: { Fir: oak },
      "Governor (DEM)": { Yew: elm },
    });
  });

  it("keep an unopposed candidate apart from ways of voting with unknown names", async () => {
    const rows = [
      ["Clerk (Vote For 1)"],
      ["", "", "Fay Fir"],
      [
        "Precinct",
        "Registered Voters",
        "Polls",
        "Absentee Counting Board",
        "EV Site",
        "Total Votes",
        "Total",
      ],
      ...each((town, a) => [[town, 900, a - 9, 5, 4, a, a]]),
    ];
    expect(await totals(workbook({ 2: rows }))).toEqual({ "Clerk (Vote For 1)": { "Fay Fir": oak } });
  });
});

describe("a clerk's own labels", () => {
  const wide = (header, write) =>
    lines(`Precinct,${header}`, ...each((town, a, b) => `${town},${write(a, b)}`));

  it.each([
    ["Governor_Oak,Governor_Elm", (a, b) => [a, b]],
    ["Governor - Oak,Governor - Elm,W/I", (a, b) => [a, b, 0]],
    [
      ["Oak", "Elm"]
        .flatMap((name) => ["ED", "AV", "Total"].map((mode) => `Governor - ${name} - ${mode}`))
        .join(),
      (a, b) => [a - 9, 9, a, b - 8, 8, b],
    ],
  ])("are understood in %s", async (header, write) => {
    expect(await totals(wide(header, write))).toEqual(GOVERNOR);
  });

  it("may call the write-ins W/I", async () => {
    expect(await totals(`Governor\n${wide("Oak,Elm,W/I", (a, b) => [a, b, 1])}`)).toEqual(GOVERNOR);
  });

  it.each(["Governor Oak,Clerk Elm", "Ida Oak,Yes"])("draw a warning in %s", async (header) => {
    expect((await read(wide(header, (a, b) => [a, b]))).warnings.join()).toMatch(/may be several contests/);
  });

  it("may give each contest a line over its rows", async () => {
    const rows = both((town, name, votes) => `${town},${name},${votes}`);
    const text = lines(
      "Precinct,Candidate,Votes",
      "Governor",
      ...rows,
      "Surveyor",
      ...each((town, a) => `${town},Fir,${a}`),
    );
    expect(await totals(text)).toEqual({ ...GOVERNOR, Surveyor: { Fir: oak } });
  });

  it("may give an unopposed candidate's total under the county's bare name", async () => {
    const rows = each((town, a) => `${town},Clerk,Fir,${a}`);
    expect(await totals(lines("Precinct,Office,Candidate,Votes", ...rows, `Pine,Clerk,Fir,${oak}`))).toEqual({
      Clerk: { Fir: oak },
    });
  });
});

describe("which way a table runs", () => {
  it.each([
    [["1-1", "1-2", "2-1", "2-2", "10-1", "10-2"]],
    [["Ward 1", "Ward 2 1st District", "Ward 2 2nd District", "Ward 3", "Ward 4", "Lake District"]],
  ])("finds the precincts %j across the top", async (precincts) => {
    const { contests } = await read(
      lines(`,${precincts}`, "Governor", `Ida Oak (DEM),${OAK}`, `Max Elm (REP),${ELM}`),
    );
    expect(names(contests[0].precincts)).toEqual(precincts);
  });

  it("does not turn a table that has columns for the precinct and the contest", async () => {
    const rows = each((town, a, b) =>
      [`Oak,${a}`, `Elm,${b}`, "Write-in,1", "Times Under Voted,4"].map(
        (row) => `${town},REP Governor,43,4,NP,${row}`,
      ),
    );
    const found = await totals(lines("Precinct,Race,LEG,CC,Party,CounterType,SumOfCount", ...rows));
    expect(found).toEqual({ "REP Governor": GOVERNOR.Governor });
  });
});

describe("containers", () => {
  const table = (rows, caption = "") =>
    `<table>${caption}${rows.map((row) => `<tr><td>${row.join("</td><td>")}</td></tr>`).join("")}</table>`;

  it("reads text padded to one width, where a long name runs into its count", async () => {
    const long = "Ash Charter Township, Precinct 11";
    const padded = (...cells) => cells.map((cell) => String(cell).padEnd(30)).join("");
    const modes = ["Election", "Absentee", "Choice Total"];
    const { contests, verdict } = await read(
      lines(
        `${" ".repeat(77)}Governor`,
        padded("", "", "Oak", "", "", "Elm"),
        padded("Precinct", "Registered Voters", ...modes, ...modes, "Total"),
        ...each((town, a, b, at) => padded(at ? town : long, 1333, a - 9, 9, a, b - 8, 8, b, a + b)),
      ),
    );
    expect(contests[0].precincts[0]).toMatchObject({ name: long, votes: [131, 72], mail: [9, 8] });
    expect([names(contests), verdict.status]).toEqual([["Governor"], "adds-up"]);
  });

  it("names a web page's tables by their headings and captions", async () => {
    const rows = (first, second) => [["Precinct", first, second], ...each((town, a, b) => [[town, a, b]])];
    const page = `<html><h2>Governor</h2>${table(rows("Oak", "Elm"))}${table(rows("Fir", "Yew"), "<caption>Sheriff</caption>")}</html>`;
    expect(await totals(page)).toEqual({ ...GOVERNOR, Sheriff: { Fir: oak, Yew: elm } });
  });

  it("reads a web page with a table for each precinct", async () => {
    const blocks = each((town, a, b) => {
      const rows = [
        ["Governor"],
        ["Vote For 1"],
        ["", "Total", "Election Day", "Mail"],
        ["Oak", a, a - 9, 9],
        ["Elm", b, b - 8, 8],
      ];
      const levy = [["Levy"], ["Vote For 1"], rows[2], ["Yes", a, a, 0], ["No", b, b, 0]];
      return `<h2>${town}</h2>${table(rows)}${table(levy)}`;
    });
    expect(await totals(`<html><h1>Results</h1>${blocks.join("")}</html>`)).toEqual({
      ...GOVERNOR,
      Levy: { Yes: oak, No: elm },
    });
  });

  it("reads an archive's data and not its PDF, unless the rest gives nothing", async () => {
    const pdf = writePdf(electionware(county()));
    const csv = Buffer.from(
      lines("Governor", "Precinct,Oak,Elm", ...each((town, a, b) => `${town},${a},${b}`)),
    );
    expect(await totals(zipSync({ "a.pdf": pdf, "a.csv": csv }))).toEqual(GOVERNOR);
    const { format } = await read(zipSync({ "a.pdf": pdf, "readme.txt": Buffer.from("Official results.") }));
    expect(format).toBe("Precinct report (PDF)");
  });
});
