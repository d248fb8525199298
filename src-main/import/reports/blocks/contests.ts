import { cached, groupBy, maxBy } from "../../collections.ts";
import { runsOf } from "../page.ts";
import { type Block, namesIn, rowsOf } from "./blocks.ts";

/** The blocks of one contest, no two of which are in one precinct. */
export interface Race {
  readonly office: string;
  /** Tells it from others with the same title; empty where there are none. */
  readonly district: string;
  readonly blocks: readonly Block[];
  /** Whether it repeats another's title and candidates in the same precinct. */
  readonly isRepeat: boolean;
}

const ANSWER = /^\(?(yes|no|for|against|approved?|reject(ed)?)\b/i;
const NOT_ON_BALLOT = /^write.?in|\(w\)$|^no (candidate|nomination|petition)/i;

/** The names printed on the ballot, in a fixed order. Those written in differ from one precinct to the next. */
export const ballotOf = (block: Block): string[] =>
  namesIn(rowsOf(block))
    .filter((name) => !NOT_ON_BALLOT.test(name))
    .sort();

const hasPeople = (block: Block): boolean => ballotOf(block).some((name) => !ANSWER.test(name));

/**
 * Where a precinct's first contest comes again, a part of the report has begun that has no name of its own: the
 * county's summary. If it is anything else, it will fail its check as a total.
 */
function withSummaryUnnamed(blocks: readonly Block[]): Block[] {
  return runsOf(blocks, (a, b) => a.precinct === b.precinct).flatMap((own) => {
    const first = own.find((block) => block.office !== "" && hasPeople(block));
    const isAgain = (block: Block): boolean =>
      block !== first && block.office === first?.office && ballotOf(block).join() === ballotOf(first).join();
    const again = own.findIndex(isAgain);
    const start = own[again - 1]?.office === "" ? again - 1 : again;
    return own.map((block, at) => (again >= 0 && at >= start ? { ...block, precinct: null } : block));
  });
}

/** Stray text may have joined a title in a few precincts. The same candidates under the title's usual form are the same contest. */
function withUsualTitles(blocks: readonly Block[]): Block[] {
  const usual = new Map<Block, string>();
  for (const same of groupBy(blocks.filter(hasPeople), (block) => ballotOf(block).join()).values()) {
    const [office = "", common = []] =
      maxBy(
        groupBy(same, (block) => block.office),
        ([, some]) => some.length,
      ) ?? [];
    const precincts = new Set(common.map(({ precinct }) => precinct));
    for (const block of same) {
      const isAlike = block.office.endsWith(office) || office.endsWith(block.office);
      const isStray = ballotOf(block).length > 1 && common.length > same.length / 2;
      const isVariant = office !== "" && (isAlike || isStray);
      if (isVariant && !precincts.has(block.precinct)) usual.set(block, office);
    }
  }
  return blocks.map((block) => ({ ...block, office: usual.get(block) ?? block.office }));
}

/** Each town's mayor, or each party's primary, may have the same title. Blocks are one contest where they share a candidate. */
function separate(blocks: readonly [Block, ...Block[]]): Race[] {
  const races: Map<string | null, Block>[] = [];
  const byName = new Map<string, Set<Map<string | null, Block>>>();
  const repeats = new Set<unknown>();
  for (const block of blocks) {
    const ballot = ballotOf(block);
    const known = (ballot.length > 0 ? ballot : [""]).map((name) => cached(byName, name, () => new Set()));
    const earlier = known.flatMap((some) => [...some]);
    const race = earlier.find((each) => !each.has(block.precinct)) ?? new Map<string | null, Block>();
    if (race.size === 0) races.push(race);
    const isSame = (other: Block | undefined): boolean =>
      other !== undefined && ballotOf(other).join() === ballot.join();
    if (race.size === 0 && hasPeople(block) && earlier.some((each) => isSame(each.get(block.precinct))))
      repeats.add(race);
    race.set(block.precinct, block);
    for (const some of known) some.add(race);
  }
  const times = new Map<string, number>();
  return races.map((race) => {
    const [first = blocks[0]] = race.values();
    const label = ballotOf(first).slice(0, 2).join(" and ") || (first.precinct ?? "");
    const time = (times.get(label) ?? 0) + 1;
    times.set(label, time);
    const district = races.length === 1 ? "" : time === 1 ? label : `${label} (${time})`;
    return { office: first.office, district, blocks: [...race.values()], isRepeat: repeats.has(race) };
  });
}

/** Sorts the blocks into contests. Those with no title come back apart. */
export function findRaces(printed: readonly Block[]): { races: Race[]; untitled: Block[] } {
  const blocks = withUsualTitles(withSummaryUnnamed(printed));
  const titled = groupBy(
    blocks.filter(({ office }) => office !== ""),
    ({ office }) => office.toLowerCase(),
  );
  return {
    races: [...titled.values()].flatMap(separate),
    untitled: blocks.filter(({ office }) => office === ""),
  };
}
