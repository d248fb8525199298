import { read, utils } from "@e965/xlsx";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../../src-main/refusal.ts";
import { deploymentsTable, toCsv, toXlsx } from "../../../src-main/report/tables.ts";
import { dayContent } from "../../support/report-data.ts";

const column = (...cells) => ({ headings: ["Name"], rows: cells.map((cell) => [cell]) });

it("lists deployments by day and team", () => {
  const days = ["2028-11-06", "2028-11-07"].map((day) => dayContent({ day, teams: 2 }));
  const lines = toCsv(deploymentsTable(days)).split("\n");
  expect(lines).toHaveLength(6);
  expect(lines[0]).toBe("Day,Team,Polling place,Address,Region,Kind,Contact");
  expect(lines[4]).toBe("2028-11-07,Team 0002,Place 0002,Street 0002,Region 0002,Kind 0002,Radio 0002");
});

describe("CSV", () => {
  it.each(["=SUM(1+1)", "+1", "-1", "@A1", " =1", "\t1", "\r1", "＝1"])("keeps %j as text", (name) => {
    expect(parse(toCsv({ headings: [name], rows: [[name]] }))).toEqual([[`'${name}`], [`'${name}`]]);
  });

  it("keeps numbers as numbers, and quotes what another locale would split", () => {
    expect(toCsv({ headings: ["a", "b", "c", "d"], rows: [[-1.5, 0, null, "x;=1"]] })).toBe(
      'a,b,c,d\n-1.5,0,,"x;=1"\n',
    );
  });

  it("reads back as written", () => {
    const text = fc.stringMatching(/^[a-z"][a-zé投 ,;"=\r\n]*$/);
    fc.assert(
      fc.property(fc.array(fc.tuple(text, text)), (rows) => {
        expect(parse(toCsv({ headings: ["a", "b"], rows }))).toEqual([["a", "b"], ...rows]);
      }),
      { seed: 1 },
    );
  });
});

describe(".xlsx", () => {
  it("keeps text as text and numbers as numbers", () => {
    const cells = ["=SUM(1+1)", "007", "2028-11-07", " <é投&> ", "two\nlines", "_x0041_", -1.5, null, "last"];
    const sheet = read(toXlsx(column(...cells), "Teams"), { cellStyles: true }).Sheets.Teams;
    expect(utils.sheet_to_json(sheet, { header: 1, defval: null }).flat()).toEqual(["Name", ...cells]);
    expect(sheet.A2).toMatchObject({ t: "s", z: "@" });
    expect(sheet.A2.f).toBeUndefined();
    expect(sheet["!cols"][0].wch).toBeGreaterThan("2028-11-07".length);
  });

  it.each([
    ["'Day 1/2: [a]?'", "Day 1 2   a"],
    ["x".repeat(40), "x".repeat(31)],
    ["History", "Sheet1"],
    ["", "Sheet1"],
  ])("names a sheet %j as Excel allows", (name, expected) => {
    expect(read(toXlsx(column(), name)).SheetNames).toEqual([expected]);
  });

  it("refuses a cell that Excel cannot hold", () => {
    expect(() => toXlsx(column("x".repeat(40_000)), "Log")).toThrow(Refusal);
  });
});
