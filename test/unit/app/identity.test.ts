import { describe, expect, it } from "vitest";
import { newStyle, oldStyle, placesCsv, resultsCsv } from "../../support/county-files.ts";
import { inlineWorker } from "../../support/inline-worker.ts";
import { countyOffice, testOffice } from "../../support/office-test.ts";
import { COMING_DAY, votingDay } from "../../support/office.ts";

const inline = { spawnWorker: inlineWorker };
const listOf = (...rows) =>
  ["Name,Address,Region,County,Precinct", ...rows.map((row) => row.join()), ""].join("\n");
const hall = (i, name = `Hall ${i}`, address = `${i + 1} Main Street`, precinct = i) => [
  name,
  address,
  "Town",
  "Testing",
  newStyle(precinct),
];
const halls = (count) => Array.from({ length: count }, (_, i) => hall(i));
const named = async (api, name) => (await api.listPlaces()).find((place) => place.name === name);
const undo = async (api, fileName) =>
  api.undoImport({ id: (await api.listImports()).find((entry) => entry.fileName === fileName).id });

async function resultsOnly() {
  const office = testOffice(inline);
  await office.api.createWorkspace({ name: "General", jurisdiction: "", electionDay: COMING_DAY });
  await office.import("results.csv", resultsCsv(), "2024-11-05");
  return office;
}

describe("a list that comes after the user's choices", () => {
  it("leaves shut only the place that was shut", async () => {
    const { api, preview } = await resultsOnly();
    const places = (await api.listPlaces()).slice(1).map(({ id }) => id);
    await api.saveCalendar({ days: [{ ...votingDay(COMING_DAY), places }] });
    const { changes } = await preview("list.csv", listOf(...halls(21)));
    expect(changes.notes).toEqual([
      expect.stringContaining('not to open a place passes from "Ashford Ward 1" to "Hall 0"'),
    ]);
    expect(await api.listImports()).toHaveLength(1);
    await api.keepImport({ date: null, counties: null });
    const [day] = (await api.getElection()).days;
    expect(day.open).toBe(23);
    expect(day.places).not.toContain((await named(api, "Hall 0")).id);
  });

  it("takes over a precinct's rule, and keeps ids, rules and edits through an undo", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await api.setPlaceRule({ id: (await named(api, newStyle(2))).id, rule: "always" });
    await office.import("list.csv", listOf(...halls(24)));
    await api.setPlaceRule({ id: (await named(api, "Hall 5")).id, rule: "never" });
    await api.savePlace({ ...(await named(api, "Hall 6")), address: "Rear door" });
    const before = await api.listPlaces();
    expect([before[2].rule, before[5].rule]).toEqual(["always", "never"]);

    const { notes } = await undo(api, "list.csv");
    expect(notes.join()).toMatch(
      /Always passes from "Hall 2" to "Ashford Ward 3".*Never no longer applies to "Hall 5"/,
    );
    await office.import("list.csv", listOf(...halls(24)));
    expect(await api.listPlaces()).toEqual(before);
  });
});

