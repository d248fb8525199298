import ICAL from "ical.js";
import { expect, it } from "vitest";
import { DAYS, drawnOffice, PASSPHRASE, setClock } from "../../support/drawn-office.ts";
import { textOf, votingDay } from "../../support/office.ts";

const [FIRST, SECOND, LAST] = DAYS;

async function placeOfFirstTeam({ api }, day) {
  const { assignments, places } = await api.getDeployment({ day });
  const { site } = assignments[0];
  return { site, place: (await api.listPlaces()).find(({ id }) => id === places[site].id) };
}

async function eventsOf({ api }, team) {
  const calendar = new ICAL.Component(ICAL.parse(textOf(await api.exportTeamCalendar({ team }))));
  const fields = ["uid", "status", "sequence", "location"];
  return calendar
    .getAllSubcomponents("vevent")
    .map((event) => Object.fromEntries(fields.map((name) => [name, event.getFirstPropertyValue(name)])));
}

it("sends a team to a moved place's new address, and says so on the reprint alone", async () => {
  const office = await drawnOffice();
  const { api, printed } = office;
  const { place } = await placeOfFirstTeam(office, FIRST);
  expect(await printed("packet", FIRST)).toMatch(/Revision 1/);
  expect(await printed("packet", FIRST)).not.toMatch(/Revision 2|Changes since/);
  await api.savePlace({ ...place, name: "Armory", address: "50 Fort Road" });

  expect(await office.draws(FIRST)).toMatchObject([{ behind: false, needsReprint: true }]);
  expect(textOf(await api.exportDeployments({ days: [FIRST], format: "csv" }))).toContain(
    "Heron,Armory,50 Fort Road",
  );
  expect((await eventsOf(office, "Heron"))[0].location).toBe("Armory, 50 Fort Road");
  expect(await printed("dispatch", FIRST)).toContain(
    `Changes since revision 1 Heron: Armory, formerly ${place.name}, has a new address, 50 Fort Road.`,
  );
  expect(await office.draws(FIRST)).toMatchObject([{ needsReprint: true }]);
  const sheets = await printed("team-sheets", FIRST);
  expect(sheets.match(/Revision 2/g)).toHaveLength(4);
  expect(sheets.match(/Changed in revision 2: Your polling place has a new address/g)).toHaveLength(1);
  expect(sheets).not.toMatch(/out of date/i);
  expect(await office.draws(FIRST)).toMatchObject([{ needsReprint: false }]);
});

it("marks only the day that a change touches as out of date, and says why", async () => {
  const { api, printed, redraw } = await drawnOffice();
  const { budgets } = await api.getResources();
  await api.saveBudget({ ...budgets[0], lines: [...budgets[0].lines, { kindId: 1, day: LAST, teams: 6 }] });
  const [shut, ...open] = await api.listPlaces();
  await api.saveCalendar({
    days: [votingDay(FIRST), votingDay(SECOND), { ...votingDay(LAST), places: open.map(({ id }) => id) }],
  });

  expect((await api.listDeployments()).map(({ draws }) => draws[0].behind)).toEqual([false, false, true]);
  expect(await printed("packet", FIRST)).not.toMatch(/out of date/i);
  const dispatch = await printed("dispatch", LAST);
  expect(dispatch).toContain("The number of teams on this day has changed from 4 to 6.");
  expect(dispatch).toContain(`no longer listed for this day: "${shut.name}"`);
  expect(await printed("team-sheets", LAST)).not.toContain(shut.name);
  await redraw(FIRST);
  await expect(redraw(LAST)).rejects.toThrow(
    "out of date for Tuesday, November 7, 2028. The number of teams",
  );
});

