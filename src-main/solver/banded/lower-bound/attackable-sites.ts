import { type Cut, cutOf, type CutTemplate } from "./cut.ts";
import type { WorkLimit } from "../../model/work-limit.ts";
import type { RivalLeads } from "../rivals.ts";

/** Sites to attack: for each lead, largest first, `choices` sites that lead by as much. */
export interface Pool {
  readonly votes: readonly number[];
  readonly sites: readonly number[];
}

export interface RankedLeads extends RivalLeads {
  /** The sites with a positive lead, largest first. */
  readonly byLead: Int32Array;
}

/** One rival's sites as the attacker sees them under some coverage. */
export class AttackableSites {
  readonly margin: number;
  readonly #choices: number;
  readonly #workLimit: WorkLimit;
  // By falling lead, the sites that few others beat in both lead and coverage.
  readonly #sites: number[] = [];
  readonly #leads: number[] = [];
  readonly #coverage: number[] = [];

  /** The attacker will want up to `room` sites, each drawn from `choices`, so that guards cannot follow it. */
  constructor(
    { margin, lead, byLead }: RankedLeads,
    coverage: Float64Array,
    room: number,
    choices: number,
    workLimit: WorkLimit,
  ) {
    this.margin = margin;
    this.#choices = choices;
    this.#workLimit = workLimit;
    const lowest = new Heap((place) => -this.#coverage[place]!);
    for (const site of byLead) {
      if (lowest.size === room * choices) {
        if (coverage[site]! >= this.#coverage[lowest.first]! - 1e-4) continue;
        lowest.pop();
      }
      this.#sites.push(site);
      this.#leads.push(lead[site]!);
      lowest.push(this.#coverage.push(coverage[site]!) - 1);
    }
    workLimit.spend(4 * byLead.length + 100 * this.#sites.length);
  }

  /** The sites that do most for an attacker who expects to be stopped with chance `caution`. */
  pool(wanted: number, caution: number): Pool {
    const { margin } = this;
    const leads = this.#leads;
    const choices = this.#choices;
    const count = Math.min(wanted, Math.floor(leads.length / choices));
    const worth = new Float64Array(leads.length);
    // The last term breaks ties, towards the larger lead.
    leads.forEach(
      (lead, place) =>
        (worth[place] = Math.min(1, lead / margin) * (caution - this.#coverage[place]!) - 1e-12 * place),
    );
    const least = worth.slice().sort()[leads.length - count * choices] ?? Infinity;
    const places = [...leads.keys()].filter((place) => worth[place]! >= least).slice(0, count * choices);
    this.#workLimit.spend(120 * leads.length);
    return {
      votes: Array.from({ length: count }, (_, slot) => leads[places[(slot + 1) * choices - 1]!]!),
      sites: places.map((place) => this.#sites[place]!),
    };
  }

  /** The template on the least covered sites that lead by enough, if there are enough of them. */
  place(template: CutTemplate): Cut | undefined {
    const { margin } = this;
    const leads = this.#leads;
    const choices = this.#choices;
    const sites: number[] = [];
    const unused = new Heap((place) => this.#coverage[place]!);
    let next = 0;
    for (const least of template.leads) {
      while (next < leads.length && leads[next]! / margin >= least) unused.push(next++);
      if (unused.size < choices) break;
      for (let choice = 0; choice < choices; choice++) sites.push(this.#sites[unused.pop()]!);
    }
    this.#workLimit.spend(300 + 30 * next + 80 * sites.length);
    return sites.length === template.leads.length * choices ? cutOf(template, sites) : undefined;
  }
}

/** A binary heap whose first item has the least key. */
class Heap {
  readonly #items: number[] = [];
  readonly #keyOf: (item: number) => number;

  constructor(keyOf: (item: number) => number) {
    this.#keyOf = keyOf;
  }

  get size(): number {
    return this.#items.length;
  }

  get first(): number {
    return this.#items[0]!;
  }

  push(item: number): void {
    const items = this.#items;
    const keyOf = this.#keyOf;
    let at = items.length;
    for (; at > 0 && keyOf(items[(at - 1) >> 1]!) > keyOf(item); at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1]!;
    items[at] = item;
  }

  pop(): number {
    const { first } = this;
    const items = this.#items;
    const keyOf = this.#keyOf;
    const last = items.pop()!;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && keyOf(items[child + 1]!) < keyOf(items[child]!)) child++;
      if (keyOf(items[child]!) >= keyOf(last)) break;
      items[at] = items[child]!;
    }
    if (items.length > 0) items[at] = last;
    return first;
  }
}
