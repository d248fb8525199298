import type { Freedom } from "../constraints.ts";
import { type Deadline, hasPassed } from "../deadline.ts";
import { loadHighs } from "../highs.ts";
import { ascending } from "../plan.ts";
import { type Rival, topSum } from "../reach.ts";
import type { Bounds } from "../types.ts";
import { sitesByLead } from "./algorithm-1.ts";
import { maximize, type Row } from "./binary-program.ts";

/** A rival, in any scenario, with the sites where the winner leads it, largest lead first. */
interface Threat extends Rival {
  readonly ranked: readonly number[];
}

/** Past this many coefficients, HiGHS would spend more than a few seconds before its first bound. */
const MOST_COEFFICIENTS = 300_000;

const threatOf = (rival: Rival): Threat => ({ ...rival, ranked: sitesByLead(rival) });

/** The shortest winning attack on unguarded sites, largest lead first, if there is one. */
function winningAttack(
  { ranked, lead, margin }: Threat,
  attacks: number,
  isGuarded: Uint8Array,
): number[] | undefined {
  const sites: number[] = [];
  let lost = 0;
  for (let rank = 0; rank < ranked.length && sites.length < attacks && lost < margin; rank++) {
    if (isGuarded[ranked[rank]!]) continue;
    sites.push(ranked[rank]!);
    lost += lead[ranked[rank]!]!;
  }
  return lost >= margin ? sites : undefined;
}

/** The fewest further guards that stop one threat: its largest open leads, until the next ones fall short. */
function guardsAgainst(
  threat: Threat,
  attacks: number,
  isGuarded: Uint8Array,
  isOpen?: Uint8Array,
): number[] | undefined {
  const { lead, margin } = threat;
  const exposed = threat.ranked.filter((site) => !isGuarded[site]);
  const leadAt = (rank: number): number => (rank < exposed.length ? lead[exposed[rank]!]! : 0);
  const added: number[] = [];
  let lost = exposed.slice(0, attacks).reduce((sum, site) => sum + lead[site]!, 0);
  for (let rank = 0, next = attacks; lost >= margin; rank++) {
    if (rank === next || rank === exposed.length) return undefined;
    if (isOpen && !isOpen[exposed[rank]!]) continue;
    added.push(exposed[rank]!);
    lost += leadAt(next++) - leadAt(rank);
  }
  return added;
}

/** Completes `start` to a roster that stops every threat, then drops the guards that turn out to be spare. */
function completeRoster(
  threats: readonly Threat[],
  attacks: number,
  start: readonly number[],
  deadline: Deadline,
  isOpen?: Uint8Array,
): number[] | undefined {
  const isGuarded = new Uint8Array(threats[0]?.lead.length ?? 0);
  const roster: number[] = [];
  const guard = (site: number): void => void (isGuarded[site] = Math.sign(roster.push(site)));
  start.forEach(guard);
  for (const threat of threats) {
    const added = guardsAgainst(threat, attacks, isGuarded, isOpen);
    if (!added) return undefined;
    added.forEach(guard);
  }
  // Per threat, the leads of its best attack. A guard is spare if its site would lift none of them to the margin.
  const bestLeads = threats.map(({ ranked, lead }) =>
    ranked
      .filter((site) => !isGuarded[site])
      .slice(0, attacks)
      .map((site) => lead[site]!),
  );
  const withSite = (site: number, index: number): number[] =>
    [...bestLeads[index]!, Math.max(0, threats[index]!.lead[site]!)].sort((a, b) => b - a).slice(0, attacks);
  const isNeeded = (site: number): boolean =>
    threats.some(({ margin }, index) => withSite(site, index).reduce((sum, lead) => sum + lead, 0) >= margin);
  return roster
    .reverse()
    .filter((site) => {
      if (isOpen?.[site] === 0 || hasPassed(deadline) || isNeeded(site)) return true;
      threats.forEach((_, index) => (bestLeads[index] = withSite(site, index)));
      return false;
    })
    .sort(ascending);
}

