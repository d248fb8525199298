import { join } from "node:path";
import { expect, it } from "vitest";
import { countyOffice, FIXTURES, testOffice } from "../../support/office-test.ts";
import { COMING_DAY, PAST_DAY, votingDay } from "../../support/office.ts";

const headlineRisk = ({ summary }) => Number(summary.headline.match(/about ([\d.]+)%\.$/)[1]) / 100;
const reportText = async (api, kind) =>
  (await api.renderReport({ kind, day: null, paper: "letter" })).html
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");

it("leads with much the same risk however many days the votes are spread over, and less under a limit", async () => {
  const { api, compute } = await countyOffice();
  await api.saveCalendar({ days: [votingDay(COMING_DAY)] });
  const oneDay = await compute();
  await api.saveCalendar({ days: [3, 4, 5, 6].map((day) => votingDay(`2096-11-0${day}`)) });
  const fourDays = await compute();
  expect(fourDays.summary.headline).toMatch(
    /^With 4 teams a day, the chance that 2 disruptions a day change/,
  );
  expect(headlineRisk(fourDays)).toBeGreaterThan(0.7 * headlineRisk(oneDay));
  for (const schedule of [oneDay, fourDays]) {
    const { risk, freshRisk, baselines } = schedule.election;
    expect(headlineRisk(schedule)).toBeGreaterThanOrEqual(Math.max(risk.upper, freshRisk.mean) - 1e-9);
    expect(risk.upper).toBeLessThanOrEqual(Math.min(...Object.values(baselines)) + 1e-9);
    const [planned, half, twice, delay, closure] = schedule.summary.whatIfs.map(({ value }) => value);
    expect([half < planned, planned < twice, delay < closure, closure < planned]).not.toContain(false);
  }

  const [budget] = (await api.getResources()).budgets;
  await api.saveBudget({ ...budget, totalDisruptions: 2 });
  await api.saveBudget({ ...budget, totalDisruptions: undefined });
  expect((await api.getSchedule()).schedule.outOfDate).toBe(true);
  const limited = await compute();
  expect(limited.summary.headline).toContain("2 disruptions a day (2 in all)");
  expect(headlineRisk(limited)).toBeLessThan(0.6 * headlineRisk(fourDays));
});

it("gives early days their own cost, which leaves election day's draw as it is", async () => {
  const { api, compute } = await countyOffice();
  const places = (await api.listPlaces()).map(({ id }) => id);
  await api.saveCalendar({
    days: [{ ...votingDay("2096-11-05", "early", 0.6), places }, votingDay(COMING_DAY)],
  });
  const worst = await compute();
  await api.drawDays({ days: ["2096-11-05", COMING_DAY], dice: null, reason: "" });
  await api.saveForecast({ ...(await api.getForecast()), earlyLossShare: 0.1 });
  expect((await api.listDeployments()).map(({ draws }) => draws[0].behind)).toEqual([true, false]);
  const milder = await compute();
  expect(milder.summary.assumes[1]).toMatch(/a lost day .* on election day, and a delay .* on early days/);
  expect(milder.election.baselines.none).toBeLessThan(0.7 * worst.election.baselines.none);
});

it("names no candidate until asked, and words a contest without putting the schedule out of date", async () => {
  const { api } = await countyOffice();
  const [{ contest, sides }] = (await api.getForecast()).wordings;
  for (const kind of ["briefing", "schedule"]) expect(await reportText(api, kind)).not.toMatch(/ticket/);

  const labels = sides.map(({ candidate }) => ({ candidate, label: candidate }));
  await api.saveWording({ contest, scope: "stand-in", labels });
  expect(await reportText(api, "briefing")).toMatch(/only a stand-in for a contest.*Oak ticket \d/);
  expect((await api.getSchedule()).schedule.outOfDate).toBe(false);
  await expect(
    api.saveWording({ contest, scope: null, labels: [{ ...labels[0], label: "Side B" }] }),
  ).rejects.toThrow("a label of its own");
  await expect(api.saveWording({ contest: "Dogcatcher", scope: null, labels: [] })).rejects.toThrow(
    "contest",
  );
});

it("shows and prints a schedule of the first release as per day, with no candidate", async () => {
  const { api, openCopy } = testOffice();
  openCopy(join(FIXTURES, "workspace-1.pollwarden"));
  const { schedule } = await api.getSchedule();
  expect(schedule).toMatchObject({
    election: null,
    outOfDate: false,
    parts: [{ days: [PAST_DAY, COMING_DAY] }],
  });
  expect(schedule.summary.headline).toContain("2 disruptions on one day alone");
  for (const kind of ["briefing", "schedule"]) {
    const text = await reportText(api, kind);
    expect(text).toContain("These figures are per day");
    expect(text).not.toMatch(/ticket|expected to lead/);
  }
});

it("protects the presidency by default, though a contest for two seats has more votes", async () => {
  const app = testOffice();
  await app.api.createWorkspace({ name: "General", jurisdiction: "", electionDay: COMING_DAY });
  const rows = ["North", "South"].flatMap((precinct, i) => [
    `${precinct},Water Board,Ash,${470 + i}`,
    `${precinct},Water Board,Elm,${390 + i}`,
    `${precinct},President,Oak,${310 + i}`,
    `${precinct},President,Yew,${301 + i}`,
  ]);
  await app.import("results.csv", ["Precinct,Office,Candidate,Votes", ...rows].join("\n"), "2024-11-05");
  expect((await app.api.getForecast()).outlook[0].name).toBe("President");
});