it("keeps a closure and an absence through their days and through redraws, until they are taken back", async () => {
  const office = await drawnOffice();
  const { api, change, redraw, whereabouts } = office;
  const { site, place } = await placeOfFirstTeam(office, FIRST);
  const before = await Promise.all(DAYS.map(whereabouts));
  await change(FIRST, { kind: "closed", site }, { lastDay: SECOND });
  await change(FIRST, { kind: "absent", team: 1 }, { lastDay: SECOND });
  expect(await whereabouts(LAST)).toEqual(before[2]);
  for (let round = 0; round < 12; round++) {
    await redraw(SECOND);
    const now = await whereabouts(SECOND);
    expect([now.Ibis, Object.values(now).includes(place.name)]).toEqual(["absent", false]);
  }

  await api.takeBackChange({ day: FIRST, number: 1 });
  await api.takeBackAbsence({ id: (await api.listAbsences())[0].id });
  expect(await whereabouts(FIRST)).toEqual(before[0]);
  expect([await api.listClosures(), (await api.getDeployment({ day: SECOND })).closedSites]).toEqual([
    [],
    [],
  ]);
  await expect(api.takeBackChange({ day: FIRST, number: 1 })).rejects.toThrow("cannot be taken back");
  await expect(change(LAST, { kind: "closed", site }, { lastDay: FIRST })).rejects.toThrow(
    "before the first",
  );
});

it("gives no numbered team the name of one that has the day off", async () => {
  const { whereabouts } = await drawnOffice({
    teams: [1, 2, 3, 4].map((n) => `Team ${n}`),
    daysOff: { "Team 4": [FIRST] },
  });
  expect(Object.keys(await whereabouts(FIRST))).toEqual(["Team 1", "Team 2", "Team 3", "Team 5"]);
});

it("lets a team that is added later stand by, and step in for a day off or a removal", async () => {
  const { api, addTeam, team, whereabouts } = await drawnOffice();
  const [first, second] = await Promise.all([FIRST, SECOND].map(whereabouts));
  await addTeam("Owl");
  expect(await whereabouts(FIRST)).toEqual({ ...first, Owl: "standby" });
  await api.saveTeam({ ...(await team("Jay")), daysOff: [FIRST] });
  expect(await whereabouts(FIRST)).toEqual({ ...first, Jay: "absent", Owl: first.Jay });
  await api.deleteTeam({ id: (await team("Lark")).id });
  expect(await whereabouts(SECOND)).toEqual({ ...second, Lark: "absent", Owl: second.Lark });
  await api.takeBackChange({ day: SECOND, number: 1 });
  expect(await whereabouts(SECOND)).toEqual({ ...second, Owl: "standby" });
});

it("has as many teams after a redraw as before it, where a new team stood in", async () => {
  const { addTeam, change, redraw, whereabouts } = await drawnOffice({ teams: ["Heron"] });
  await addTeam("Owl");
  await change(FIRST, { kind: "absent", team: 0 });
  await redraw(FIRST);
  const idle = Object.entries(await whereabouts(FIRST)).filter(([, place]) =>
    /^(absent|standby)$/.test(place),
  );
  expect([Object.keys(await whereabouts(FIRST)).sort(), idle]).toEqual([
    ["Heron", "Owl", "Team 2", "Team 3", "Team 4"],
    [["Heron", "absent"]],
  ]);
});

it("says when a number stands for a team that cannot work, and gives the team its turn back", async () => {
  const office = await drawnOffice({ teams: [1, 2, 3, 4].map((n) => `Team ${n}`) });
  const { api, whereabouts } = office;
  await api.deleteTeam({ id: (await office.team("Team 4")).id });
  await office.redraw(FIRST);
  const { "Team 5": place, ...others } = await whereabouts(FIRST);
  expect(Object.keys(others)).toEqual(["Team 1", "Team 2", "Team 3"]);
  expect((await api.getDeployment({ day: FIRST })).warnings).toEqual([
    expect.stringContaining("in place of Team 4"),
  ]);
  await office.addTeam("Team 4");
  expect(await whereabouts(FIRST)).toEqual({ ...others, "Team 4": place });
});

it("keeps a numbered team absent when its kind is renamed", async () => {
  const { api, change, redraw, whereabouts } = await drawnOffice({ teams: [] });
  await change(FIRST, { kind: "absent", team: 1 }, { lastDay: SECOND });
  await api.saveKind({ id: 1, name: "Observer" });
  await redraw(SECOND);
  for (const day of [FIRST, SECOND]) expect((await whereabouts(day))["Observer 2"]).toBe("absent");
});

