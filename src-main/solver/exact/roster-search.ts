import type { Effort } from "../model/effort.ts";
import { ascending } from "../model/plan.ts";
import type { Roster } from "../lp/roster-game.ts";
import type { GuardBoard } from "./indexed-attacks.ts";
import { type Leaders, TIE } from "./best-sets.ts";

const rosterOf = (board: GuardBoard, posts: readonly number[]): Roster =>
  posts.map((post) => board.sites[post]!).sort(ascending);

/** Adds the best guards to `start`, one at a time, and offers `leaders` the roster. */
export function completeGreedily(board: GuardBoard, guards: number, start: Roster, leaders: Leaders): void {
  const gains = board.emptyGains.slice();
  const held: number[] = [];
  let worth = board.emptyWorth;
  const take = (post: number): void => {
    worth += gains[post]!;
    // After the last guard the gains are not needed.
    if (held.push(post) < guards) board.guard(post, gains);
    gains[post] = -Infinity;
  };
  for (const site of start) if (board.postOf.has(site)) take(board.postOf.get(site)!);
  while (held.length < Math.min(guards, board.sites.length)) {
    let best = 0;
    for (let post = 1; post < board.sites.length; post++) if (gains[post]! > gains[best]!) best = post;
    // A guard that gains nothing against this mix may well against the next, so it is placed too.
    if (gains[best]! < -TIE) break;
    take(best);
  }
  for (const post of held.slice(0, guards - 1)) board.unguard(post);
  if (worth > leaders.bar) leaders.add(rosterOf(board, held), worth);
}

/** Per post and number of other guards, the most synergy that it can have with them, halved to count it once. */
function synergyCaps({ sites, synergy }: GuardBoard, guards: number): Float64Array[] {
  const caps = Array.from({ length: guards }, () => new Float64Array(sites.length));
  for (let post = 0; post < sites.length; post++) {
    const row = synergy.slice(post * sites.length, (post + 1) * sites.length).sort();
    for (let others = 1; others < guards; others++) {
      caps[others]![post] = caps[others - 1]![post]! + row[row.length - others]! / 2;
    }
  }
  return caps;
}

/**
 * Branch and bound: offers `leaders` rosters, scored by worth. Unless effort runs out, the best is among them.
 * A set of further guards adds at most its gains plus the synergy of its pairs.
 */
export function searchRosters(board: GuardBoard, mostGuards: number, leaders: Leaders, effort: Effort): void {
  const count = board.sites.length;
  const guards = Math.min(mostGuards, count);
  const { synergy } = board;
  const caps = synergyCaps(board, guards);
  const levels = Array.from({ length: guards + 1 }, () => ({
    gains: board.emptyGains.slice(),
    order: Int32Array.from(board.sites.keys()),
    promise: new Float64Array(count),
  }));
  const held: number[] = [];

  /** Adds guards from the first `size` posts of this depth's order. */
  const extend = (depth: number, size: number, worth: number): void => {
    const left = guards - depth;
    const { gains, order, promise } = levels[depth]!;
    if (worth > leaders.bar) leaders.add(rosterOf(board, held), worth);
    if (left === 0) return;

    const cap = caps[left - 1]!;
    for (let i = 0; i < size; i++) {
      const post = order[i]!;
      const value = Math.max(0, gains[post]! + cap[post]!);
      let place = i;
      for (; place > 0 && promise[place - 1]! < value; place--) {
        promise[place] = promise[place - 1]!;
        order[place] = order[place - 1]!;
      }
      promise[place] = value;
      order[place] = post;
    }

    const next = levels[depth + 1]!;
    for (let i = 0; i < size; i++) {
      let bound = worth;
      for (let j = i; j < Math.min(size, i + left); j++) bound += promise[j]!;
      if (bound <= leaders.bar) return;
      const post = order[i]!;
      const worthWith = worth + gains[post]!;

      // Posts too weak to complete a better roster are left out of the branch.
      let kept = 0;
      if (left === 2) {
        for (let j = i + 1; j < size; j++) {
          const other = order[j]!;
          if (worthWith + gains[other]! + synergy[post * count + other]! > leaders.bar)
            next.order[kept++] = other;
        }
      } else if (left > 2) {
        const allButLast = bound - (i + left <= size ? promise[i + left - 1]! : 0);
        for (let j = i + 1; j < size && allButLast + promise[j]! > leaders.bar; j++)
          next.order[kept++] = order[j]!;
      }

      held.push(post);
      if (kept > 0) {
        next.gains.set(gains);
        if (effort.allows(board.guard(post, next.gains) + 4 * size)) extend(depth + 1, kept, worthWith);
        board.unguard(post);
      } else if (worthWith > leaders.bar) leaders.add(rosterOf(board, held), worthWith);
      held.pop();
      if (effort.isSpent) return;
    }
  };
  extend(0, count, board.emptyWorth);
}
