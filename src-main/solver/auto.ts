import { solveBanded } from "./banded/engine.ts";
import type { Engine } from "./engine.ts";
import { solveExact } from "./exact/engine.ts";
import { MOST_TABLED_SITES } from "./exact/outcomes.ts";
import { rosterGameOf, sitesWorthAttacking } from "./roster-game.ts";
import { binomial } from "./subsets.ts";
import type { Game } from "./types.ts";

/** An engine's turn. It ends early if the bounds meet. */
export interface Stage {
  readonly name: string;
  readonly engine: Engine;
  /** Its share of the time that is left. */
  readonly share: number;
}

const exact = (share: number): Stage => ({ name: "exact", engine: solveExact, share });
const banded = (share: number): Stage => ({ name: "banded", engine: solveBanded, share });

/** The stages of `auto`, from the number of rosters and attacks on sites that matter. */
export function autoStages(whole: Game): Stage[] {
  const { reach, guards } = rosterGameOf(whole);
  const posts = new Set<number>();
  let attackCount = 0;
  for (const { rivals } of reach.scenarios) {
    const sites = sitesWorthAttacking(rivals, reach.attacks);
    for (const site of sites) posts.add(site);
    if (Math.min(reach.attacks, sites.length) > MOST_TABLED_SITES) return [banded(1)];
    attackCount = Math.max(attackCount, binomial(sites.length, Math.min(reach.attacks, sites.length >> 1)));
  }
  const rosterCount = binomial(posts.size, Math.min(guards, posts.size >> 1));
  if (attackCount <= 1e6 && rosterCount <= 1e8) return [exact(0.85), banded(1)];
  return [banded(1)];
}