describe("a newer list", () => {
  const newer = listOf(
    hall(0, "Hall 0", "9 New Road"),
    hall(1, "Renamed"),
    hall(2, "Other Building", "77 Far Lane"),
    hall(4, "Hall 4", "5 Main Street", 3),
    ...halls(23).slice(4),
    hall(23, "Annex", "1 Mill Road"),
  );

  it("updates the places, shows that first, and can be undone", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await office.import("list.csv", listOf(...halls(23)));
    for (const name of ["Hall 0", "Hall 3"])
      await api.setPlaceRule({ id: (await named(api, name)).id, rule: "always" });
    const before = await api.listPlaces();

    const { changes } = await office.preview("newer.csv", newer);
    expect(changes.places.map(({ change, name }) => `${change} ${name}`).sort()).toEqual([
      "added Annex",
      "corrected Hall 4",
      "corrected Renamed",
      "dropped Hall 3",
      "moved Hall 0",
      "moved Other Building",
    ]);
    expect(changes.notes.join()).toMatch(
      /no longer applies to "Hall 3".*stays with "Hall 0", at the new address/,
    );
    expect(await api.listPlaces()).toEqual(before);
    expect(await api.keepImport({ date: null, counties: null })).toEqual(changes);
    expect((await api.listPlaces()).slice(0, 3)).toMatchObject([
      { id: before[0].id, address: "9 New Road", rule: "always" },
      { id: before[1].id, name: "Renamed" },
      { id: before[2].id, name: "Other Building" },
    ]);
    expect(await api.listFormerPlaces()).toMatchObject([
      { name: "Hall 3", status: "dropped", rule: "always" },
    ]);

    await undo(api, "newer.csv");
    expect(await api.listPlaces()).toEqual(before);
  });

  it("keeps an edit until the list itself changes that detail, and then says so", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await office.import("list.csv", listOf(...halls(23)));
    for (const name of ["Hall 0", "Hall 9"])
      await api.savePlace({ ...(await named(api, name)), address: `${name}, rear` });
    const { changes } = await office.preview("newer.csv", newer);
    expect(changes.notes).toContain('Details that you entered for "Hall 0" give way to the list\'s.');
    await api.keepImport({ date: null, counties: null });
    expect([(await named(api, "Hall 0")).address, (await named(api, "Hall 9")).address]).toEqual([
      "9 New Road",
      "Hall 9, rear",
    ]);
    const [edited, ...others] = (await api.listPlaces()).filter((place) => place.edited);
    expect([edited.name, others]).toEqual(["Hall 9", []]);
    await api.takeBackPlaceEdits({ id: edited.id });
    expect(await named(api, "Hall 9")).toMatchObject({ address: "10 Main Street", edited: false });
  });

  it("drops nothing where it is a few corrections, or early sites, unless the user says that it is whole", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await office.import("list.csv", listOf(...halls(24)));
    const changesOf = async (choices) =>
      (await api.previewKeep({ date: null, counties: null, ...choices })).places.map(({ change }) => change);
    await office.preview("two.csv", listOf(hall(0, "Hall 0", "9 New Road"), hall(1)));
    expect(await changesOf({})).toEqual(["moved"]);
    expect(await changesOf({ replaces: true })).toHaveLength(23);
    await office.preview("early.csv", "Name,Address\nHall 0,1 Main Street\nCourthouse,2 Court Square\n");
    expect(await changesOf({ kind: "early", replaces: true })).toEqual(["added", "added"]);
  });

  it("that only respells an old address leaves a move as the user made it", async () => {
    const office = await resultsOnly();
    await office.import("list.csv", listOf(...halls(24)));
    await office.api.savePlace({
      ...(await named(office.api, "Hall 0")),
      name: "Church",
      address: "9 New Road",
    });
    await office.import("newer.csv", listOf(hall(0, "Hall Zero", "1 Main St"), ...halls(24).slice(1)));
    expect((await office.api.listPlaces())[0]).toMatchObject({ name: "Church", address: "9 New Road" });
  });

  it("of corrections moves the precincts that it names, and no others", async () => {
    const office = await resultsOnly();
    await office.import(
      "list.csv",
      listOf(...halls(22), hall(0, "Hall 0", undefined, 22), hall(1, "Hall 1", undefined, 23)),
    );
    await office.import("one.csv", listOf(hall(0, "Hall 0", undefined, 23)));
    const places = await office.api.listPlaces();
    expect([places.length, places[0].serves, places[1].serves]).toEqual([22, 3, 1]);
  });

  it("leaves out a place that the user removed, until it is restored", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await office.import("list.csv", listOf(...halls(23)));
    const { id } = await named(api, "Hall 9");
    await api.deletePlace({ id });
    expect((await office.preview("newer.csv", newer)).changes.notes.join()).toContain(
      '"Hall 9", which you removed',
    );
    await api.keepImport({ date: null, counties: null });
    expect(await named(api, "Hall 9")).toBeUndefined();
    await api.restorePlace({ id });
    expect(await named(api, "Hall 9")).toMatchObject({ id });
  });
});

