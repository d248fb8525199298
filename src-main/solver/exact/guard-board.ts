import { type RosterEquilibrium, type RosterGame, sitePrices } from "../roster-game.ts";
import { outcomesOf } from "./outcomes.ts";

/**
 * A mix of attacks, indexed so that moving one guard costs only the attacks on its site. Sites are numbered as
 * posts: those that are worth guarding come first. A roster's worth is the weight that it stops plus its prices.
 */
export class GuardBoard {
  /** The site of each post that may be guarded. */
  readonly sites: readonly number[];
  readonly postOf: ReadonlyMap<number, number>;
  /** The empty roster's worth, and what each post adds to it. The last gain is a dump for unguardable sites. */
  readonly emptyWorth: number;
  readonly emptyGains: Float64Array;
  /** At `post * sites.length + other`: the most that guarding one ever adds to the other's gain. */
  readonly synergy: Float64Array;

  /** The work done so far. */
  steps = 0;

  private readonly weights: Float64Array;
  /** Per attack, its place in `stops` plus the mask of its guarded sites. */
  private readonly states: Int32Array;
  private readonly stops: Int8Array;
  private readonly width: number;
  /** At `attack * width + slot`, up to the attack's size. */
  private readonly posts: Int32Array;
  private readonly sizes: Int32Array;
  /** Per post, `attack * 16 + slot` for each attack on it. */
  private readonly attacksAt: Int32Array[];

  constructor(game: RosterGame, equilibrium: RosterEquilibrium) {
    const { attacks } = equilibrium;
    const prices = sitePrices(game, equilibrium);
    const attacked = new Set(attacks.flatMap(({ strategy }) => strategy.sites));
    this.sites = game.open.filter((site) => attacked.has(site) || prices[site]! > 0);
    this.postOf = new Map(this.sites.map((site, post) => [site, post]));
    const count = this.sites.length;

    this.width = attacks.reduce((most, { strategy }) => Math.max(most, strategy.sites.length), 0);
    this.weights = Float64Array.from(attacks, ({ weight }) => weight);
    this.sizes = Int32Array.from(attacks, ({ strategy }) => strategy.sites.length);
    this.states = Int32Array.from(attacks, (_, attack) => attack << this.width);
    this.stops = new Int8Array(attacks.length << this.width);
    this.posts = new Int32Array(attacks.length * this.width);
    this.synergy = new Float64Array(count * count);
    this.emptyGains = Float64Array.from([...this.sites.map((site) => prices[site]!), 0]);

    const attacksAt: number[][] = this.sites.map(() => []);
    let emptyWorth = 0;
    attacks.forEach(({ strategy, weight }, attack) => {
      const { stops, synergy } = outcomesOf(strategy, game.reach.scenarios[strategy.scenario]!.rivals);
      const posts = strategy.sites.map((site) => this.postOf.get(site) ?? count);
      this.stops.set(stops, attack << this.width);
      this.posts.set(posts, attack * this.width);
      emptyWorth += weight * stops[0]!;
      posts.forEach((post, slot) => {
        if (post === count) return;
        attacksAt[post]!.push(attack * 16 + slot);
        this.emptyGains[post]! += weight * (stops[1 << slot]! - stops[0]!);
        posts.forEach((other, otherSlot) => {
          if (other < count)
            this.synergy[post * count + other]! += weight * synergy[slot * posts.length + otherSlot]!;
        });
      });
    });
    this.emptyWorth = emptyWorth;
    this.attacksAt = attacksAt.map((entries) => Int32Array.from(entries));
  }

  /**
   * Guards a post, or leaves it, and updates `gains`: for each other post, the worth with it less the worth
   * without it. Returns the steps that it took.
   */
  toggle(post: number, gains: Float64Array): number {
    const { states, stops, posts, width, weights, sizes } = this;
    const entries = this.attacksAt[post]!;
    for (let i = 0; i < entries.length; i++) {
      const attack = entries[i]! >> 4;
      const slot = entries[i]! & 15;
      const before = states[attack]!;
      const after = (states[attack] = before ^ (1 << slot));
      const size = sizes[attack]!;
      const weight = weights[attack]!;
      for (let other = 0; other < size; other++) {
        const bit = 1 << other;
        const change =
          stops[after | bit]! - stops[after & ~bit]! - stops[before | bit]! + stops[before & ~bit]!;
        gains[posts[attack * width + other]!]! += change * weight;
      }
    }
    this.steps += entries.length * width;
    return entries.length * width;
  }

  /** Undoes a `toggle`, for a caller that kept its own copy of the gains. */
  restore(post: number): void {
    const entries = this.attacksAt[post]!;
    for (let i = 0; i < entries.length; i++) this.states[entries[i]! >> 4]! ^= 1 << (entries[i]! & 15);
  }
}
