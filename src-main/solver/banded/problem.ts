import type { Freedom } from "../model/constraints.ts";
import type { Reach } from "../model/reach.ts";
import { combinedRival, type RivalLeads } from "./rivals.ts";

interface Case {
  /** These add up to 1. */
  readonly weight: number;
  /** With leads below 0 raised to 0, which only helps the attacker, and keeps bounds true if guards are added. */
  readonly rivals: readonly RivalLeads[];
  /** The rivals as one. */
  readonly combined: RivalLeads;
}

/** The scenarios in reach, and what the defender is free to do. Sites that are always guarded have no lead. */
export interface Problem extends Freedom {
  readonly siteCount: number;
  readonly attacks: number;
  readonly cases: readonly Case[];
}

export function problemOf({ scenarios, siteCount, attacks }: Reach, freedom: Freedom): Problem {
  const cases = scenarios.map(({ weight, rivals: signed }) => {
    const rivals = signed.map(({ margin, lead }) => ({
      margin,
      lead: lead.map((votes) => Math.max(0, votes)),
    }));
    return { weight, rivals, combined: combinedRival(rivals) };
  });
  return { ...freedom, siteCount, attacks, cases };
}
