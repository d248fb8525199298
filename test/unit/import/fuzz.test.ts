import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { inspection } from "../../../src-main/import/inspect.ts";
import { COLUMN_ROLES } from "../../../src-main/import/types.ts";
import { Refusal } from "../../../src-main/refusal.ts";
import { BLOCKS, CLARITY, LONG, nistReport, nistXml, PLACES, REPORT, WIDE } from "./samples.ts";
import { read, workbook } from "./support.ts";

const RUNS = { seed: 7, numRuns: 300 };
const TEXTS = {
  LONG,
  WIDE,
  BLOCKS,
  PLACES,
  CLARITY,
  REPORT,
  NIST_XML: nistXml(nistReport()),
  NIST_JSON: JSON.stringify(nistReport()),
};
const GRID = WIDE.trim()
  .split("\n")
  .map((line) => line.split(","));
const BINARIES = {
  xlsx: workbook({ A: GRID }),
  xls: workbook({ A: GRID }, { type: "xls" }),
  zip: zipSync({ "detail.xml": Buffer.from(CLARITY) }),
};
const TOKENS = [
  "",
  ",",
  ";",
  "\n",
  '"',
  "<",
  ">",
  "{",
  "]",
  "&",
  "\0",
  "é",
  "-1",
  "0",
  "7",
  "1e99",
  "1,234",
  "*",
  "null",
  "Total",
  "Absentee",
  "Void",
  "precinct",
  "candidate",
  "votes",
  "address",
  "county",
  "mail",
  "__proto__",
  "constructor",
  "4-Jan",
  " .  .  . ",
  "Oak",
  "Pine",
];

const edits = (insert) => fc.array(fc.tuple(fc.nat(), fc.nat(12), insert), { minLength: 1, maxLength: 6 });
const token = fc.constantFrom(...TOKENS).map((text) => Buffer.from(text));

function edited(original, changes) {
  return changes.reduce((bytes, [place, length, insert]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + length)]);
  }, Buffer.from(original));
}

function expectSoundContest({ candidates, precincts, unplaced }) {
  for (const { votes, mail, early } of [...precincts, { votes: unplaced }]) {
    expect(votes).toHaveLength(candidates.length);
    expect(
      [...votes, ...(mail ?? []), ...(early ?? [])].every(
        (count) => Number.isSafeInteger(count) && count >= 0,
      ),
    ).toBe(true);
    expect(votes.every((count, at) => (mail?.[at] ?? 0) + (early?.[at] ?? 0) <= count)).toBe(true);
  }
  expect(new Set(candidates.map(({ name }) => name)).size).toBe(candidates.length);
  expect(new Set(precincts.map(({ county, name }) => `${county}\0${name}`)).size).toBe(precincts.length);
}

async function expectReadingOrRefusal(content, options?) {
  const reading = await read(content, "a.csv", options).catch((error) =>
    error instanceof Refusal ? null : Promise.reject(error),
  );
  if (!reading) return null;
  reading.contests.forEach(expectSoundContest);
  expect(new Set(reading.contests.map(({ name }) => name)).size).toBe(reading.contests.length);
  expect(
    reading.contests.length + reading.places.length + inspection(reading).warnings.length,
  ).toBeGreaterThan(0);
  return reading;
}

const holds = (arbitrary, check) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    RUNS,
  );

it.each(Object.entries(TEXTS))("ends well on damaged %s", (_, text) =>
  holds(edits(token), (changes) => expectReadingOrRefusal(edited(text, changes))),
);

it.each(Object.entries(BINARIES))("ends well on a damaged %s file", (_, original) =>
  holds(
    fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 8 }),
    (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, byte] of changes) bytes[at] = byte;
      return expectReadingOrRefusal(bytes);
    },
  ),
);

it("ends well on a damaged sheet in a sound archive", () => {
  const [parts, sheet] = [unzipSync(BINARIES.xlsx), "xl/worksheets/sheet1.xml"];
  return holds(edits(token), (changes) =>
    expectReadingOrRefusal(zipSync({ ...parts, [sheet]: edited(parts[sheet], changes) }, { level: 0 })),
  );
});

it("ends well on any bytes", () => holds(fc.uint8Array({ maxLength: 300 }), expectReadingOrRefusal));

it("ends well on any table, with any roles", () => {
  const table = fc.array(
    fc.array(fc.constantFrom(...TOKENS.slice(10), "", "7", "12"), { minLength: 2, maxLength: 6 }),
    { minLength: 2, maxLength: 9 },
  );
  return holds(
    fc.tuple(table, fc.array(fc.constantFrom(...COLUMN_ROLES), { minLength: 9, maxLength: 9 })),
    async ([rows, roles]) => {
      const text = rows.map((row) => row.join(";")).join("\n");
      const reading = await expectReadingOrRefusal(text);
      await expectReadingOrRefusal(text, { roles: roles.slice(0, reading?.columns.length) });
    },
  );
});

it("ends well on a NIST report with any value in any field", () =>
  holds(
    fc.tuple(
      fc.nat(120),
      fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom("Pine", ["Pine"], "North")),
    ),
    ([target, value]) => {
      let seen = 0;
      return expectReadingOrRefusal(
        JSON.stringify(nistReport(), (_, original) => (seen++ === target ? value : original)),
      );
    },
  ));
