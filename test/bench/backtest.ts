// Prints the tables of docs/forecast.md: backtests and calibration on real elections.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { backtest } from "../../src-main/forecast/backtest.ts";
import { leadOf, toElection, type Election } from "../../src-main/forecast/election.ts";
import { freshRisk } from "../../src-main/forecast/fresh-risk.ts";
import { lineUp } from "../../src-main/forecast/line-up.ts";
import { buildForecast } from "../../src-main/forecast/model.ts";
import { buildGame } from "../../src-main/forecast/scenarios.ts";
import type { BacktestRisks, ForecastInput, PastContest, Site } from "../../src-main/forecast/types.ts";
import { localChanges } from "../../src-main/forecast/variation.ts";
import { matchPrecincts } from "../../src-main/import/match/match.ts";
import { readFiles } from "../../src-main/import/read.ts";
import type { Contest } from "../../src-main/import/types.ts";
import { solve } from "../../src-main/solver/solve.ts";
import { mean, sum } from "../../src-main/statistics.ts";
import { hasShared, sharedPath } from "../support/shared.ts";

type Source = readonly [file: string, contest: string];

const general = (date: string, state: string, county: string, contest: string): Source => [
  `${date}__${state}__general__${county}__precinct.csv`,
  contest,
];
const pennsylvania = (county: string): Source[] => [
  general("20181106", "pa", county, "Governor"),
  general("20201103", "pa", county, "President"),
  general("20241105", "pa", county, "President"),
];
const COUNTIES: Record<string, Source[]> = {
  Erie: pennsylvania("erie"),
  Bucks: pennsylvania("bucks"),
  Ontario: [
    general("20161108", "ny", "ontario", "President"),
    general("20201103", "ny", "ontario", "President"),
    general("20221108", "ny", "ontario", "Governor"),
  ],
};
const SINGLE_ELECTIONS: Record<string, Source> = {
  "Erie, president 2020": COUNTIES.Erie[1],
  "Bucks, president 2024": COUNTIES.Bucks[2],
  "New Hampshire, primary 2020": ["20200211__nh__primary__president__town.csv", "President"],
};

const { values } = parseArgs({ options: { "time-limit": { type: "string", default: "10" } }, strict: false });
const OPTIONS = { guards: 20, attacks: 5, seed: "pollwarden", timeLimit: Number(values["time-limit"]) };

interface Filed {
  label: string;
  contest: Contest;
}

async function read([file, name]: Source): Promise<Filed> {
  const bytes = readFileSync(sharedPath("corpus", "openelections", file));
  const contest = (await readFiles([{ name: file, bytes }])).contests.find((each) => each.name === name);
  if (!contest) throw new Error(`${file} has no contest "${name}".`);
  return { label: file.slice(0, 4), contest };
}

function link(filed: Filed, today: Filed): PastContest {
  const pairs = new Map(matchPrecincts(filed.contest.precincts, today.contest.precincts).pairs);
  const linksOf = (index: number) =>
    filed === today ? [index] : pairs.has(index) ? [pairs.get(index)!] : [];
  return { ...filed, links: filed.contest.precincts.map((_, index) => linksOf(index)), lineUp: {} };
}

/** Every default, with each precinct of the newest election as its own polling place. */
function study(history: Filed[]): { input: ForecastInput; sites: Site[] } {
  const today = history.at(-1)!;
  const settings = { margin: null, uncertainty: null, outsideVotes: {} };
  const contest = {
    name: today.contest.name,
    weight: 1,
    history: history.map((each) => link(each, today)),
    settings,
  };
  const { precincts } = today.contest;
  return {
    input: {
      precincts: precincts.length,
      contests: [contest],
      mailShare: null,
      lossShare: 1,
      earlyVoting: false,
    },
    sites: precincts.map(({ name }, precinct) => ({ name, serves: [{ precinct, share: 1 }] })),
  };
}

const points = (share: number) => (100 * share).toFixed(1);
const risks = (risk: BacktestRisks) =>
  [risk.plan, risk.none, risk.random, risk.greedy, risk.busiest].map((value) => value.toFixed(2));

