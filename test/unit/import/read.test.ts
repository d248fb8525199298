import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { IMPORT_LIMITS } from "../../../src-main/import/limits.ts";
import { RESULTS_TEMPLATE } from "../../../src-main/import/templates.ts";
import { Refusal } from "../../../src-main/refusal.ts";
import { CLARITY, LONG, MAYOR, PLACES, REPORT, WIDE } from "./samples.ts";
import { lines, problemText, read, totals, workbook } from "./support.ts";

const ENCODINGS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16 BE with no mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  "Mac Roman": (text) => iconv.encode(text, "macintosh"),
  "CR LF": (text) => text.replaceAll("\n", "\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "a zip archive": (text) => zipSync({ "results.csv": Buffer.from(text) }),
};
const LAYOUTS = {
  semicolons: (text) => text.replaceAll(",", ";"),
  tabs: (text) => text.replaceAll(",", "\t"),
  bars: (text) => text.replaceAll(",", "|"),
  "padded, quoted cells": (text) => text.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
  "rows of commas": (text) => text.replaceAll("\n", "\n,,,\n"),
  "a comma after each row": (text) => text.replaceAll("\n", ",\n"),
  "title lines": (text) =>
    `Official results\n"Pine, 2 of 2 reporting",final\n\n${text}Printed by the county\n`,
  "a separator line": (text) => `sep=;\n${text.replaceAll(",", ";")}`,
  "capital headings": (text) =>
    text.replace(/county|precinct|candidate|votes|address/gi, (word) => word.toUpperCase()),
};
const kept = async (content) => {
  const { contests, places } = await read(content);
  expect(contests.length + places.length).toBeGreaterThan(0);
  return { contests, places };
};

describe.each(Object.entries({ LONG, WIDE, PLACES, CLARITY, REPORT }))("%s", (name, sample) => {
  const clean = sample.replaceAll("Elm", "Peña Léon");
  const changes = { ...ENCODINGS, ...(["CLARITY", "REPORT"].includes(name) ? {} : LAYOUTS) };
  it.each(Object.entries(changes))("reads the same with %s", async (_, change) => {
    expect(await kept(change(clean))).toEqual(await kept(clean));
  });
});

it("reads UTF-8 with a stray Windows-1252 byte", async () => {
  const bytes = Buffer.concat([
    Buffer.from(`${LONG}Pine,North,Mayor,,,Léon Pe`),
    Buffer.from([0xf1]),
    Buffer.from("a,4\n"),
  ]);
  expect(await totals(bytes)).toEqual({ Mayor: { ...MAYOR, "Léon Peña": 4 } });
});

it("reads the results template", async () => {
  const reading = await read(RESULTS_TEMPLATE);
  expect(reading.problems).toEqual([]);
  expect(reading.contests[0].precincts[0]).toMatchObject({
    votes: [420, 380],
    early: [50, 40],
    mail: [70, 50],
  });
});

describe("columns that are not understood", () => {
  const unknown = lines(
    "Precinct,Post,Person,Figure",
    "North,Mayor,Oak,1200",
    "North,Mayor,Elm,150",
    "South,Mayor,Oak,100",
    "South,Mayor,Elm,300",
  );
  const roles = ["precinct", "contest", "candidate", "votes"];

  it("come back with samples and the reason", async () => {
    const reading = await read(unknown);
    expect(reading.contests).toEqual([]);
    expect(reading.columns[2]).toEqual({ heading: "Person", role: "ignore", samples: ["Oak", "Elm"] });
    expect(problemText(reading)).toMatch(/^line 1: The columns could not be understood.*the candidate/);
  });

  it.each([unknown, unknown.slice(unknown.indexOf("\n") + 1)])(
    "can be given roles, with or without a header",
    async (text) => {
      const { contests, columns } = await read(text, "a.csv", { roles });
      expect(columns.map(({ role }) => role)).toEqual(roles);
      expect(contests).toMatchObject([
        { name: "Mayor", precincts: [{ votes: [1200, 150] }, { votes: [100, 300] }] },
      ]);
    },
  );

  it("lets a guessed candidate be ignored", async () => {
    const { contests } = await read(lines("Precinct,Booths,Oak,Elm", "North,4,9,8"), "a.csv", {
      roles: ["precinct", "ignore", "candidate-votes", "candidate-votes"],
    });
    expect(contests[0].precincts[0].votes).toEqual([9, 8]);
  });

  it("does not take any table of numbers for results", async () => {
    expect(
      (await read(lines("Precinct,CONGDIST,TOTVOTING,MAYORD,MAYORR", "North,8,90,50,40"))).contests,
    ).toEqual([]);
    expect((await read(lines("tree,height,age", "Oak,20,90", "Elm,15,40"))).contests).toEqual([]);
  });

  it("refuses the wrong number of roles", async () => {
    await expect(read(unknown, "a.csv", { roles: ["votes"] })).rejects.toThrow(/for 4 columns/);
  });
});

function zipDeclaring(size, bytes, level = 6) {
  const zip = Buffer.from(zipSync({ "a.csv": bytes }, { level }));
  zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
  return zip;
}

it.each([
  ["an empty file", "", /a\.csv is empty/],
  ["prose", "Dear clerk\nThank you\n", /holds no table/],
  ["a PDF cut short", "%PDF-1.7\n", /damaged or incomplete PDF/],
  ["binary data", Uint8Array.from({ length: 999 }, (_, at) => (at * 7) % 31), /not text/],
  ["an unclosed quote", `${LONG}Pine,"West,Mayor,,DEM,Oak,5\n${LONG}`, /line 6: a quotation mark/],
  ["other XML", "<Feed><Item/></Feed>", /<Feed> document/],
  ["other JSON", '{"votes": 1}', /not a NIST/],
  ["JSON cut short", '{"Election": [', /cut short/],
  [
    "NIST version 1",
    "<ElectionReport><Election><ContestCollection/></Election></ElectionReport>",
    /version 1/,
  ],
  ["a spreadsheet cut short", workbook({ A: [["x"]] }).subarray(0, 900), /damaged/],
  ["deep XML", `<ElectionResult>${"<a>".repeat(99)}`, /64 levels/],
  ["deep JSON", "[".repeat(99_999), /64 levels/],
  ["a long row", `a,b\n"${"x".repeat(IMPORT_LIMITS.rowBytes + 9)}",1\n`, /line 2: .*1 MB/],
  ["too many columns", ",".repeat(20_000), /16,384 columns/],
  ["a large file", new Uint8Array(IMPORT_LIMITS.fileBytes + 1), /limit of 500 MB/],
  [
    "an archive that unpacks too large",
    zipDeclaring(2 ** 29, new Uint8Array(600_000), 0),
    /unpacked, is 512 MB/,
  ],
  ["an archive that hides its size", zipDeclaring(10, new Uint8Array(999_999)), /more than it declares/],
  [
    "an archive in an archive",
    zipSync({ "b.zip": zipSync({ "c.csv": Buffer.from(LONG) }) }),
    /another archive, b\.zip/,
  ],
])("refuses %s", async (_, content, message) => {
  const error = await read(content, "a.csv").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toMatch(message);
});

it("reports rising progress on a large file", async () => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `Pine,Precinct ${at},Mayor,,DEM,Oak,1`);
  const shares = [];
  const { contests } = await read(LONG + rows.join("\n"), "a.csv", {
    onProgress: (share) => shares.push(share),
  });
  expect(contests[0].units).toBe(20_002);
  expect(shares.length).toBeGreaterThan(5);
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
