import fc from "fast-check";
import { expect, it } from "vitest";
import { describeChange } from "../../../src-main/draw/changes.ts";
import { Deployment } from "../../../src-main/draw/deployment.ts";
import { predictabilityWarnings } from "../../../src-main/draw/predictability.ts";
import { teamsFor } from "../../../src-main/draw/teams.ts";
import { Refusal } from "../../../src-main/refusal.ts";
import { SITES } from "./plans.ts";

const coverage = [0.95, 0.5, 0.5, 0.5, 0.5, 0.5, 0.3, 0.25, 0, 0];
const stamp = { at: "2028-11-07T12:00:00Z", operator: "Clerk" };
const planFor = (sites) => ({
  plan: [{ probability: 1, picks: [{ sites, count: sites.length }] }],
  coverage,
});
const teamsOf = (count) => teamsFor([{ kindId: 1, kind: "Team", count, available: [] }]);

function drawnAt(sites, { standby = 0, seed = "seed" } = {}) {
  return new Deployment(planFor(sites), seed, teamsOf(sites.length + standby));
}

function change(deployment, ...steps) {
  const names = { teams: deployment.teams.map(({ team }) => team), sites: SITES };
  for (const step of steps) deployment.apply(step, stamp, (moves) => describeChange(step, moves, names, ""));
  return deployment;
}

const absent = (team) => ({ kind: "absent", team, cause: "absence" });
const closed = (site) => ({ kind: "closed", site, cause: "closure" });
const moved = (team, site) => ({ kind: "moved", team, site });
const warnings = (deployment, history = {}) =>
  predictabilityWarnings(
    deployment,
    { names: SITES, coverage },
    { pickedOnOtherDays: new Set(), redraws: 0, ...history },
  );

it("hands an absent team's place to one on standby while there is one, and back when the team returns", () => {
  const deployment = drawnAt([0, 1], { standby: 1 });
  const [first, second] = deployment.sites;
  expect(change(deployment, absent(0), absent(1)).sites).toEqual([null, null, first]);
  expect(warnings(deployment)).toContainEqual(expect.stringContaining("1 team fewer"));
  expect(change(deployment, { kind: "back", team: 0 }).sites).toEqual([first, null, second]);
  expect(deployment.changes.map(({ text }) => text)).toEqual([
    `Team 1 is absent. Team 3 takes over Site ${first}.`,
    `Team 2 is absent. With no team on standby, Site ${second} is uncovered.`,
    `Team 1 is back. Team 1 goes to Site ${first}. Team 3 goes to Site ${second}.`,
  ]);
});

it("draws a closed place's team again, among the free places that the schedule covers", () => {
  const landings = Array.from({ length: 40 }, (_, seed) => {
    const deployment = drawnAt([0, 1, 2, 3, 4, 5], { seed: `${seed}` });
    const team = deployment.sites.indexOf(5);
    return change(deployment, closed(5)).sites[team];
  });
  expect(new Set(landings)).toEqual(new Set([6, 7]));
});

it("refuses a move to a place that is taken, closed or unknown", () => {
  const deployment = change(drawnAt([0, 1]), closed(9));
  expect(() => change(deployment, moved(0, deployment.sites[1]))).toThrow("has a team");
  expect(() => change(deployment, moved(0, 9))).toThrow("is closed");
  expect(() => change(deployment, moved(0, 10))).toThrow("not open");
  expect(() => change(deployment, moved(2, 5))).toThrow("not in this deployment");
});

it("warns as changes make the day predictable", () => {
  const deployment = drawnAt([0, 1, 2, 3, 4, 5]);
  change(deployment, moved(deployment.sites.indexOf(1), 8));
  expect(warnings(deployment)).toEqual([]);
  expect(warnings(deployment, { pickedOnOtherDays: new Set(["Site 8"]) })).toEqual([
    expect.stringContaining("on another day"),
  ]);
  expect(warnings(deployment, { redraws: 2 })).toEqual([expect.stringContaining("redrawn 2 times")]);
  expect(warnings(change(deployment, moved(deployment.sites.indexOf(0), 9)))).toEqual([
    expect.stringContaining("2 of 6 teams were placed by hand"),
    expect.stringContaining('"Site 0" nearly always'),
  ]);
});

const [team, site] = [fc.nat(5), fc.nat(9)];
const anyStep = fc.oneof(
  team.map(absent),
  site.map(closed),
  fc.tuple(team, site).map((pair) => moved(...pair)),
  fc.record({ kind: fc.constantFrom("back", "move-undone"), team }),
  fc.record({ kind: fc.constant("reopened"), site }),
  fc.record({ kind: fc.constant("resent"), team, site }),
  fc.constant({ kind: "relieved" }),
);

function tryChange(deployment, step) {
  try {
    return change(deployment, step);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

it("never has two teams at a place, an absent team at any, or a team at a closed one, and replays alike", () => {
  const property = fc.property(
    fc.string(),
    fc.array(anyStep, { maxLength: 40, size: "max" }),
    (seed, steps) => {
      const deployment = drawnAt([0, 1, 2, 3], { standby: 2, seed });
      for (const step of steps) {
        tryChange(deployment, step);
        const held = deployment.sites.filter((at) => at !== null);
        expect(new Set(held).size).toBe(held.length);
        expect(held.filter((at) => deployment.closed.has(at))).toEqual([]);
        expect([...deployment.absent.keys()].filter((away) => deployment.sites[away] !== null)).toEqual([]);
      }
      expect(new Deployment(planFor([0, 1, 2, 3]), seed, teamsOf(6), deployment.changes).sites).toEqual(
        deployment.sites,
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it("is as it was drawn once every closure and absence is taken back, in any order", () => {
  const interruptions = fc.uniqueArray(fc.oneof(team.map(absent), site.map(closed)), {
    selector: JSON.stringify,
    maxLength: 12,
    size: "max",
  });
  const ordered = interruptions.chain((steps) =>
    fc.tuple(fc.constant(steps), fc.shuffledSubarray(steps, { minLength: steps.length })),
  );
  const property = fc.property(fc.string(), ordered, (seed, [steps, undone]) => {
    const deployment = drawnAt([0, 1, 2, 3], { standby: 2, seed });
    const drawn = deployment.sites;
    change(
      deployment,
      ...steps,
      ...undone.map((step) => ({ ...step, kind: step.kind === "absent" ? "back" : "reopened" })),
    );
    expect(deployment.sites).toEqual(drawn);
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

it("puts a team back where it was when its move is taken back", () => {
  const deployment = drawnAt([0, 1, 2], { standby: 1 });
  const drawn = deployment.sites;
  change(deployment, moved(0, 8), moved(3, 9), moved(0, 7));
  change(deployment, ...[0, 3, 0].map((index) => ({ kind: "move-undone", team: index })));
  expect([deployment.sites, deployment.sitesChosenByHand.size]).toEqual([drawn, 0]);
});
