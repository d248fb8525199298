import { afterEach, expect, it, vi } from "vitest";
import { countyOffice } from "../../support/office-test.ts";
import { COMING_DAY, votingDay } from "../../support/office.ts";

const EARLIER_DAY = "2096-11-05";
afterEach(() => vi.useRealTimers());

const partOn = ({ parts }, day) => parts.find(({ days }) => days.includes(day));
const draw = (api, day) => api.drawDays({ days: [day], dice: null, reason: "" });

async function twoComingDays() {
  const app = await countyOffice();
  await app.api.saveCalendar({ days: [votingDay(EARLIER_DAY), votingDay(COMING_DAY)] });
  return { ...app, first: await app.compute() };
}

async function saveBudget(api, { lastDay = null, ...changes }) {
  const [budget] = (await api.getResources()).budgets;
  const [usual] = budget.lines;
  const lines = lastDay ? [usual, { ...usual, day: COMING_DAY, teams: lastDay }] : budget.lines;
  await api.saveBudget({ ...budget, lines, ...changes });
}

it("plans around a drawn day, and plans it again only once its own inputs change", async () => {
  const { api, compute, setBudget, first } = await twoComingDays();
  await draw(api, EARLIER_DAY);
  await saveBudget(api, { lastDay: 8 });
  const second = await compute();
  expect(second.parts).toMatchObject([
    { days: [EARLIER_DAY], kept: true, result: { coverage: first.parts[0].result.coverage } },
    { days: [COMING_DAY], kept: false, teams: 8 },
  ]);
  expect(second.outOfDate).toBe(false);
  expect(second.summary.assumes.at(-1)).toMatch(/^1 day was already drawn or over/);
  expect((await api.listDeployments())[0].draws[0].behind).toBe(false);

  await setBudget(6);
  expect((await compute()).parts).toMatchObject([{ teams: 6, kept: false }]);
  expect((await api.listDeployments())[0].draws[0].behind).toBe(true);
});

it.each(["drawn", "not drawn"])("keeps a day that is over and %s through any change", async (state) => {
  const { api, compute, setBudget, first } = await twoComingDays();
  if (state === "drawn") await draw(api, EARLIER_DAY);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(`${COMING_DAY}T13:00Z`) });
  await api.deletePlace({ id: first.parts[0].places[2].id });
  const { places, result } = first.parts[0];
  for (const teams of [7, 2]) {
    await setBudget(teams);
    const later = await compute();
    expect(later.outOfDate).toBe(false);
    expect(partOn(later, EARLIER_DAY)).toMatchObject({ teams: 4, kept: true, result: { coverage: result.coverage } });
    expect(partOn(later, EARLIER_DAY).places.map(({ id }) => id)).toEqual(places.map(({ id }) => id));
    expect(partOn(later, COMING_DAY)).toMatchObject({ teams, kept: false });
  }
  await expect(draw(api, EARLIER_DAY)).rejects.toThrow("is over");
  await draw(api, COMING_DAY);
});

it("puts a schedule out of date that counts on another plan than the one drawn from", async () => {
  const { api } = await twoComingDays();
  const [main] = (await api.getResources()).budgets;
  const lines = [...main.lines, { ...main.lines[0], day: COMING_DAY, teams: 12 }];
  const budgetId = await api.saveBudget({ ...main, id: null, name: "Large", lines });
  await api.computeSchedule({ budgetId });
  await draw(api, EARLIER_DAY);
  await api.chooseBudget({ id: budgetId });
  expect((await api.getSchedule()).schedule.outOfDate).toBe(true);
  await api.computeSchedule({ budgetId });
  expect((await api.getSchedule()).schedule).toMatchObject({ outOfDate: false, parts: [{ kept: true }, {}] });
});
