// Prints the backtest table of docs/forecast.md: real close elections, each planned from an earlier one.
// `--fitted-only` leaves the held-out counties unread, for use while changing the defaults.
import { parseArgs } from "node:util";
import { backtest } from "../../src-main/forecast/backtest.ts";
import type { Backtest, BacktestRisks } from "../../src-main/forecast/types.ts";
import { Refusal } from "../../src-main/refusal.ts";
import { FORECAST_SEED } from "../../src-main/schedule/election-options.ts";
import { mean } from "../../src-main/statistics.ts";
import { hasShared } from "../support/shared.ts";
import { closeElections, readCounties, studyOf, tiedTo } from "./forecast/counties.ts";
import { printTable } from "./forecast/table.ts";

const CLOSE_POINTS = 4;
const PLANS = { plan: "Schedule", random: "Random", busiest: "Busiest", none: "None" };
const PLAN_KEYS = Object.keys(PLANS) as (keyof typeof PLANS)[];

const { values } = parseArgs({
  options: { "time-limit": { type: "string", default: "10" }, "fitted-only": { type: "boolean" } },
  strict: false,
});

interface Case {
  name: string;
  isHeldOut: boolean;
  budget: string;
  result: Backtest;
}

async function runCases(): Promise<Case[]> {
  const counties = readCounties().filter(({ isHeldOut }) => !(isHeldOut && values["fitted-only"]));
  const cases: Case[] = [];
  for (const { county, earlier, actual, guards, attacks } of closeElections(counties, CLOSE_POINTS)) {
    const name = `${county.name} ${actual.year}, from ${earlier.year}${county.isHeldOut ? " (held out)" : ""}`;
    const { input, sites } = studyOf([earlier], actual.year);
    const options = {
      days: [{ sites, guards, attacks }],
      seed: FORECAST_SEED,
      timeLimit: Number(values["time-limit"]),
    };
    try {
      const result = await backtest(input, tiedTo(earlier, actual), options);
      cases.push({ name, isHeldOut: county.isHeldOut, budget: `${guards}, ${attacks}`, result });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log(`Not scored: ${name}. ${error.message}\n`);
    }
  }
  return cases;
}

function summaryRow(name: string, risks: BacktestRisks[]): string[] {
  const average = (plan: keyof BacktestRisks) => mean(risks.map((risk) => risk[plan]));
  return [
    name,
    String(risks.length),
    ...PLAN_KEYS.map((plan) => average(plan).toFixed(2)),
    (average("plan") / average("random")).toFixed(3),
    String(risks.filter(({ plan, random }) => plan > random + 1e-9).length),
  ];
}

function printBacktests(cases: Case[]): void {
  const compared = ({ plan, random, busiest }: BacktestRisks) =>
    [plan, random, busiest].map((risk) => risk.toFixed(2)).join(" / ");
  printTable(
    "Each election. Risks are Schedule / Random / Busiest.",
    ["Election", "Matched", "Teams, disruptions", "Margin, votes", "Swung to near ties", "What happened"],
    cases.map(({ name, budget, result: { precincts, margin, nearTieRisk, risk } }) => [
      name,
      `${precincts.linked} of ${precincts.linked + precincts.unlinked}`,
      budget,
      margin.votes.toLocaleString("en-US"),
      compared(nearTieRisk),
      risk.none === 0 ? "out of reach" : compared(risk),
    ]),
  );
  const parts = Object.entries({
    all: cases,
    fitted: cases.filter(({ isHeldOut }) => !isHeldOut),
    "held out": cases.filter(({ isHeldOut }) => isHeldOut),
  }).filter(([, some]) => some.length > 0);
  printTable(
    "Averages",
    ["Scored on", "Elections", ...Object.values(PLANS), "Schedule over Random", "Worse than Random"],
    [
      ...parts.map(([name, some]) =>
        summaryRow(
          `Near ties, ${name}`,
          some.map(({ result }) => result.nearTieRisk),
        ),
      ),
      ...parts.map(([name, some]) =>
        summaryRow(
          `What happened, ${name}`,
          some.map(({ result }) => result.risk),
        ),
      ),
    ],
  );
}

if (hasShared) printBacktests(await runCases());
else console.log("Skipped: set POLLWARDEN_SHARED to the folder that holds counties/.");