it("reaches a drawn building through its precinct once its list is undone", async () => {
  const office = await drawnOffice();
  const { api } = office;
  const { site, place } = await placeOfFirstTeam(office, FIRST);
  await api.undoImport({ id: (await api.listImports()).find(({ kind }) => kind === "places").id });
  expect((await office.whereabouts(FIRST)).Heron).toBe(place.name);
  const own = (await api.listPlaces()).find(({ name }) => name === place.precincts[0].name);
  await api.closePlace({ placeId: own.id, firstDay: SECOND, lastDay: SECOND, reason: "" });
  expect((await api.getDeployment({ day: SECOND })).closedSites).toEqual([site]);
  await api.savePlace({ ...own, name: "Armory" });
  expect((await office.whereabouts(FIRST)).Heron).toBe("Armory");
});

it("sends a team that is added to a place that an absence left uncovered", async () => {
  const { addTeam, change, whereabouts } = await drawnOffice();
  const before = await whereabouts(FIRST);
  await change(FIRST, { kind: "absent", team: 0 });
  await addTeam("Owl");
  expect(await whereabouts(FIRST)).toEqual({ ...before, Heron: "absent", Owl: before.Heron });
});

it("finds a place for a team whose own has closed, where the schedule covers no other", async () => {
  const office = await drawnOffice();
  const { api, whereabouts } = office;
  const places = await api.listPlaces();
  for (const [i, { id }] of places.slice(0, -1).entries())
    await api.setPlaceRule({ id, rule: i < 4 ? "always" : "never" });
  await api.savePolicy({ objective: "voters", minimumCoverage: 0, timeLimit: 1 });
  await office.compute();
  await office.redraw(FIRST);
  const before = await whereabouts(FIRST);
  await office.change(FIRST, { kind: "closed", site: (await placeOfFirstTeam(office, FIRST)).site });
  expect(await whereabouts(FIRST)).toEqual({ ...before, Heron: places.at(-1).name });
  await api.takeBackChange({ day: FIRST, number: 1 });
  expect(await whereabouts(FIRST)).toEqual(before);
});

it("takes a team that is given a numbered team's name for that team", async () => {
  const { api, addTeam, whereabouts } = await drawnOffice({ teams: [] });
  const before = await whereabouts(FIRST);
  await addTeam("Team 2", { contact: "555-0102" });
  expect(await whereabouts(FIRST)).toEqual(before);
  expect((await api.getDeployment({ day: FIRST })).assignments[1].contact).toBe("555-0102");
});

it("catches a sealed day up when it is unlocked, and leaves a day that is over as it was", async () => {
  const office = await drawnOffice();
  const { api, team, whereabouts } = office;
  const before = await whereabouts(FIRST);
  await office.printed("packet", SECOND);
  await api.sealDraws({ passphrase: PASSPHRASE });
  await api.lockDraws();
  setClock(`${SECOND}T18:00Z`);
  await api.deleteTeam({ id: (await team("Jay")).id });
  expect((await api.getOverview()).steps.deployments.note).toBe("Unlock to check the sheets");
  await api.unlockDraws({ passphrase: PASSPHRASE });
  expect([await whereabouts(FIRST), (await whereabouts(SECOND)).Jay]).toEqual([before, "absent"]);
});

it("cancels a calendar's events for an absence and for a day that is taken out, under the same ids", async () => {
  const office = await drawnOffice();
  const { api } = office;
  const before = await eventsOf(office, "Heron");
  await office.change(FIRST, { kind: "absent", team: 0 });
  await api.saveCalendar({ days: [votingDay(FIRST), votingDay(SECOND)] });
  await api.saveTeam({ ...(await office.team("Heron")), name: "Egret" });
  await api.saveElection({ name: "Renamed", jurisdiction: "" });
  const after = await eventsOf(office, "Egret");
  expect(after.map(({ status }) => status)).toEqual(["CANCELLED", "CONFIRMED", "CANCELLED"]);
  expect(after.map(({ uid }) => uid)).toEqual(before.map(({ uid }) => uid));
  expect(after[0].sequence).toBeGreaterThan(before[0].sequence);
  expect(textOf(await api.exportDeployments({ days: DAYS, format: "csv" }))).not.toContain(LAST);
  await expect(office.printed("packet", LAST)).rejects.toThrow("no longer a voting day");
});
