// A large county's whole election through the real app: 1,000 polling places, 17 early days and election day.
// `--only TEXT` runs the cases whose name has that text. `--stages` also prints when each stage began.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { parseArgs } from "node:util";
import { addDays } from "../../src-main/days.ts";
import { resultsCsv } from "../support/county-files.ts";
import { COMING_DAY, newHome, openOffice, votingDay } from "../support/office.ts";

const [PLACES, EARLY_DAYS, TEAMS, DISRUPTIONS] = [1000, 17, 100, 10];
const CASES = [
  { name: "30 early sites, days alike", sites: 30, rising: false },
  { name: "30 early sites, every day different", sites: 30, rising: true },
  { name: "All places open early, days alike", sites: 0, rising: false },
  { name: "All places open early, every day different", sites: 0, rising: true },
];
const { values } = parseArgs({
  options: { only: { type: "string" }, stages: { type: "boolean" } },
  strict: false,
});

/** Runs in the worker, and notes its use of the machine whenever it reports. */
const usageHook = (path) => `
  import { appendFileSync } from "node:fs";
  const send = process.send.bind(process);
  process.send = (message, ...rest) => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const usage = { megabytes: maxRSS / 1024, seconds: (userCPUTime + systemCPUTime) / 1e6 };
    const { stage, draft } = message.progress ?? {};
    appendFileSync(${JSON.stringify(path)}, JSON.stringify({ ...usage, stage, hasDraft: Boolean(draft) }) + "\\n");
    return send(message, ...rest);
  };`;

async function prepare(app, { sites, rising }) {
  const { api } = app;
  await api.setOperator({ name: "Clerk" });
  await api.createWorkspace({ name: "General", jurisdiction: "", electionDay: COMING_DAY });
  await app.import("results.csv", resultsCsv({ precincts: PLACES }), "2024-11-05");
  if (sites > 0) {
    const rows = Array.from({ length: sites }, (_, i) => `Library ${i + 1},${i + 1} Elm Street,Early voting`);
    await app.import("early.csv", ["Name,Address,Kind", ...rows].join("\n"));
  }
  const places = sites > 0 ? null : (await api.listPlaces()).map(({ id }) => id);
  const early = Array.from({ length: EARLY_DAYS }, (_, i) => ({
    ...votingDay(addDays(COMING_DAY, i - EARLY_DAYS - 1), "early", rising ? 0.014 + 0.002 * i : 0.03),
    places,
  }));
  await api.saveCalendar({ days: [...early, votingDay(COMING_DAY)] });
  const [{ id: kindId }] = (await api.getResources()).kinds;
  const fewer = sites > 0 ? early.map(({ date }) => ({ kindId, day: date, teams: sites / 3 })) : [];
  const lines = [{ kindId, day: null, teams: TEAMS }, ...fewer];
  return api.saveBudget({ id: null, name: "Main", disruptions: DISRUPTIONS, lines });
}

async function measure(shape) {
  const app = openOffice(newHome());
  const log = join(app.home, "usage.jsonl");
  try {
    const budgetId = await prepare(app, shape);
    process.env.NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(usageHook(log))}`;
    const started = performance.now();
    const elapsed = () => (performance.now() - started) / 1000;
    let isDone = false;
    const computing = app.api.computeSchedule({ budgetId }).finally(() => (isDone = true));
    while (!isDone && !(await app.api.getJob())?.canKeep) await pause(20);
    const first = elapsed();
    await computing;
    const whole = elapsed();
    const usage = readFileSync(log, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const { risk, baselines, freshRisk } = (await app.api.getSchedule()).schedule.election;
    const seconds = [first, usage.find(({ hasDraft }) => hasDraft).seconds, whole].map((value) =>
      value.toFixed(1),
    );
    const megabytes = [usage.at(-1).megabytes, process.resourceUsage().maxRSS / 1024].map(Math.round);
    const risks = [risk.upper, freshRisk.mean, baselines.fixed, baselines.random].map((value) =>
      value.toFixed(3),
    );
    console.log(`| ${[shape.name, ...seconds, megabytes.join(" + "), ...risks].join(" | ")} |`);
    if (values.stages) console.table(usage.filter(({ stage }, i) => stage !== usage[i - 1]?.stage));
  } finally {
    delete process.env.NODE_OPTIONS;
    app.app.close();
    rmSync(app.home, { recursive: true });
  }
}

console.log(
  "| Election | First schedule, s | Its worker CPU, s | Finished, s | Peak MB, worker + app | Bound | Fresh | Fixed | Random |",
);
console.log(`| --- |${" ---: |".repeat(8)}`);
for (const shape of CASES.filter(({ name }) => name.includes(values.only ?? ""))) await measure(shape);
