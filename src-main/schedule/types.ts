import type { ContestOutlook, Estimate } from "../forecast/types.ts";
import type { Exposure, Result } from "../solver/model/types.ts";

export const OBJECTIVES = ["outcome", "voters"] as const;
/** What a schedule protects: who wins, or voters regardless of how they vote. */
export type Objective = (typeof OBJECTIVES)[number];

export interface ScheduledPlace {
  readonly id: string;
  readonly name: string;
  readonly address: string;
  readonly region: string;
  readonly latitude: number | null;
  readonly longitude: number | null;
  /** Expected on one of the part's days. */
  readonly voters: number;
}

/** One solve, shared by the days that are alike. */
export interface SchedulePart {
  readonly days: readonly string[];
  readonly teams: number;
  readonly disruptions: number;
  /** In the order of the result's sites. */
  readonly places: readonly ScheduledPlace[];
  readonly result: Result;
  /** The share of each candidate's expected voters who are protected. */
  readonly fairness: readonly {
    readonly contest: string;
    readonly candidate: string;
    readonly share: number;
  }[];
  /** Expected voters who lose their polling place to the worst disruptions, with no teams and with the plan. */
  readonly votersLost: { readonly none: number; readonly plan: number };
  /** The next three are null where the solve was stopped before it reached them. */
  readonly freshRisk: Estimate | null;
  /** Of the first contest's expected result. */
  readonly exposure: Exposure | null;
  /** The upper bound with no minimum coverage; null too where none is set. */
  readonly riskWithoutMinimum: number | null;
}

export interface Schedule {
  readonly objective: Objective;
  readonly minimumCoverage: number;
  readonly outlook: readonly ContestOutlook[];
  readonly parts: readonly SchedulePart[];
  /** What a reader should know about the inputs, such as precincts with no listed polling place. */
  readonly notices: readonly string[];
}

/** A part in plain words, the same on screen, on paper and on the command line. */
export interface PartSummary {
  readonly headline: string;
  /** False where even an unprotected election is very unlikely to be changed. */
  readonly close: boolean;
  /** Sentences that say which figures are proven and which are estimates. */
  readonly details: readonly string[];
  /** Algorithm 1 and Theorem 2 in sentences. Sensitive. */
  readonly exposure: readonly string[];
  /** The plan first, then the baselines. `text` is `risk` as a percentage, rounded so that a bound stays true. */
  readonly risks: readonly { readonly label: string; readonly risk: number; readonly text: string }[];
  /** `coverage` is the mean over the region's voters. */
  readonly regions: readonly {
    readonly region: string;
    readonly places: number;
    readonly voters: number;
    readonly coverage: number;
  }[];
}
