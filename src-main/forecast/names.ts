import type { Candidate } from "../import/types.ts";

const PARTY_SPELLINGS: readonly (readonly [party: string, spelling: RegExp])[] = [
  ["democratic", /^(d|dem|dems|dfl|dnl|democrat|democrats|democratic( farmer labor| npl)?)$/],
  ["republican", /^(r|rep|gop|republicans?)$/],
  ["libertarian", /^(l|lib|lbt|lbr|lpn|lpf|libertarian)$/],
  ["green", /^(g|grn|gre|green)$/],
  ["working families", /^(wor|wf|wfp|working families)$/],
];
const NO_PARTY =
  /^(|i|ind|independent|n|np|npa|non|nop|none|non ?partisan|no (affiliation|preference)|una|unaffiliated|oth|other|w|wi|wri|write ?ins?|n a|na)$/;

/** "Oak (D)", "DEM Oak", "Oak - Republican". A bare "D" or "Green" may well be part of the name. */
const PARTY_IN_NAME =
  /[([]([^)\]]*)[)\]]|\b(DEM|REP|GOP|DFL|LIB|LBT|GRN|Democratic|Democrat|Republican|Libertarian|DEMOCRATIC|DEMOCRAT|REPUBLICAN|LIBERTARIAN)\b/g;

const words = (text: string): string[] =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** A fusion candidate lists several parties. */
const partyLabels = (text: string): string[] =>
  text.split(/(?<!\bn)\/|[,;+&|]/i).map((label) =>
    words(label)
      .filter((word) => word !== "party" && word !== "the")
      .join(" "),
  );

const knownParty = (label: string): string | undefined =>
  PARTY_SPELLINGS.find(([, spelling]) => spelling.test(label))?.[0];

/** The candidate's parties, each in one spelling, as the file orders them. */
export function partiesOf(candidate: Candidate): string[] {
  const stated = partyLabels(candidate.party ?? "").filter((label) => !NO_PARTY.test(label));
  if (stated.length > 0) return stated.map((label) => knownParty(label) ?? label);
  return [...candidate.name.matchAll(PARTY_IN_NAME)]
    .flatMap((match) => partyLabels(match[1] ?? match[2] ?? ""))
    .flatMap((label) => knownParty(label) ?? []);
}

export const nameWords = (candidate: Candidate): string[] =>
  words(candidate.name.replace(PARTY_IN_NAME, " "));

/** From 0 (different people) to 3 (the same words). Word order and middle initials do not matter. */
export function nameLikeness(a: readonly string[], b: readonly string[]): number {
  const shared = a.filter((word) => b.includes(word));
  const fullWords = shared.filter((word) => word.length > 2).length;
  if (shared.length === 0) return 0;
  if (shared.length === a.length && shared.length === b.length) return 3;
  if (fullWords > 0 && shared.length === Math.min(a.length, b.length)) return 2;
  return fullWords > 1 ? 1 : 0;
}
