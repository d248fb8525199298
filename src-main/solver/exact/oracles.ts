import type { Deadline } from "../model/work-limit.ts";
import type { Response } from "../lp/double-oracle.ts";
import { Effort } from "../model/effort.ts";
import type { Attack, Roster, RosterEquilibrium, RosterGame } from "../lp/roster-game.ts";
import { AttackSearch } from "./attack-search.ts";
import { GuardBoard } from "./indexed-attacks.ts";
import { Leaders, TIE } from "./best-sets.ts";
import { completeGreedily, searchRosters } from "./roster-search.ts";
import { type Targets, targetsOf } from "./ranked-sites.ts";

/** The more strategies a mix holds, the more each round may add. */
const responsesFor = (mixSize: number): number => Math.ceil(10 + mixSize / 4);

/** A prime, so that successive starts are spread over the whole mix. */
const STRIDE = 7919;

/**
 * Proofs that cannot end the solve get this share of all other work. They keep a lower bound at hand, and find the
 * rosters that local search misses before the LP has been solved closely without them.
 */
const PROOF_SHARE = 0.3;

/** Both sides' best responses, by search over typed arrays. */
export class SearchOracles {
  private readonly game: RosterGame;
  private readonly targets: readonly Targets[];
  private readonly deadline: Deadline;
  private turn = 0;
  /** What the next branch and bound over rosters is expected to take. */
  private proofSteps = 100_000;
  private stepsSinceProof = 0;

  constructor(game: RosterGame, deadline: Deadline) {
    this.game = game;
    this.deadline = deadline;
    this.targets = game.reach.scenarios.map(({ rivals }) => targetsOf(rivals, game.reach.attacks));
  }

  noteWork(steps: number): void {
    this.stepsSinceProof += steps;
  }

  /** Exact, unless time runs out. */
  bestAttacks({ defences, risks }: RosterEquilibrium): Required<Response<Attack>> {
    const { reach } = this.game;
    const effort = new Effort(this.deadline);
    const search = new AttackSearch(defences, reach.siteCount, effort);
    const each = Math.ceil((2 * responsesFor(defences.length)) / this.targets.length);
    const strategies: Attack[] = [];
    let bound = 0;
    reach.scenarios.forEach(({ weight }, scenario) => {
      const leaders = new Leaders(each, risks[scenario]! + TIE);
      search.search(this.targets[scenario]!, leaders);
      for (const sites of leaders.finds) strategies.push({ scenario, sites });
      bound += weight * (effort.isSpent ? 1 : Math.min(1, leaders.bound));
    });
    this.noteWork(effort.steps);
    return { strategies, bound };
  }

  /**
   * Tries moving one guard in the rosters of the mix. It goes on to a proof now and then, and always if no roster
   * found costs less than `costThatSettles`, since then the proof may end the solve.
   */
  bestRosters(equilibrium: RosterEquilibrium, costThatSettles: number): Response<Roster> {
    const { guards } = this.game;
    const { attacks, defences, costToBeat } = equilibrium;
    const board = new GuardBoard(this.game, equilibrium);
    const total = attacks.reduce((sum, { weight }) => sum + weight, 0);
    const leaders = new Leaders(responsesFor(defences.length), total - costToBeat + TIE);
    const effort = new Effort(this.deadline);
    completeGreedily(board, guards, [], leaders);
    for (let tries = 2 * defences.length + 20; tries > 0 && effort.allows(guards * attacks.length); tries--) {
      const { strategy } = defences[(++this.turn * STRIDE) % defences.length]!;
      const moved = (this.turn + Math.floor(this.turn / defences.length)) % strategy.length;
      completeGreedily(
        board,
        guards,
        strategy.filter((_, place) => place !== moved),
        leaders,
      );
    }

    this.noteWork(board.steps);
    const isDue = total - leaders.bound >= costThatSettles;
    const budget = isDue ? Infinity : this.stepsSinceProof * PROOF_SHARE;
    if (budget < this.proofSteps) return { strategies: leaders.finds };
    const proof = new Effort(this.deadline, budget);
    searchRosters(board, guards, leaders, proof);
    this.stepsSinceProof = 0;
    this.proofSteps = proof.steps * (proof.isSpent ? 3 : 1);
    return { strategies: leaders.finds, ...(!proof.isSpent && { bound: total - leaders.bound }) };
  }
}
