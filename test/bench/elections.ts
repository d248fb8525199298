// Solves elections of several days, each in its own process. `--run NAME` measures one.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { parseElection } from "../../src-main/solver/election/file.ts";
import { electionRisk } from "../../src-main/solver/election/risk.ts";
import { solveElection } from "../../src-main/solver/election/solve.ts";
import { type CountyShape, countyElection } from "../support/elections.ts";
import { hasShared, sharedPath } from "../support/shared.ts";

const TIME_LIMIT = 60;
const FRESH_SCENARIOS = 400;
const REAL = hasShared ? ["erie-3-days", "erie-10-days", "erie-early-voting"] : [];

const COUNTY = { places: 200, guards: 25, attacks: 5, scenarios: 200 };
const LARGE = { places: 1000, guards: 120, attacks: 10, scenarios: 400, earlyDays: 17 };
const INVENTED: Record<string, CountyShape> = {
  "like days": { ...COUNTY, earlyDays: 6 },
  "early sites": { ...COUNTY, earlyDays: 12, earlySites: 12 },
  "early sites, total limit": { ...COUNTY, earlyDays: 12, earlySites: 12, totalAttacks: 8 },
  "3 candidates": { ...COUNTY, scenarios: 90, earlyDays: 3, candidates: 3 },
  large: LARGE,
  "large, unlike days": { ...LARGE, unlike: true },
};

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

async function measure(name: string): Promise<Record<string, string | number>> {
  const shape = INVENTED[name];
  const election = shape
    ? countyElection("bench", shape)
    : parseElection(JSON.parse(readFileSync(sharedPath("games", "elections", `${name}.json`), "utf8")))
        .election;
  const cpuBefore = cpuSeconds();
  let first: number | undefined;
  const { risk, baselines, days, seconds } = await solveElection(election, {
    timeLimit: TIME_LIMIT,
    onProgress: (report) => void (first ??= report.seconds),
  });
  const cpu = cpuSeconds() - cpuBefore;
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  // Proving a large election again would take as long as solving it.
  const fresh =
    shape && shape.places < LARGE.places
      ? electionRisk(
          countyElection("bench", { ...shape, scenarios: FRESH_SCENARIOS }, "fresh"),
          days.map(({ plan }) => plan),
        )
      : undefined;
  return {
    Election: name,
    Days: days.length,
    Attacks: election.attacks,
    Busiest: baselines.busiest.toFixed(3),
    Random: baselines.random.toFixed(3),
    Fixed: baselines.fixed.toFixed(3),
    Upper: risk.upper.toFixed(3),
    Fresh: fresh?.upper.toFixed(3) ?? "",
    Lower: risk.lower.toFixed(3),
    "First plan, s": first!.toFixed(1),
    "Time, s": seconds.toFixed(1),
    "CPU, s": cpu.toFixed(1),
    MB: megabytes,
  };
}

const { values } = parseArgs({ options: { run: { type: "string" } }, strict: false });
if (typeof values.run === "string") {
  console.log(JSON.stringify(await measure(values.run)));
} else {
  const line = (cells: unknown[]) => console.log(`| ${cells.join(" | ")} |`);
  [...REAL, ...Object.keys(INVENTED)].forEach((name, index) => {
    const row = JSON.parse(
      execFileSync(process.execPath, [import.meta.filename, "--run", name], { encoding: "utf8" }),
    );
    if (index === 0) {
      line(Object.keys(row));
      line(Object.keys(row).map(() => "---"));
    }
    line(Object.values(row));
  });
}
