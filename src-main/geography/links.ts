import type { Matching, PrecinctName } from "../import/types.ts";

/** The user's decisions: a precinct's key to the keys of today's precincts that it became. */
export type Decisions = ReadonlyMap<string, readonly string[]>;

export interface Link {
  /** Indexes of today's precincts. */
  readonly to: readonly number[];
  readonly basis: "matched" | "decided" | "open";
  readonly suggestions: readonly number[];
}

export function precinctKey({ county, name }: PrecinctName): string {
  return JSON.stringify([county ?? "", name]);
}

/** Each precinct once, in order of first appearance. */
export function distinctPrecincts(precincts: readonly PrecinctName[]): PrecinctName[] {
  return [
    ...new Map(
      precincts.map(({ name, county }) => [precinctKey({ name, county }), { name, county }]),
    ).values(),
  ];
}

/** Names precincts for people: with the county only where there are several. */
export function precinctLabeller(all: readonly PrecinctName[]): (precinct: PrecinctName) => string {
  const severalCounties = new Set(all.map((precinct) => precinct.county)).size > 1;
  return ({ name, county }) => (severalCounties && county ? `${name} (${county})` : name);
}

/** Where each of `from` leads among today's precincts, by its key. A decision overrules the matcher. */
export function linkPrecincts(
  from: readonly PrecinctName[],
  today: readonly PrecinctName[],
  matching: Matching,
  decisions: Decisions,
): Map<string, Link> {
  const indexOf = new Map(today.map((precinct, i) => [precinctKey(precinct), i]));
  const paired = new Map(matching.pairs);
  const suggested = new Map(matching.unmatched.map(({ from: i, suggestions }) => [i, suggestions]));
  const linkOf = (key: string, i: number): Link => {
    const suggestions = suggested.get(i) ?? [];
    const decided = decisions.get(key)?.map((target) => indexOf.get(target));
    // A decision about precincts that a newer election has replaced no longer applies.
    if (decided?.every((to) => to !== undefined)) return { to: decided, basis: "decided", suggestions };
    const to = indexOf.get(key) ?? paired.get(i);
    return to === undefined
      ? { to: [], basis: "open", suggestions }
      : { to: [to], basis: "matched", suggestions };
  };
  return new Map(from.map(precinctKey).map((key, i) => [key, linkOf(key, i)]));
}
