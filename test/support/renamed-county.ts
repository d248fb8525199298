// An invented county in two elections, for tests and benchmarks of matching.
import { createHash } from "node:crypto";
import type { MatchPrecinct } from "../../src-main/import/match/types.ts";

export interface InventedPrecinct {
  readonly town: string;
  /** Within its town, from 1. */
  readonly number: number;
  /** Within the county, from 0. */
  readonly at: number;
  readonly before: readonly number[];
  readonly after: readonly number[];
}

const STARTS =
  "Alder Birch Cedar Dover Elm Fern Glen Hazel Iron Juniper Kings Larch Maple Nettle Otter Pine Quarry Rowan Stone Thorn".split(
    " ",
  );
const ENDS = "field ridge brook mont haven bury wick dale stead hurst".split(" ");

function townName(index: number): string {
  const own = `${STARTS[index % STARTS.length]}${ENDS[Math.floor(index / STARTS.length) % ENDS.length]}`;
  const more = Math.floor(index / (STARTS.length * ENDS.length));
  return more > 0 ? `${own} ${townName(more - 1)}` : own;
}

/** In the second election, turnout is a quarter higher, and the candidates are listed the other way round. */
export function inventedCounty(size: number, seed = "county", townSize = 6): InventedPrecinct[] {
  return Array.from({ length: size }, (_, at) => {
    const bytes = createHash("sha256").update(`${seed} ${at}`).digest();
    const uniform = (index: number): number => bytes.readUInt16BE(2 * index) / 65536;
    const tally = (voters: number, share: number): number[] =>
      [share, 1 - share].map((part) => Math.round(voters * part));
    const [voters, share] = [300 * 4 ** uniform(0), 0.2 + 0.6 * uniform(1)];
    return {
      town: townName(Math.floor(at / townSize)),
      number: (at % townSize) + 1,
      at,
      before: tally(voters, share),
      after: tally(
        voters * (1.25 + 0.12 * (uniform(2) - uniform(3))),
        1.03 - share + 0.04 * (uniform(4) - uniform(5)),
      ),
    };
  });
}

export type NameStyle = (precinct: InventedPrecinct) => string;

export const plainName: NameStyle = ({ town, number }) => `${town} ${number}`;

export function election(
  county: readonly InventedPrecinct[],
  which: "before" | "after" | "no votes",
  style: NameStyle = plainName,
): MatchPrecinct[] {
  return county.map((precinct) => ({
    name: style(precinct),
    county: null,
    ...(which === "no votes" ? {} : { votes: precinct[which] }),
  }));
}

/** In OpenElections' layout. */
export function electionCsv(
  precincts: readonly MatchPrecinct[],
  candidates = ["Oak ticket", "Pine ticket"],
): string {
  const rows = precincts.flatMap(({ name, votes = [] }) =>
    votes.map((count, at) => `Testing,"${name}",Mayor,${candidates[at]},${count}`),
  );
  return ["county,precinct,office,candidate,votes", ...rows, ""].join("\n");
}

/**
 * Between its two elections, its first `renamed` precincts were given serial numbers for names, the next was split in
 * two, and the last grew threefold under its old name.
 */
export function redrawnCounty(size: number, renamed: number): { older: string; newer: string } {
  const county = inventedCounty(size);
  const part = (precinct: MatchPrecinct, name: string, factor: number): MatchPrecinct => ({
    ...precinct,
    name,
    votes: precinct.votes!.map((count) => Math.round(count * factor)),
  });
  const newer = election(county, "after").flatMap((precinct, at) => {
    if (at < renamed) return part(precinct, String(7001 + at), 1);
    if (at === renamed)
      return [part(precinct, `${precinct.name}A`, 0.55), part(precinct, `${precinct.name}B`, 0.45)];
    return part(precinct, precinct.name, at === size - 1 ? 3 : 1);
  });
  return {
    older: electionCsv(election(county, "before")),
    newer: electionCsv(newer, ["Fir ticket", "Elm ticket"]),
  };
}
