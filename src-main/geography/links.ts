import type { Matching, PrecinctName } from "../import/types.ts";

/** The keys of the precincts that a precinct became, or "review" where the matcher may only suggest. */
export type Decision = readonly string[] | "review";
/** By the precinct's key. */
export type Decisions = ReadonlyMap<string, Decision>;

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

/** Today's precincts that a precinct of any election became; undefined where that is not known. */
export type Locate = (key: string) => readonly number[] | undefined;

/**
 * Where each of `from` leads among today's precincts, by its key. A decision overrules the matcher. It may name
 * precincts that another election has since replaced, and is then followed through `locateFormer`.
 */
export function linkPrecincts(
  from: readonly PrecinctName[],
  today: readonly PrecinctName[],
  matching: Matching,
  decisions: Decisions,
  locateFormer: Locate = () => undefined,
): Map<string, Link> {
  const indexOf = new Map(today.map((precinct, i) => [precinctKey(precinct), i]));
  const locate: Locate = (key) => (indexOf.has(key) ? [indexOf.get(key)!] : locateFormer(key));
  const paired = new Map(matching.pairs);
  const suggested = new Map(matching.unmatched.map(({ from: i, suggestions }) => [i, suggestions]));
  const linkOf = (key: string, i: number): Link => {
    const suggestions = suggested.get(i) ?? [];
    const decision = decisions.get(key);
    const to = indexOf.get(key) ?? paired.get(i);
    if (decision === "review")
      return { to: [], basis: "open", suggestions: to === undefined ? suggestions : [to] };
    const decided = decision?.map(locate);
    if (decided?.every((targets) => targets !== undefined)) {
      return { to: [...new Set(decided.flat())], basis: "decided", suggestions };
    }
    return to === undefined
      ? { to: [], basis: "open", suggestions }
      : { to: [to], basis: "matched", suggestions };
  };
  return new Map(from.map(precinctKey).map((key, i) => [key, linkOf(key, i)]));
}
