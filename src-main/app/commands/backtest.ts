import { today } from "../../days.ts";
import { JOBS } from "../../jobs/jobs.ts";
import { backtestRows } from "../../schedule/summary.ts";
import { readPlaceList, readResults } from "./files.ts";
import type { Notify, Output } from "./output.ts";
import type { PlanOptions } from "./plan.ts";
import { findContests, studyInputs, tiedToToday } from "./study.ts";

export type BacktestOptions = Omit<PlanOptions, "out" | "seed" | "version" | "days"> & {
  readonly actual: string;
};

export async function backtest(options: BacktestOptions, notify: Notify): Promise<Output> {
  const { results, contest } = options;
  const readings = await Promise.all([...results, options.actual].map(readResults));
  // With a contest named for each past file alone, the last name serves the actual file too.
  const texts = contest.length === results.length ? [...contest, contest.at(-1)!] : contest;
  const past = findContests(readings, texts, notify, options.despiteTotals);
  const actual = past.pop()!;
  const places = await readPlaceList(options, notify);
  const study = { ...options, past, places, days: [today()] };
  const { forecast, games } = studyInputs(study);
  const scored = await JOBS.backtest(
    {
      forecast,
      day: games[0]!,
      actual: tiedToToday(study, actual),
      timeLimit: options.timeLimit,
    },
    ({ stage }) => notify(stage),
  );
  const rows = backtestRows(scored).map(
    ({ label, actual, nearTie }) => `  ${label}: ${actual} (near a tie: ${nearTie})`,
  );
  return { json: scored, lines: ["Risk on what happened:", ...rows, ...scored.notes] };
}
