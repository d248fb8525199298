import { onTestFinished, vi } from "vitest";
import { inlineWorker } from "./inline-worker.ts";
import { countyOffice } from "./office-test.ts";
import { votingDay } from "./office.ts";

export const DAYS = ["2028-11-05", "2028-11-06", "2028-11-07"];
export const DICE = "31415126535141323146";
export const PASSPHRASE = "four quite unrelated words";

export function setClock(instant) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(instant) });
  onTestFinished(() => vi.useRealTimers());
}

/** The small county on the eve of three voting days in Chicago's time zone, with four named teams and all days drawn. */
export async function drawnOffice({ teams = ["Heron", "Ibis", "Jay", "Lark"], daysOff = {} } = {}) {
  setClock("2028-11-04T18:00Z");
  const office = await countyOffice({ spawnWorker: inlineWorker });
  const { api } = office;
  await api.saveElection({ name: "General", jurisdiction: "Testing County", timeZone: "America/Chicago" });
  await api.saveCalendar({ days: DAYS.map((day) => votingDay(day)) });
  await api.savePolicy({ objective: "voters", minimumCoverage: 0.05, timeLimit: 1 });
  const addTeam = (name, rest = {}) =>
    api.saveTeam({ id: null, kindId: 1, name, contact: "", daysOff: daysOff[name] ?? [], ...rest });
  for (const name of teams) await addTeam(name);
  await office.compute();
  await api.drawDays({ days: DAYS, dice: null, reason: "" });
  return {
    ...office,
    addTeam,
    team: async (name) => (await api.getResources()).teams.find((team) => team.name === name),
    draws: async (day) => (await api.listDeployments()).find((entry) => entry.day === day).draws,
    redraw: (day, dice = null) => api.drawDays({ days: [day], dice, reason: "It leaked" }),
    change: (day, change, rest = {}) => api.changeDeployment({ day, change, reason: "", ...rest }),
    /** Each team's place by name, or "standby" or "absent". */
    async whereabouts(day) {
      const { assignments, places } = await api.getDeployment({ day });
      return Object.fromEntries(
        assignments.map(({ team, site, absent }) => [
          team,
          places[site]?.name ?? (absent ? "absent" : "standby"),
        ]),
      );
    },
    async printed(kind, day = null, preview = false) {
      const { html } = await api.renderReport({ kind, day, paper: "letter", preview });
      return html
        .replace(/<style>.*?<\/style>|<[^>]+>/gs, " ")
        .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
        .replace(/\s+/g, " ");
    },
  };
}
