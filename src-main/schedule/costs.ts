import { percent } from "../words.ts";

/** The share of a place's votes that day that one disruption costs. */
export interface Costs {
  readonly lossShare: number;
  /** On early days; null where it is the same, or there are none. */
  readonly earlyLossShare: number | null;
}

/** One, four and twelve hours of a twelve-hour day, rounded up, if nobody who is turned away votes later. */
export const DISRUPTION_COSTS = [
  { id: "delay", name: "a delay of about an hour", lossShare: 0.1 },
  { id: "closure", name: "a closure for some hours", lossShare: 0.35 },
  { id: "day", name: "a lost day", lossShare: 1 },
] as const;
export type CostId = (typeof DISRUPTION_COSTS)[number]["id"];

/** "a closure for some hours (35% of a place's votes that day)" */
export function costPhrase(lossShare: number): string {
  const name = DISRUPTION_COSTS.find((cost) => cost.lossShare === lossShare)?.name;
  const votes = `${lossShare === 1 ? "all" : percent(lossShare)} of a place's votes that day`;
  return name ? `${name} (${votes})` : `the loss of ${votes}`;
}

export function costSentence({ lossShare, earlyLossShare }: Costs): string {
  if (earlyLossShare !== null) {
    return `A disruption is taken to be ${costPhrase(lossShare)} on election day, and ${costPhrase(earlyLossShare)} on early days.`;
  }
  return `A disruption is taken to be ${costPhrase(lossShare)}${lossShare === 1 ? ", which is the worst case" : ""}.`;
}
