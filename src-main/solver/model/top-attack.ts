/** One rival's leads on one day. */
export interface DayLeads {
  /** The winner's votes less the rival's, per site. */
  readonly lead: Float64Array;
  /** The sites where that is positive, largest first. */
  readonly ranked: Int32Array;
}

/** A rival over a list of days. */
export interface RivalByDay {
  readonly margin: number;
  readonly days: readonly DayLeads[];
}

/** A day that stands for `copies` like days, each with at most `attacks` attacks. */
export interface DayLimit {
  readonly attacks: number;
  readonly copies: number;
}

/** Above the most sites in a game. A whole lead times this is still exact in a double. */
const SITE_SPAN = 2 ** 17;

export function dayLeadsOf(lead: Float64Array): DayLeads {
  // Sorting plain numbers is several times quicker than sorting with a comparison.
  const keys = new Float64Array(lead.length);
  let count = 0;
  for (let site = 0; site < lead.length; site++) {
    if (lead[site]! > 0) keys[count++] = site - lead[site]! * SITE_SPAN;
  }
  const sorted = keys.subarray(0, count).sort();
  const ranked = new Int32Array(count);
  for (let rank = 0; rank < count; rank++) {
    ranked[rank] = sorted[rank]! - Math.floor(sorted[rank]! / SITE_SPAN) * SITE_SPAN;
  }
  return { lead, ranked };
}

/** A day's best sites, best first. It holds one more than the day allows, to know the runner-up. */
interface Shortlist {
  readonly sites: Int32Array;
  readonly scores: Float64Array;
  length: number;
  /** The attacks made on them, over all the day's copies. */
  taken: number;
}

/** Finds the attack whose sites have the largest total score, within each day's limit and the total. */
export class TopAttack {
  /** Of the last `find`. */
  work = 0;
  readonly #days: readonly DayLimit[];
  readonly #attacks: number;
  readonly #lists: readonly Shortlist[];
  /** Where the total limit binds: the lowest score taken, and the highest that only that limit kept out. */
  #lowestTaken = 0;
  #highestLeft = 0;

  constructor(days: readonly DayLimit[], attacks: number) {
    this.#days = days;
    this.#attacks = attacks;
    this.#lists = days.map((day) => ({
      sites: new Int32Array(day.attacks + 1),
      scores: new Float64Array(day.attacks + 1),
      length: 0,
      taken: 0,
    }));
  }

  /** Returns the total. A site's score must be no more than its lead, which lets the search stop early. */
  find(rival: RivalByDay, score: (day: number, site: number, lead: number) => number): number {
    let wanted = 0;
    this.work = 100;
    this.#lists.forEach((list, day) => {
      const { lead, ranked } = rival.days[day]!;
      const { sites, scores } = list;
      let [length, bar, rank] = [0, 0, 0];
      for (; rank < ranked.length && lead[ranked[rank]!]! > bar; rank++) {
        const site = ranked[rank]!;
        const value = score(day, site, lead[site]!);
        if (value <= bar) continue;
        let place = length < sites.length ? length++ : length - 1;
        for (; place > 0 && scores[place - 1]! < value; place--) {
          sites[place] = sites[place - 1]!;
          scores[place] = scores[place - 1]!;
        }
        sites[place] = site;
        scores[place] = value;
        if (length === sites.length) bar = scores[length - 1]!;
      }
      list.length = length;
      wanted += list.taken = this.#roomOn(day);
      this.work += 50 + 12 * rank;
    });
    this.#lowestTaken = this.#highestLeft = 0;
    if (wanted > this.#attacks) this.#shareTotal();
    let total = 0;
    this.forEach((_day, _site, times, value) => (total += times * value));
    return total;
  }

  /** Visits the attack last found. A site is attacked on `times` of its day's copies. */
  forEach(visit: (day: number, site: number, times: number, score: number) => void): void {
    this.#lists.forEach(({ sites, scores, taken }, day) => {
      const { copies } = this.#days[day]!;
      for (let place = 0; place * copies < taken; place++) {
        visit(day, sites[place]!, Math.min(copies, taken - place * copies), scores[place]!);
      }
    });
  }

  /** The score of what the attack would take in place of one of its sites on this day. */
  runnerUp(day: number): number {
    const { scores, length, taken } = this.#lists[day]!;
    const next = Math.ceil(taken / this.#days[day]!.copies);
    return Math.max(this.#highestLeft, next < length ? scores[next]! : 0);
  }

  /** The score that a site on this day must pass to enter the attack. */
  scoreToEnter(day: number): number {
    const { attacks, copies } = this.#days[day]!;
    const { scores, taken } = this.#lists[day]!;
    if (taken < attacks * copies) return this.#lowestTaken;
    return attacks > 0 ? scores[attacks - 1]! : Infinity;
  }

  #roomOn(day: number): number {
    const { attacks, copies } = this.#days[day]!;
    return copies * Math.min(attacks, this.#lists[day]!.length);
  }

  #shareTotal(): void {
    for (const list of this.#lists) list.taken = 0;
    for (let left = this.#attacks; ;) {
      let [best, highest] = [0, 0];
      this.#lists.forEach(({ scores, taken }, day) => {
        const next = taken < this.#roomOn(day) ? scores[Math.floor(taken / this.#days[day]!.copies)]! : 0;
        if (next > highest) [best, highest] = [day, next];
      });
      this.work += 10 * this.#lists.length;
      this.#highestLeft = highest;
      if (left === 0) return;
      const times = Math.min(left, this.#days[best]!.copies);
      this.#lists[best]!.taken += times;
      this.#lowestTaken = highest;
      left -= times;
    }
  }
}
