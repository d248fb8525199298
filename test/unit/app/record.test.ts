import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { DAYS, DICE, drawnOffice, PASSPHRASE, setClock } from "../../support/drawn-office.ts";
import { textOf } from "../../support/office.ts";

const [FIRST, SECOND] = DAYS;
const AFTER_FIRST = `${SECOND}T06:00Z`;

/** Changes the file behind the app's back, with its guards removed, and opens it again. */
function tamper({ app, path }, sql) {
  app.close();
  const db = new Database(path);
  for (const { name } of db.prepare("SELECT name FROM sqlite_schema WHERE type = 'trigger'").all())
    db.exec(`DROP TRIGGER ${name}`);
  db.exec(sql).close();
  expect(app.openPath(path).ok).toBe(true);
}

const inDraw = (path, value) =>
  `UPDATE draws SET deployment = json_set(deployment, '${path}', ${value}) WHERE id = 1`;
const inSchedule = (path, value) =>
  `UPDATE schedules SET body = json_set(body, '$.parts[0]${path}', ${value})`;

describe.each([
  ["its seed", inDraw("$.daySeed", "'00'"), "Its seed"],
  [
    "another day's contents",
    "UPDATE draws SET deployment = (SELECT deployment FROM draws WHERE id = 2) WHERE id = 1",
    "Its seed",
  ],
  ["a team", inDraw("$.teams[0].teamId", 2), "Its teams"],
  ["a change", inDraw("$.changes[0].step.team", 3), "Its teams"],
  ["nonsense", "UPDATE draws SET deployment = '{' WHERE id = 1", "cannot be read"],
  [
    "the plan",
    inSchedule(".result.plan[0].picks[0].sites", "json('[0,1,2,3,4,5,6,7,8,9,10]')"),
    "schedule was altered",
  ],
  ["the coverage", inSchedule(".result.coverage[0]", 0.999), "schedule was altered"],
  ["which place a site is", inSchedule(".places[0].id", "'place:2'"), "places or changes"],
  [
    "the log, cut off before it",
    "DELETE FROM log WHERE number >= (SELECT min(number) FROM log WHERE event = 'draw')",
    "no such draw",
  ],
])("a draw with a change to %s", (_, sql, fault) => {
  it("is reported, and nothing of it is shown, printed or exported", async () => {
    const office = await drawnOffice();
    const { api } = office;
    await office.change(FIRST, { kind: "absent", team: 0 });
    tamper(office, sql);
    setClock(AFTER_FIRST);
    const requests = [
      () => api.getDeployment({ day: FIRST }),
      () => office.printed("packet", FIRST),
      () => api.exportDeployments({ days: [FIRST], format: "csv" }),
      () => api.exportTeamCalendar({ team: "Ibis" }),
      () => api.revealDay({ day: FIRST }),
    ];
    for (const request of requests) await expect(request()).rejects.toThrow("does not match its commitment");
    expect((await office.draws(FIRST))[0].mismatch).toContain(fault);
    expect((await api.getOverview()).steps.deployments.note).toBe("A draw was altered");
    expect(await office.printed("after-election")).toContain("FAILED. This draw does not match");
  });
});

it("finds a log that was cut off before a draw, and a redraw that was deleted", async () => {
  const office = await drawnOffice();
  const { api } = office;
  await office.redraw(FIRST);
  const { entries } = await api.checkLog();
  tamper(office, `DELETE FROM log WHERE number = ${entries}`);
  expect(await api.checkLog()).toMatchObject({
    brokenAt: entries,
    faults: [expect.stringContaining("a draw of Sunday")],
  });

  await office.redraw(SECOND);
  tamper(office, "DELETE FROM draws WHERE id > 3");
  expect((await api.checkLog()).faults).toEqual([expect.stringContaining("no longer holds")]);
  await expect(api.getDeployment({ day: SECOND })).rejects.toThrow("a later draw");
});

it("lists a restore with the draws that it left behind, and the time of each reveal", async () => {
  const office = await drawnOffice();
  const { api } = office;
  await api.backUp();
  await office.redraw(FIRST);
  const [, { commitment }] = await office.draws(FIRST);
  await api.restoreBackup({ id: (await api.listBackups())[0].id });
  setClock(AFTER_FIRST);
  await api.revealDay({ day: FIRST });
  const record = await office.printed("after-election");
  expect(record).toMatch(/0 redraws · 1 restore.*2028-11-04 13:00 CDT Clerk .*It lacks 1 draw/);
  expect(record).toContain(commitment);
  expect(record).toContain("Revealed 2028-11-06 00:00 CST");
});

it("checks a draw against the witnesses' rolls, and takes no rolls twice for a day", async () => {
  const office = await drawnOffice();
  const { api } = office;
  await office.redraw(FIRST, DICE);
  await expect(office.redraw(FIRST, DICE)).rejects.toThrow("already used");
  setClock(AFTER_FIRST);
  await api.saveElection({ name: "General", jurisdiction: "", timeZone: "Pacific/Pago_Pago" });
  await expect(office.redraw(FIRST)).rejects.toThrow("is over");
  await api.saveElection({ name: "General", jurisdiction: "", timeZone: "America/Chicago" });
  await api.revealDay({ day: FIRST });
  const [bySystem, byDice] = await Promise.all(
    (await office.draws(FIRST)).map(async ({ id }) => textOf(await api.exportDrawRecord({ id }))),
  );
  expect(await api.verifyRecord({ text: byDice, dice: DICE })).toMatchObject({
    valid: true,
    diceChecked: true,
  });
  expect(await api.verifyRecord({ text: bySystem, dice: DICE })).toMatchObject({
    valid: false,
    faults: [expect.stringContaining("does not come from these dice rolls")],
  });
  await expect(api.verifyRecord({ text: byDice, dice: "123" })).rejects.toThrow("20 dice rolls");
});

it("ends a day at midnight in the election's time zone, and no sooner for a change of zone", async () => {
  const { api } = await drawnOffice();
  setClock(`${SECOND}T05:59Z`);
  expect((await api.getSession()).today).toBe(FIRST);
  await expect(api.revealDay({ day: FIRST })).rejects.toThrow("stays secret");
  await api.saveElection({ name: "General", jurisdiction: "", timeZone: "Asia/Tokyo" });
  await expect(api.revealDay({ day: FIRST })).rejects.toThrow("stays secret");
  await expect(api.saveElection({ name: "General", jurisdiction: "", timeZone: "Nowhere" })).rejects.toThrow(
    "time zone",
  );
  setClock(AFTER_FIRST);
  await api.revealDay({ day: FIRST });
});

it("reveals a replaced draw when its lost passphrase turns up", async () => {
  const office = await drawnOffice();
  const { api } = office;
  await api.sealDraws({ passphrase: PASSPHRASE });
  await api.lockDraws();
  await api.removePassphrase();
  await office.redraw(FIRST);
  setClock(AFTER_FIRST);
  await api.revealDay({ day: FIRST });
  await expect(api.revealDay({ day: FIRST })).rejects.toThrow("Enter its passphrase");
  await api.unlockDraws({ passphrase: PASSPHRASE });
  await api.revealDay({ day: FIRST });
  const [replaced] = await office.draws(FIRST);
  expect(
    (await api.verifyRecord({ text: textOf(await api.exportDrawRecord({ id: replaced.id })) })).valid,
  ).toBe(true);
});
