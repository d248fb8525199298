// The fixture was made by the first release: three days with absences, closures and moves, of which one is revealed
// and two are sealed. Its JSON file holds what that release showed.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { PASSPHRASE } from "../../fixtures/stored-facts.ts";
import { FIXTURES, testOffice } from "../../support/office-test.ts";
import { textOf } from "../../support/office.ts";

const FIXTURE = join(FIXTURES, "workspace-1-changed");
const released = JSON.parse(readFileSync(`${FIXTURE}.json`, "utf8"));
const [REVEALED, PRINTED, LAST] = released.days.map(({ day }) => day);

/** `sql` is run on the file as that release left it. */
function upgraded(sql = "") {
  const office = testOffice();
  const source = join(office.home, "released.pollwarden");
  copyFileSync(`${FIXTURE}.pollwarden`, source);
  new Database(source).exec(sql).close();
  return { ...office, path: office.openCopy(source) };
}

const logged = (event, detail) =>
  `INSERT INTO log SELECT max(number) + 1, '2999-01-01T00:00:00.000Z', 'Clerk', '${event}', '${detail}', '' FROM log`;

it("keeps the places, choices, deployments, changes and log, and puts nothing out of date", async () => {
  const { api, app, path } = upgraded();
  expect(await api.readLog()).toMatchObject(released.log);
  await api.unlockDraws({ passphrase: PASSPHRASE });
  for (const round of ["as converted", "as stored again"]) {
    const found = {
      election: await api.getElection(),
      places: await api.listPlaces(),
      contests: (await api.getForecast()).contests,
      outOfDate: (await api.getSchedule()).schedule.outOfDate,
      days: await api.listDeployments(),
      deployments: await Promise.all([REVEALED, PRINTED, LAST].map((day) => api.getDeployment({ day }))),
      record: JSON.parse(textOf(await api.exportDrawRecord({ id: released.days[0].draws[0].id }))),
      calendarIds: textOf(await api.exportTeamCalendar({ team: "Heron" })).match(/UID:.*/g),
      log: (await api.readLog()).slice(0, released.log.length),
    };
    expect(found, round).toMatchObject(released);
    expect((await api.checkLog()).brokenAt).toBeNull();
    app.close();
    app.openPath(path);
    await api.unlockDraws({ passphrase: PASSPHRASE });
  }
});

it("turns a day's closures and absences into facts, which a redraw keeps, and knows what was printed", async () => {
  const { api } = upgraded();
  await api.unlockDraws({ passphrase: PASSPHRASE });
  expect(await api.listAbsences()).toMatchObject(
    [PRINTED, LAST].map((firstDay) => ({ name: "Heron is", firstDay, reason: "" })),
  );
  expect((await api.getDeployment({ day: PRINTED })).printed).toMatchObject({
    revision: 1,
    since: expect.arrayContaining([expect.stringContaining("Lark is newly deployed")]),
  });
  await api.drawDays({ days: [LAST], dice: null, reason: "It leaked" });
  const { assignments, closedSites } = await api.getDeployment({ day: LAST });
  expect(assignments[1]).toMatchObject({ absent: true, site: null });
  expect(new Set(closedSites)).toEqual(new Set(released.deployments[2].closedSites));
});

const { assignments, places } = released.deployments[2];
const { id: drawnId, name: drawnName } = places[assignments[2].site];
const drawnNumber = Number(drawnId.replace("place:", ""));

it("takes the team away from a drawn place that had been deleted", async () => {
  const { api } = upgraded(
    `DELETE FROM places WHERE id = ${drawnNumber}; ${logged("edit", `Polling place "${drawnName}" removed`)}`,
  );
  await api.unlockDraws({ passphrase: PASSPHRASE });
  expect((await api.getDeployment({ day: LAST })).closedSites).toContain(assignments[2].site);
  expect(await api.listFormerPlaces()).toMatchObject([{ id: drawnId, status: "removed" }]);
});

it("follows a drawn place that had been imported again under another id", async () => {
  const { api } = upgraded(`UPDATE places SET id = 500 WHERE id = ${drawnNumber}`);
  await api.unlockDraws({ passphrase: PASSPHRASE });
  await api.savePlace({
    ...(await api.listPlaces()).find(({ id }) => id === "place:500"),
    address: "50 Fort Road",
  });
  const after = await api.getDeployment({ day: LAST });
  expect(after.places[after.assignments[2].site].address).toBe("50 Fort Road");
});

it.each([
  [1, 24],
  [2, 21],
])(
  "opens the precincts' own places beside one vote center, but not beside several: %i",
  async (centers, open) => {
    const { api } = upgraded(
      `UPDATE places SET kind = 'centre', precincts = '[]' WHERE id BETWEEN 2 AND ${1 + centers}`,
    );
    expect((await api.getElection()).days[1].open).toBe(open);
  },
);

it("finds a draw that was altered before the upgrade", async () => {
  const { api } = upgraded(
    "UPDATE draws SET deployment = json_set(deployment, '$.assignments[0].site', 99) WHERE id = 1",
  );
  await expect(api.getDeployment({ day: REVEALED })).rejects.toThrow("does not match its commitment");
  await expect(api.exportDrawRecord({ id: 1 })).rejects.toThrow("does not match its commitment");
});

it.each([
  ["Forecast saved, for the default contest", "The forecast"],
  ['Polling place "Annex": always gets a team', "An Always or Never rule"],
  ['Team "Jay" saved', null],
])("tells from the log whether a schedule is out of date: %s", async (detail, reason) => {
  const { api } = upgraded(logged("edit", detail));
  const [{ whyBehind }] = (await api.listDeployments()).at(-1).draws;
  expect(whyBehind).toEqual(reason ? [expect.stringContaining(reason)] : []);
  expect((await api.getSchedule()).schedule.outOfDate).toBe(reason !== null);
});
