import type { Freedom } from "../constraints.ts";
import type { Threat } from "./threat.ts";

export interface Case {
  /** These add up to 1. */
  readonly weight: number;
  /** With leads below 0 raised to 0, which only helps the attacker, and keeps bounds true if guards are added. */
  readonly rivals: readonly Threat[];
  /** The rivals as one. */
  readonly threat: Threat;
}

/** The scenarios in reach, and what the defender is free to do. Sites that are always guarded have no lead. */
export interface Problem extends Freedom {
  readonly siteCount: number;
  readonly attacks: number;
  readonly cases: readonly Case[];
}
