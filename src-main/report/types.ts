import type { Schedule } from "../schedule/types.ts";
import type { ContestWording } from "../schedule/wording.ts";

export const PAPERS = ["letter", "a4"] as const;
export type Paper = (typeof PAPERS)[number];

/** What every page carries. */
export interface Frame {
  readonly election: string;
  readonly jurisdiction: string;
  /** YYYY-MM-DD */
  readonly printedOn: string;
  readonly version: string;
  readonly demo: boolean;
  readonly paper: Paper;
}

export interface ScheduleContent {
  readonly schedule: Schedule;
  readonly wordings: readonly ContestWording[];
  readonly scheduleHash: string;
  /** An input has changed since the schedule was computed. */
  readonly outOfDate: boolean;
}

export interface Posting {
  readonly team: string;
  /** The office's name for the kind of resource. */
  readonly kind: string;
  readonly contact: string;
  readonly place: string;
  readonly address: string;
  readonly region: string;
}

/** One day's deployment as it now stands. */
export interface DayContent {
  readonly day: string;
  readonly scheduleHash: string;
  readonly commitment: string;
  /** An input has changed since the schedule that it was drawn from was computed. */
  readonly outOfDate?: boolean;
  readonly postings: readonly Posting[];
}

/** Times are ISO 8601, in UTC. */
export interface DrawHistory {
  readonly day: string;
  readonly drawnAt: string;
  readonly operator: string;
  readonly source: "system" | "dice";
  readonly scheduleHash: string;
  readonly commitment: string;
  /** Why this draw replaced an earlier one; null for a day's first. */
  readonly redrawReason: string | null;
  readonly replaced: boolean;
  /** Null until the draw is revealed. */
  readonly revealed: { readonly daySeed: string; readonly salt: string } | null;
  /** Empty until the draw is revealed. */
  readonly changes: readonly { readonly at: string; readonly operator: string; readonly text: string }[];
}

export interface AfterElectionContent {
  readonly scheduleHash: string;
  readonly draws: readonly DrawHistory[];
  readonly inputs: readonly { readonly fileName: string; readonly sha256: string; readonly at: string }[];
  readonly log: { readonly entries: number; readonly lastHash: string };
}

export type Section =
  | ({ readonly kind: "briefing" | "schedule" } & ScheduleContent)
  | ({ readonly kind: "dispatch" | "team-sheets" } & DayContent)
  | ({ readonly kind: "after-election" } & AfterElectionContent);

export type Cell = string | number | null;

export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}