it("keeps a schedule up to date, and a precinct's closure, when the precinct is given an address", async () => {
  const office = await resultsOnly();
  const { api } = office;
  await api.setPlaceRule({ id: (await api.listPlaces())[5].id, rule: "always" });
  await office.setBudget(3);
  await api.savePolicy({ objective: "voters", minimumCoverage: 0, timeLimit: 1 });
  await office.compute();
  await api.drawDays({ days: [COMING_DAY], dice: null, reason: "" });
  await api.savePlace({ ...(await api.listPlaces())[5], name: "Armory", address: "50 Fort Road" });
  const { outOfDate, parts } = (await api.getSchedule()).schedule;
  expect([outOfDate, parts[0].places[5].name]).toEqual([false, "Armory"]);
  expect((await api.getDeployment({ day: COMING_DAY })).places[5].address).toBe("50 Fort Road");

  const { id } = await named(api, "Armory");
  await api.closePlace({ placeId: id, firstDay: COMING_DAY, lastDay: COMING_DAY, reason: "" });
  await api.deletePlace({ id });
  expect((await api.getDeployment({ day: COMING_DAY })).closedSites).toEqual([5]);
  expect(await named(api, newStyle(5))).toMatchObject({ rule: "always" });
});

it("keeps a drawn precinct in its building, and that closed, when the results are undone", async () => {
  const office = await resultsOnly();
  const { api } = office;
  await office.setBudget(3);
  await api.savePolicy({ objective: "voters", minimumCoverage: 0, timeLimit: 1 });
  await office.compute();
  await api.drawDays({ days: [COMING_DAY], dice: null, reason: "" });
  await office.import("list.csv", listOf(...halls(24)).replaceAll(" Ward ", " Wd "));
  const [{ site }] = (await api.getDeployment({ day: COMING_DAY })).assignments;
  await api.changeDeployment({ day: COMING_DAY, change: { kind: "closed", site }, reason: "" });
  const before = await api.getDeployment({ day: COMING_DAY });
  await undo(api, "results.csv");
  expect(await api.getDeployment({ day: COMING_DAY })).toEqual(before);
});

describe("a vote center", () => {
  it("that is made by hand replaces no precinct, and draws an average place's voters", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await api.savePlace({ ...(await api.listPlaces())[0], kind: "centre", precincts: [] });
    await office.setBudget(3);
    await api.savePolicy({ objective: "voters", minimumCoverage: 0, timeLimit: 1 });
    const { parts, notices } = await office.compute();
    const voters = parts[0].places.map((place) => place.voters);
    expect(voters).toHaveLength(25);
    expect(voters[0] / voters.reduce((a, b) => a + b)).toBeCloseTo(1 / 25, 3);
    expect(notices.join()).toContain("beside 1 vote center");
  });

  it("serves everyone where the list has nothing else", async () => {
    const { api, preview } = await resultsOnly();
    await preview("centers.csv", "Name,Address\nEast,1 East Road\nWest,2 West Road\n");
    await api.keepImport({ date: null, counties: null, kind: "centre" });
    expect(await api.listPlaces()).toMatchObject([{ serves: 24 }, { serves: 24 }]);
  });
});