/** Threats, hardest first, and the guards that the hardest needs by itself. */
function rankThreats(rivals: readonly Rival[], attacks: number): { threats: Threat[]; lower: number } {
  const ranked = rivals
    .map(threatOf)
    .map((threat) => ({
      threat,
      guards: guardsAgainst(threat, attacks, new Uint8Array(threat.lead.length))!.length,
    }))
    .sort((a, b) => b.guards - a.guards);
  return { threats: ranked.map(({ threat }) => threat), lower: ranked[0]?.guards ?? 0 };
}

/**
 * A roster of `always` and at most `guards` of the `open` sites that stops every attack on these rivals, none
 * of them tied. The search is greedy, so with several rivals it may miss one.
 */
export function safeRoster(
  rivals: readonly Rival[],
  attacks: number,
  { always, open, guards }: Omit<Freedom, "floor">,
  deadline: Deadline,
): number[] | undefined {
  const total = always.length + guards;
  // Most games fail this test, which needs no sorting of sites: a rival wins by the leads just after the guards'.
  const isHopeless = ({ lead, margin }: Rival): boolean =>
    topSum(lead, total + attacks) - topSum(lead, total) >= margin;
  if (rivals.some(isHopeless)) return undefined;
  if (rivals.length === 0) return [...always];
  const isOpen = new Uint8Array(rivals[0]!.lead.length);
  for (const site of open) isOpen[site] = 1;
  const found = completeRoster(rankThreats(rivals, attacks).threats, attacks, always, deadline, isOpen);
  return found && found.length <= total ? found : undefined;
}

/**
 * The row that a winning attack of j sites gives: fewer than j of them may be left open. It is widened to as
 * many of the largest leads as leave any j of the sites a winning attack.
 */
function rowAgainst({ ranked, lead, margin }: Threat, attack: readonly number[]): Row {
  const sites = new Set(attack);
  const smallest = attack.map((site) => lead[site]!).sort(ascending);
  let lost = smallest.reduce((sum, votes) => sum + votes, 0);
  for (const site of ranked) {
    if (sites.has(site)) continue;
    if (lead[site]! < smallest.at(-1)!) {
      lost += lead[site]! - smallest.pop()!;
      if (lost < margin) break;
      smallest.push(lead[site]!);
      smallest.sort(ascending);
    }
    sites.add(site);
  }
  return {
    variables: [...sites],
    coefficients: [...sites].map(() => 1),
    least: sites.size - attack.length + 1,
  };
}

/**
 * Theorem 2: bounds on the smallest fixed roster that stops every attack on these rivals, none of them tied.
 * One rival is easy. Several are NP-hard, and are solved by adding violated attacks to a MILP.
 */
export async function theorem2(
  rivals: readonly Rival[],
  attacks: number,
  deadline: Deadline,
): Promise<Bounds> {
  const { threats, lower } = rankThreats(rivals, attacks);
  let upper = completeRoster(threats, attacks, [], deadline)!.length;
  if (upper === lower) return { lower, upper };

  const siteCount = threats[0]!.lead.length;
  let coefficients = 0;
  const violated = (isGuarded: Uint8Array): Row[] =>
    threats.flatMap((threat) => {
      const attack = coefficients < MOST_COEFFICIENTS && winningAttack(threat, attacks, isGuarded);
      const rows = attack ? [rowAgainst(threat, attack)] : [];
      coefficients += rows[0]?.variables.length ?? 0;
      return rows;
    });
  const check = (chosen: readonly boolean[]): Row[] => {
    const start = [...chosen.keys()].filter((site) => chosen[site]);
    upper = Math.min(upper, completeRoster(threats, attacks, start, deadline)!.length);
    return start.length >= upper ? [] : violated(Uint8Array.from(chosen, Number));
  };
  const program = {
    gains: new Array<number>(siteCount).fill(-1),
    rows: violated(new Uint8Array(siteCount)),
    check,
  };
  const { bound } = maximize(await loadHighs(), program, deadline);
  return { lower: Math.min(upper, Math.max(lower, Math.ceil(-bound - 1e-6))), upper };
}