function printTable(title: string, headings: string[], rows: string[][]): void {
  const lines = [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`${title}\n\n${lines.join("\n")}\n`);
}

/** The forecast's deviations beside what then happened. */
function calibration(input: ForecastInput, actual: PastContest): string[] {
  const newest = input.contests[0].history.at(-1)!;
  const onNewestSides = (past: PastContest): Election =>
    toElection(
      past,
      input.precincts,
      lineUp(past, newest, input.precincts).map(({ side }) => Math.min(side ?? 2, 2)),
      3,
    );
  const [before, after] = [newest, actual].map(onNewestSides);
  const { swing, turnout, localSwing, localTurnout } = buildForecast(input).contests[0].variation;
  const { swings, turnouts } = localChanges(before, after);
  const local = (deviation: number, changes: number[]) => {
    const seen = Math.sqrt(mean(changes.map((change) => change ** 2)));
    const covered = mean(changes.map((change) => Number(Math.abs(change) <= 1.96 * deviation)));
    return `${points(deviation)} / ${points(seen)} (${Math.round(100 * covered)}%)`;
  };
  return [
    `${points(swing)} / ${points(Math.abs(leadOf(after.totals) - leadOf(before.totals)))}`,
    `${points(turnout)} / ${points(Math.abs(Math.log(sum(after.totals) / sum(before.totals))))}`,
    local(localSwing, swings),
    local(localTurnout, turnouts),
  ];
}

async function printBacktests(): Promise<void> {
  const tables = { actual: [] as string[][], nearTie: [] as string[][], calibration: [] as string[][] };
  for (const [county, sources] of Object.entries(COUNTIES)) {
    const elections = await Promise.all(sources.map(read));
    for (let known = 1; known < elections.length; known++) {
      const history = elections.slice(0, known);
      const { input, sites } = study(history);
      const actual = link(elections[known], history.at(-1)!);
      const { risk, nearTieRisk, margin, precincts } = await backtest(input, actual, { ...OPTIONS, sites });
      const name = `${county} ${actual.label}, from ${history.map(({ label }) => label).join(" and ")}`;
      const linked = `${precincts.linked} of ${precincts.linked + precincts.unlinked}`;
      tables.actual.push([name, linked, margin.votes.toLocaleString("en-US"), ...risks(risk)]);
      tables.nearTie.push([name, ...risks(nearTieRisk)]);
      tables.calibration.push([name, ...calibration(input, actual)]);
    }
  }
  const plans = ["Schedule", "None", "Random", "Greedy", "Busiest"];
  printTable(
    "Risk on the actual tallies",
    ["Election", "Precincts linked", "Margin, votes", ...plans],
    tables.actual,
  );
  printTable("Risk with the actual tallies swung to near ties", ["Election", ...plans], tables.nearTie);
  printTable(
    "Forecast / seen",
    ["Election", "Swing", "Turnout", "Local swing", "Local turnout"],
    tables.calibration,
  );
}

async function printFreshRisks(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, source] of Object.entries(SINGLE_ELECTIONS)) {
    const { input, sites } = study([await read(source)]);
    const forecast = buildForecast(input);
    const game = buildGame(forecast, { ...OPTIONS, sites });
    const { risk, plan, baselines } = await solve(game, { method: "auto", timeLimit: OPTIONS.timeLimit });
    const fresh = freshRisk(forecast, { ...OPTIONS, sites }, plan);
    const [bound, middle, low, high, ...others] = [
      ...[Math.ceil(1000 * risk.upper) / 1000, fresh.mean, fresh.low, fresh.high],
      ...[baselines.none, baselines.random, baselines.greedy],
    ].map((value) => value.toFixed(3));
    rows.push([name, bound, `${middle} (${low} to ${high})`, ...others]);
  }
  printTable(
    "Risk under the forecast",
    ["Forecast from", "Bound", "Fresh scenarios", "None", "Random", "Greedy"],
    rows,
  );
}

if (hasShared) {
  await printFreshRisks();
  await printBacktests();
} else {
  console.log("Skipped: set POLLWARDEN_SHARED to the folder that holds corpus/.");
}
