import { expect, it } from "vitest";
import { applyChange } from "../../../src-main/draw/changes.ts";
import { predictabilityWarnings } from "../../../src-main/draw/predictability.ts";
import { SITES } from "./plans.ts";

const sites = { names: SITES, coverage: [0.95, 0.5, 0.5, 0.5, 0.5, 0.5, 0.3, 0.25, 0, 0] };
const stamp = { at: "2028-11-07T12:00:00Z", operator: "Clerk", reason: "" };

function deploymentAt(places, daySeed = "seed") {
  const assignments = places.map((site, i) => ({
    teamId: null,
    team: `Team ${i}`,
    kind: "Team",
    contact: "",
    site,
    absent: false,
  }));
  return { day: "2028-11-07", daySeed, salt: "", assignments, closedSites: [], changes: [] };
}

const change = (deployment, ...requests) =>
  requests.reduce((now, request) => applyChange(now, sites, request, stamp), deployment);
const placesOf = ({ assignments }) => assignments.map(({ site }) => site);
const warnings = (deployment, history = {}) =>
  predictabilityWarnings(deployment, sites, { pickedOnOtherDays: new Set(), redraws: 0, ...history });

it("hands an absent team's place to one on standby, while there is one", () => {
  const changed = change(
    deploymentAt([0, 1, null]),
    { kind: "absent", team: 0 },
    { kind: "absent", team: 1 },
  );
  expect(placesOf(changed)).toEqual([null, null, 0]);
  expect(changed.changes.map(({ text }) => text)).toEqual([
    "Team 0 is absent. Team 2 takes over Site 0.",
    "Team 1 is absent. With no team on standby, Site 1 is uncovered.",
  ]);
});

it("draws a closed place's team again, among the free places that the schedule covers", () => {
  const closing = { kind: "closed", site: 5 };
  const landings = Array.from(
    { length: 40 },
    (_, seed) => placesOf(change(deploymentAt([0, 1, 2, 3, 4, 5], `${seed}`), closing))[5],
  );
  expect(new Set(landings)).toEqual(new Set([6, 7]));
});

it("refuses a move to a place that is taken, closed or unknown", () => {
  const deployment = change(deploymentAt([0, 1]), { kind: "closed", site: 9 });
  expect(() => change(deployment, { kind: "moved", team: 0, site: 1 })).toThrow(
    "Team 1 is already at Site 1",
  );
  expect(() => change(deployment, { kind: "moved", team: 0, site: 9 })).toThrow("Site 9 has closed");
  expect(() => change(deployment, { kind: "moved", team: 0, site: 10 })).toThrow("not open");
  expect(() => change(deployment, { kind: "moved", team: 2, site: 5 })).toThrow("not in this deployment");
});

it("warns as changes make the day predictable", () => {
  const one = change(deploymentAt([0, 1, 2, 3, 4, 5]), { kind: "moved", team: 1, site: 8 });
  expect(warnings(one)).toEqual([]);
  expect(warnings(one, { pickedOnOtherDays: new Set(["Site 8"]) })).toEqual([
    expect.stringContaining("on another day"),
  ]);
  expect(warnings(one, { redraws: 2 })).toEqual([expect.stringContaining("redrawn 2 times")]);
  expect(warnings(change(one, { kind: "moved", team: 0, site: 9 }))).toEqual([
    expect.stringContaining("2 of 6 teams were placed by hand"),
    expect.stringContaining('"Site 0" nearly always'),
  ]);
});
