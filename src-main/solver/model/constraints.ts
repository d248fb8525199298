import { Refusal } from "../../refusal.ts";
import type { Constraints, Game } from "./types.ts";

/** What the constraints leave the defender to decide. */
export interface Freedom {
  /** Sites in every roster, in order. */
  readonly always: readonly number[];
  /** The other sites that may be guarded, in order. */
  readonly open: readonly number[];
  /** The guards left for `open`, and no more than it has sites. */
  readonly guards: number;
  /** The least coverage of each site in `open`. */
  readonly floor: number;
}

const UNCONSTRAINED: Constraints = { always: [], never: [], minimumCoverage: 0 };

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Refuses constraints that no plan can meet. */
export function freedomUnder(
  siteCount: number,
  guards: number,
  constraints: Constraints = UNCONSTRAINED,
  nameOf: (site: number) => string = (site) => `number ${site}`,
): Freedom {
  const always = new Set(constraints.always);
  const never = new Set(constraints.never);
  for (const site of [...always, ...never]) {
    if (!Number.isInteger(site) || site < 0 || site >= siteCount) {
      throw new Refusal(`A constraint names polling place ${site}, but they run from 0 to ${siteCount - 1}.`);
    }
    if (always.has(site) && never.has(site)) {
      throw new Refusal(`Polling place ${nameOf(site)} is set both to always and to never get a team.`);
    }
  }
  if (always.size > guards) {
    throw new Refusal(
      `${counted(always.size, "polling place")} must always get a team, which takes more than your ` +
        `${counted(guards, "team")}. Add teams, or mark fewer places.`,
    );
  }
  const open = Array.from({ length: siteCount }, (_, site) => site).filter(
    (site) => !always.has(site) && !never.has(site),
  );
  const spare = Math.min(guards - always.size, open.length);
  const needed = Math.ceil(constraints.minimumCoverage * open.length - 1e-9);
  if (needed > spare) {
    const percent = (share: number): string => `${Math.floor(share * 1e4 + 1e-6) / 100}%`;
    throw new Refusal(
      `A minimum coverage of ${percent(constraints.minimumCoverage)} at every polling place takes ` +
        `${counted(always.size + needed, "team")}. With ${guards}, it can be at most ` +
        `${percent(spare / open.length)}.`,
    );
  }
  return {
    always: [...always].sort((a, b) => a - b),
    open,
    guards: spare,
    floor: open.length > 0 ? Math.min(constraints.minimumCoverage, spare / open.length) : 0,
  };
}

/** How many guards can stay at the same open sites, while the others keep the rest at the floor. */
export function fixableGuards({ open, guards, floor }: Freedom): number {
  return floor < 1 ? Math.max(0, Math.floor((guards - floor * open.length) / (1 - floor) + 1e-9)) : guards;
}

export function freedomOf({
  sites,
  guards,
  constraints,
}: Pick<Game, "sites" | "guards" | "constraints">): Freedom {
  return freedomUnder(sites.length, guards, constraints, (site) => `"${sites[site]}"`);
}
