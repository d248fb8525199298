import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { countyOffice } from "../../support/office-test.ts";
import { COMING_DAY, PAST_DAY, votingDay } from "../../support/office.ts";

const NO_WORKER = { post() {}, onMessage() {}, onExit: (ended) => ended(), kill() {} };
const ODD_VALUES = [
  null,
  "",
  " ",
  0,
  -1,
  1,
  2,
  0.5,
  1e308,
  2 ** 53,
  true,
  [],
  {},
  "__proto__",
  "\0",
  "\ud800",
  "0000-01-01",
  "9999-12-31",
  "../x",
  "x".repeat(300),
  "x".repeat(1e5),
];

/** Arguments that each method accepts, so that a change to one value gets past the first check. */
async function soundArguments(api) {
  const [place] = await api.listPlaces();
  const [precinct] = await api.listPrecincts();
  return {
    setOperator: { name: "Clerk" },
    createWorkspace: { name: "General", jurisdiction: "", electionDay: COMING_DAY },
    saveElection: { name: "General", jurisdiction: "" },
    saveCalendar: {
      days: [votingDay(PAST_DAY, "early", 0.1), { ...votingDay(COMING_DAY), places: [place.id] }],
    },
    savePlace: place,
    setPlaceRule: { id: place.id, rule: "always" },
    uploadChunk: { name: "a.csv", base64: "YQ==" },
    decideMatches: { source: "places", decisions: [{ precinct: precinct.key, targets: [precinct.key] }] },
    decideMatch: { source: "places", precinct: precinct.key, targets: [precinct.key] },
    saveForecast: {
      contests: [
        {
          contestId: 1,
          weight: 1,
          margin: 1,
          uncertainty: 2,
          outsideVotes: { "Oak ticket": 5 },
          history: [{ importId: 1, contestId: 2, lineUp: { a: "b" } }],
        },
      ],
      mailShare: 0.5,
      lossShare: 0.5,
      earlyLossShare: 0.1,
    },
    saveBudget: {
      id: 1,
      name: "Main",
      disruptions: 2,
      totalDisruptions: 3,
      lines: [{ kindId: 1, day: PAST_DAY, teams: 4 }],
    },
    saveWording: { contest: "Mayor", scope: "county", labels: [{ candidate: "Oak ticket", label: "Oak" }] },
    saveKind: { id: 1, name: "Van" },
    saveTeam: { id: null, kindId: 1, name: "Oak", contact: "", daysOff: [PAST_DAY] },
    savePolicy: { objective: "voters", minimumCoverage: 0.1, timeLimit: 1 },
    findTeamsNeeded: { day: COMING_DAY, targetRisk: 0.1 },
    drawDays: { days: [COMING_DAY], dice: null, reason: "Leaked" },
    changeDeployment: { day: COMING_DAY, change: { kind: "moved", team: 0, site: 1 }, reason: "" },
    renderReport: { kind: "packet", day: COMING_DAY, paper: "a4" },
    exportDeployments: { days: [COMING_DAY], format: "csv" },
    exportTeamCalendar: { team: "Team 1" },
    verifyRecord: { text: "{}" },
  };
}

/** `value`, with one part of it, found by `route`, replaced. */
function replaced(value, route, odd) {
  const keys = value !== null && typeof value === "object" ? Object.keys(value) : [];
  if (route.length === 0 || keys.length === 0) return odd;
  const key = keys[route[0] % keys.length];
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], route.slice(1), odd) });
}

function expectNoBug({ home }) {
  const errors = join(home, "settings", "errors.log");
  expect(existsSync(errors) ? readFileSync(errors, "utf8") : "").toBe("");
}

async function drawnOffice() {
  const office = await countyOffice({ spawnWorker: () => NO_WORKER });
  await office.api.drawDays({ days: [COMING_DAY], dice: null, reason: "" });
  return office;
}

it("answers or refuses any value, under any method's name", async () => {
  const office = await drawnOffice();
  const { path } = (await office.api.getSession()).workspace;
  const takeArguments = Object.keys(office.app.api).filter((name) => office.app.api[name].length > 0);
  const values = fc.oneof(
    fc.jsonValue(),
    fc.record({ id: fc.integer({ min: 0, max: 3 }), day: fc.constant(COMING_DAY) }),
  );
  for (const [name, args] of fc.sample(fc.tuple(fc.constantFrom(...takeArguments), values), {
    seed: 1,
    numRuns: 1500,
  })) {
    await office.app.call(name, args);
  }
  for (const name of [...Object.keys(office.app.api), "constructor", "__proto__", "toString", ""]) {
    office.app.openPath(path);
    await office.app.call(name, null);
  }
  expect(await office.app.call("constructor", null)).toEqual({
    ok: false,
    message: "Pollwarden has no such request.",
  });
  expectNoBug(office);
});

it("answers or refuses sound arguments with one odd value, and every screen still loads", async () => {
  const sound = await soundArguments((await drawnOffice()).api);
  const oddity = fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), fc.constantFrom(...ODD_VALUES));
  for (const [name, args] of Object.entries(sound)) {
    const office = await drawnOffice();
    for (const [route, odd] of fc.sample(oddity, { seed: 2, numRuns: 80 })) {
      const { ok } = await office.app.call(name, replaced(args, route, odd));
      if (!ok) continue;
      for (const read of ["getOverview", "getElection", "getForecast", "getSchedule", "listDeployments"])
        await office.api[read]();
    }
    expect((await office.api.checkLog()).brokenAt).toBeNull();
    expectNoBug(office);
  }
});