describe("the protected contest and the matches", () => {
  const contestOf = async (api) => (await api.getForecast()).outlook[0].name;

  it("outlast the undoing of their results, with a word meanwhile", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await office.import("older.csv", resultsCsv({ seed: "2020", name: oldStyle }), "2020-11-03");
    const sheriff = (await api.listImports())[1].contests.find(({ name }) => name === "Sheriff");
    const chosen = {
      ...(await api.getForecast()).contests[0],
      contestId: sheriff.id,
      margin: 7,
      history: [],
    };
    await api.saveForecast({ contests: [chosen], mailShare: null, lossShare: 1 });

    expect((await undo(api, "results.csv")).notes[0]).toMatch(
      /You chose to protect "Sheriff" of 2024.*uses "Sheriff" of 2020/,
    );
    await api.saveForecast({ ...(await api.getForecast()), mailShare: 0.2 });
    expect((await api.getForecast()).notices).toHaveLength(1);
    await office.import("corrected.csv", resultsCsv({ seed: "corrected" }), "2024-11-05");
    expect(await api.getForecast()).toMatchObject({ contests: [{ margin: 7 }], notices: [] });
    expect(await contestOf(api)).toBe("Sheriff");
  });

  it("stay as they are when a city's election is imported", async () => {
    const { api, preview } = await countyOffice(inline);
    await preview(
      "city.csv",
      resultsCsv({ precincts: 6 }).replaceAll("Mayor", "Council").replaceAll("Sheriff", "Judge"),
    );
    const { notes } = await api.keepImport({ date: "2021-05-04", counties: null });
    expect(notes.join()).toMatch(/contest stays "Mayor" of 2019.*precincts stay those of "results.csv"/);
    expect([await contestOf(api), (await api.listPrecincts()).length]).toEqual(["Mayor", 24]);
    expect((await api.getSchedule()).schedule.outOfDate).toBe(false);

    await api.choosePrecincts({
      id: (await api.listImports()).find(({ fileName }) => fileName === "city.csv").id,
    });
    expect(await api.listPrecincts()).toHaveLength(6);
  });

  it("follow the precincts into a newer election's names, and back", async () => {
    const office = await resultsOnly();
    const { api } = office;
    await api.setPlaceRule({ id: (await api.listPlaces())[23].id, rule: "always" });
    await office.import("list.csv", placesCsv(20).replace(newStyle(7), "The Flats"));
    const flats = async () => (await api.listMatches())[0].rows.find(({ label }) => label === "The Flats");
    await api.decideMatch({
      source: "places",
      precinct: (await flats()).key,
      targets: [(await api.listPrecincts())[7].key],
    });

    await office.preview("newer.csv", resultsCsv({ seed: "2028", name: oldStyle }));
    expect((await api.keepImport({ date: "2028-11-07", counties: null })).notes).toContainEqual(
      expect.stringContaining('changes from "Mayor" of 2024 to "Mayor" of 2028'),
    );
    await undo(api, "results.csv");
    expect(await flats()).toMatchObject({ basis: "decided", to: [7] });
    expect((await api.listPlaces()).at(-1)).toMatchObject({ name: oldStyle(23), rule: "always" });
  });
});

it("says when the days' shares leave votes out", async () => {
  const office = await resultsOnly();
  await office.api.saveCalendar({ days: [votingDay(COMING_DAY, "election", 0.1)] });
  await office.setBudget(3);
  await office.api.savePolicy({ objective: "voters", minimumCoverage: 0, timeLimit: 1 });
  const { notices } = await office.api.getElection();
  expect(notices).toEqual([expect.stringContaining("add up to only 10%")]);
  expect((await office.compute()).notices).toEqual(notices);
});

it("refuses a request from a page that shows another workspace", async () => {
  const { api, app } = await resultsOnly();
  const { id } = (await api.getSession()).workspace;
  await api.createWorkspace({ name: "Other", jurisdiction: "", electionDay: "2030-11-05" });
  expect(await app.call("saveCalendar", { days: [] }, id)).toMatchObject({ ok: false, notOpen: true });
  expect((await api.getElection()).days).toHaveLength(1);
  expect((await app.call("openWorkspace", { id }, id)).ok).toBe(true);
  expect((await app.call("saveCalendar", { days: [] }, id)).ok).toBe(true);
});
