import type { Backtest } from "../forecast/types.ts";
import type { Exposure } from "../solver/model/types.ts";
import { count, percent } from "../words.ts";
import type { PartSummary, Schedule, SchedulePart } from "./types.ts";

/** With no teams at all, a risk under the first is negligible, and so is one under the second in a landslide. */
const NEGLIGIBLE_RISK = { always: 0.01, landslide: 0.05 };
const LANDSLIDE_WIN_CHANCE = 0.9;

const isLandslide = ({ outlook }: Schedule): boolean =>
  outlook.every(({ winChance }) => Math.max(...winChance) >= LANDSLIDE_WIN_CHANCE);

const PLAN_LABELS = {
  plan: "This schedule",
  random: "Random places",
  greedy: "Fixed roster (Greedy)",
  busiest: "The busiest places",
  none: "No teams",
};

function headline(schedule: Schedule, part: SchedulePart, close: boolean): string {
  const { risk, baselines } = part.result;
  const teams = count(part.teams, "team");
  const disruptions = count(part.disruptions, "disruption");
  const change = part.disruptions === 1 ? "changes" : "change";
  if (schedule.objective === "voters") {
    const { none, plan } = part.votersLost;
    return `With ${teams}, the expected loss to ${disruptions} falls from ${count(none, "voter")} to ${count(plan, "voter")}.`;
  }
  const chance = `the chance that ${disruptions} ${change} the winner`;
  if (!close) {
    const verdict = isLandslide(schedule)
      ? "This race is not close"
      : "Too few votes are within reach to make a change likely";
    return `${verdict}: even with no teams, ${chance} is ${percent(baselines.none)}.`;
  }
  const [before, after] = [percent(baselines.none), percent(risk.upper, "up")];
  if (Number.parseFloat(after) >= Number.parseFloat(before))
    return `With ${teams}, ${chance} stays at about ${before}.`;
  return `With ${teams}, ${chance} falls from ${before} to ${risk.upper > 0 ? "at most " : ""}${after}.`;
}

function details(schedule: Schedule, part: SchedulePart): string[] {
  const { risk, optimal } = part.result;
  const { freshRisk, riskWithoutMinimum } = part;
  const upper = percent(risk.upper, "up");
  const sentences = [`On the forecast's scenarios, the risk is proven to be at most ${upper}.`];
  if (schedule.objective === "outcome" && optimal) sentences.push("No schedule can do better.");
  else if (schedule.objective === "outcome" && risk.lower >= 0.001) {
    sentences.push(`No schedule can get it below ${percent(risk.lower, "down")}.`);
  }
  if (freshRisk) {
    sentences.push(
      `On fresh scenarios that the solver never saw, the estimate is ${percent(freshRisk.mean)} (95% interval ${percent(freshRisk.low, "down")} to ${percent(freshRisk.high, "up")}).`,
    );
  }
  if (riskWithoutMinimum !== null) {
    const except = part.result.coverage.includes(0) ? ", except those that never get a team" : "";
    sentences.push(
      `Every polling place has at least ${percent(schedule.minimumCoverage)} coverage${except}. Without that minimum the risk would be at most ${percent(riskWithoutMinimum, "up")}, against ${upper} with it.`,
    );
  }
  return sentences;
}

/** `subject` names the tallies, such as "this result". */
export function exposureSentences(
  { fewestAttacks, fewestGuards }: Exposure,
  disruptions: number,
  subject: string,
): string[] {
  if (fewestAttacks === null)
    return [`No loss of polling places could change ${subject}, though a closer one may be at risk.`];
  if (fewestAttacks === 0) return [`First place is tied in ${subject}, before any disruption.`];
  const losing = `Losing as few as ${count(fewestAttacks, "polling place")} could change ${subject}.`;
  const against = `against ${count(disruptions, "disruption")}`;
  if (fewestGuards === null) return [losing, `No fixed roster is safe ${against}.`];
  const { lower, upper } = fewestGuards;
  if (upper === 0)
    return [losing, `That result is safe ${against} with no teams, though a closer one may not be.`];
  const teams = lower === upper ? count(upper, "team") : `${lower} to ${count(upper, "team")}`;
  return [losing, `A fixed roster would need ${teams} to be safe ${against}.`];
}

function expectedExposure({ exposure, disruptions }: SchedulePart): string[] {
  if (!exposure) return [];
  const sentences = exposureSentences(exposure, disruptions, "the expected result");
  // Otherwise a small safe roster would seem to beat the schedule.
  return exposure.fewestGuards?.upper
    ? [...sentences, "That holds only if every place votes exactly as expected."]
    : sentences;
}

function regions({ places, result }: SchedulePart): PartSummary["regions"] {
  const totals = new Map<string, { places: number; voters: number; covered: number }>();
  places.forEach((place, site) => {
    const region = place.region || "No region given";
    const total = totals.get(region) ?? { places: 0, voters: 0, covered: 0 };
    total.places += 1;
    total.voters += place.voters;
    total.covered += place.voters * (result.coverage[site] ?? 0);
    totals.set(region, total);
  });
  return [...totals]
    .map(([region, { covered, ...total }]) => ({ region, ...total, coverage: covered / (total.voters || 1) }))
    .sort((a, b) => b.voters - a.voters);
}

export function summarize(schedule: Schedule, part: SchedulePart): PartSummary {
  const { risk, baselines } = part.result;
  const close = baselines.none >= NEGLIGIBLE_RISK[isLandslide(schedule) ? "landslide" : "always"];
  return {
    headline: headline(schedule, part, close),
    close,
    details: details(schedule, part),
    exposure: expectedExposure(part),
    risks: [
      { label: PLAN_LABELS.plan, risk: risk.upper, text: percent(risk.upper, "up") },
      ...(["random", "greedy", "none"] as const).map((name) => ({
        label: PLAN_LABELS[name],
        risk: baselines[name],
        text: percent(baselines[name]),
      })),
    ],
    regions: regions(part),
  };
}

export interface BacktestRow {
  readonly label: string;
  readonly actual: string;
  readonly nearTie: string;
}

export function backtestRows({ risk, nearTieRisk }: Backtest): BacktestRow[] {
  return (["plan", "random", "greedy", "busiest", "none"] as const).map((plan) => ({
    label: PLAN_LABELS[plan],
    actual: percent(risk[plan]),
    nearTie: percent(nearTieRisk[plan]),
  }));
}
