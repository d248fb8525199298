import { sum } from "../statistics.ts";
import { count, percent } from "../words.ts";
import { dayCount, headlineRisk, isClose, isLandslide, type Figures } from "./figures.ts";
import type { Schedule } from "./types.ts";
import { scaledDisruptions } from "./what-ifs.ts";

const LEAST_SHOWN = 0.001;

/** Every risk is rounded up, so that a bound stays true and a lower risk never reads as the higher. */
export function riskText(risk: number): string {
  return risk > 0 && risk < LEAST_SHOWN ? "under 0.1%" : percent(risk, "up");
}

/** "about 11.2%". Zero and "under 0.1%" need no such word. */
export function qualifiedRisk(word: "about" | "at most", risk: number): string {
  return risk < LEAST_SHOWN ? riskText(risk) : `${word} ${riskText(risk)}`;
}

const coversSeveralDays = (figures: Figures): boolean => !figures.oneDayOnly && dayCount(figures) > 1;

function countRange(amounts: readonly number[], noun: string): string {
  const [least, most] = [Math.min(...amounts), Math.max(...amounts)];
  return least === most ? count(most, noun) : `${least.toLocaleString("en-US")} to ${count(most, noun)}`;
}

/** "5 disruptions a day (12 in all)". A limit that cannot be reached goes unsaid. */
export function disruptionsPhrase(figures: Figures, factor = 1): string {
  const total = scaledDisruptions(figures.totalDisruptions ?? Infinity, factor);
  const daily = figures.parts.flatMap(({ days, disruptions }) =>
    days.map(() => Math.min(total, scaledDisruptions(disruptions, factor))),
  );
  const disruptions = countRange(daily, "disruption");
  if (figures.oneDayOnly) return `${disruptions} on one day alone`;
  if (daily.length === 1) return disruptions;
  return `${disruptions} a day${total < sum(daily) ? ` (${total.toLocaleString("en-US")} in all)` : ""}`;
}

export function headline(schedule: Schedule, figures: Figures): string {
  const teams = countRange(
    figures.parts.map((part) => part.teams),
    "team",
  );
  const opening = `With ${teams}${coversSeveralDays(figures) ? " a day" : ""}`;
  const disruptions = disruptionsPhrase(figures);
  if (schedule.objective === "voters") {
    const [before, after] = [figures.votersLost.none, figures.votersLost.plan].map((lost) =>
      count(lost, "voter"),
    );
    const change = before === after ? `stays at ${after}` : `falls from ${before} to ${after}`;
    return `${opening}, the expected loss to ${disruptions} ${change}.`;
  }
  const chance = `the chance that ${disruptions} ${/^1 disruption/.test(disruptions) ? "changes" : "change"} the winner`;
  const [before, after] = [figures.baselines.none, headlineRisk(figures)];
  if (!isClose(schedule)) {
    const verdict = isLandslide(schedule)
      ? "This race is not close"
      : "Too few votes are within reach to make a change likely";
    return `${verdict}: even with no teams, ${chance} is ${qualifiedRisk("about", Math.max(before, after))}.`;
  }
  if (after >= before || riskText(after) === riskText(before))
    return `${opening}, ${chance} stays ${after > 0 && after < LEAST_SHOWN ? "" : "at "}${qualifiedRisk("about", after)}.`;
  return `${opening}, ${chance} falls from ${riskText(before)} to ${qualifiedRisk("about", after)}.`;
}
