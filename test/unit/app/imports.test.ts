import { expect, it } from "vitest";
import { sha256 } from "../../../src-main/hash.ts";
import { newStyle, oldStyle, resultsCsv } from "../../support/county-files.ts";
import { countyOffice, testOffice } from "../../support/office-test.ts";
import { COMING_DAY, textOf } from "../../support/office.ts";

async function emptyOffice() {
  const office = testOffice();
  await office.api.createWorkspace({ name: "General", jurisdiction: "", electionDay: COMING_DAY });
  return office;
}

it("previews a file, keeps nothing until told, notices it a second time, and can undo it", async () => {
  const { api, preview } = await emptyOffice();
  const text = "precinct,office,candidate,votes\n007,Mayor,Oak,10\n007,Mayor,Pine,7\n007,Ballots Cast,,18\n";
  expect(await preview("a.csv", text)).toMatchObject({
    sha256: sha256(text),
    importedAs: null,
    contests: [{ name: "Mayor", totals: [10, 7], precincts: 1 }],
    leftOut: [{ label: "Ballots Cast" }],
  });
  expect(await api.listImports()).toEqual([]);
  await expect(api.keepImport({ date: null, counties: null })).rejects.toThrow("date of that election");
  await api.keepImport({ date: "2024-11-05", counties: null });
  expect(await api.listPlaces()).toMatchObject([{ name: "007", listed: false }]);

  expect(await preview("b.csv", text)).toMatchObject({ importedAs: "a.csv" });
  await expect(api.keepImport({ date: "2024-11-05", counties: null })).rejects.toThrow("already imported");
  await api.undoImport({ id: (await api.listImports())[0].id });
  expect([await api.listImports(), await api.listPlaces()]).toEqual([[], []]);
  expect((await api.readLog()).at(-1)).toMatchObject({
    event: "import-undone",
    detail: expect.stringContaining(sha256(text)),
  });
});

it("refuses another county's results for the same election, which would pose as its history", async () => {
  const { api, preview } = await countyOffice();
  await preview("other.csv", resultsCsv({ seed: "other" }).replaceAll("Testing", "Other"));
  await expect(api.keepImport({ date: "2019-11-05", counties: null })).rejects.toThrow(
    '"results.csv" already holds',
  );
});

it("takes an election as a file per contest, and keeps the widest file's precincts as today's", async () => {
  const office = await countyOffice();
  const council = resultsCsv({ precincts: 4 }).replaceAll("Mayor", "Council").replaceAll("Sheriff", "Judge");
  await office.import("council.csv", council, "2019-11-05");
  expect(await office.api.listPrecincts()).toHaveLength(24);
  expect((await office.api.getSchedule()).schedule.outOfDate).toBe(false);
  await office.import("newer.csv", resultsCsv({ seed: "newer" }), "2023-11-07");
  expect((await office.api.getForecast()).outlook[0].lineUps).toMatchObject([{ label: "Mayor, 2019" }]);
});

it("matches an older election, and remembers a split across an undo", async () => {
  const office = await countyOffice();
  const { api } = office;
  const older = resultsCsv({ seed: "2015", name: (i) => (i === 5 ? "THE FLATS" : oldStyle(i)) });
  const open = async () => (await api.listMatches()).at(-1).rows.filter((row) => row.basis !== "matched");
  await office.import("older.csv", older, "2015-11-03");
  const [flats] = await open();
  expect(await open()).toMatchObject([{ label: "THE FLATS", basis: "open", to: [] }]);

  const targets = (await api.listPrecincts()).slice(4, 6).map(({ key }) => key);
  await api.decideMatch({ source: (await api.listMatches()).at(-1).id, precinct: flats.key, targets });
  await api.undoImport({ id: (await api.listImports()).find((entry) => entry.fileName === "older.csv").id });
  await office.import("older.csv", older, "2015-11-03");
  expect(await open()).toMatchObject([{ basis: "decided", to: [4, 5] }]);
  expect((await api.getForecast()).outlook[0].lineUps).toMatchObject([{ label: "Mayor, 2015" }]);
});

it.each(["csv", "xlsx"])("exports polling places as %s that reads back the same", async (format) => {
  const { api } = await countyOffice();
  const places = await api.listPlaces();
  expect(places[0]).toMatchObject({ name: "=SUM(1+1)", serves: 2 });
  const file = await api.exportPlaces({ format });
  const other = await emptyOffice();
  await other.import(file.name, Buffer.from(file.base64, "base64"));
  const details = ({ name, address, region, latitude, longitude, precincts }) => [
    name,
    address,
    region,
    latitude,
    longitude,
    precincts,
  ];
  expect((await other.api.listPlaces()).map(details)).toEqual(places.map(details));
});

it("carries a precinct's rule over to the place that is made of it by hand", async () => {
  const { api } = await countyOffice();
  await api.deletePlace({ id: (await api.listPlaces()).at(-1).id });
  const own = (await api.listPlaces()).at(-1);
  expect(own).toMatchObject({ name: newStyle(23), listed: false });
  await api.setPlaceRule({ id: own.id, rule: "always" });
  await expect(api.savePlace({ ...own, latitude: 40 })).rejects.toThrow(
    "both the latitude and the longitude",
  );
  await api.savePlace({ ...own, name: "Robert'); DROP TABLE places;--" });
  expect((await api.listPlaces()).slice(22)).toMatchObject([
    { name: "Robert'); DROP TABLE places;--", listed: true, serves: 1, rule: "always" },
  ]);
});

it("offers a template that it can read", async () => {
  const { api, preview } = await emptyOffice();
  const { contests } = await preview("template.csv", textOf(await api.getTemplate({ kind: "results" })));
  expect(contests.length).toBeGreaterThan(0);
});

it("keeps a reading that contradicts the file's totals only on the user's say-so", async () => {
  const { api, preview } = await emptyOffice();
  const file = (total) => `Mayor\nPrecinct,Oak,Elm\nNorth,600,300\nSouth,400,200\nTotal,${total},500\n`;
  const choices = { date: "2024-11-05", counties: null };
  expect((await preview("far.csv", file(1200))).verdict).toMatchObject({
    status: "does-not-add-up",
    unsound: ["Mayor"],
  });
  await expect(api.keepImport(choices)).rejects.toThrow(/does not add up.*1200 votes/);
  await api.keepImport({ ...choices, despiteTotals: true });
  expect((await api.readLog()).at(-1).detail).toContain("kept although it does not add up");

  await preview("slip.csv", file(1001));
  await expect(api.keepImport({ ...choices, date: "2020-11-03", despiteTotals: false })).rejects.toThrow(
    "does not add up",
  );
  await api.keepImport({ ...choices, date: "2020-11-03" });
  expect(await api.listImports()).toHaveLength(2);
});
