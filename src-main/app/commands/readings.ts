import { inspection } from "../../import/inspect.ts";
import { matchPrecincts, precinctLabels } from "../../import/match/match.ts";
import type { PrecinctName } from "../../import/types.ts";
import { distinctPrecincts } from "../../geography/links.ts";
import { count } from "../../words.ts";
import { readPath } from "./files.ts";
import type { Output } from "./output.ts";

const CANDIDATES_SHOWN = 3;

export async function inspect(path: string): Promise<Output> {
  const found = inspection(await readPath(path));
  const contests = found.contests.map(({ name, units, totals }) => {
    const leaders = Object.entries(totals)
      .sort(([, a], [, b]) => b - a)
      .slice(0, CANDIDATES_SHOWN);
    const votes = leaders.map(([candidate, total]) => `${candidate} ${total.toLocaleString("en-US")}`);
    return `  ${name} (${count(units, "precinct")}): ${votes.join("; ")}`;
  });
  const heading = `${found.format}: ${count(contests.length, "contest")}, ${count(found.places, "polling place")}`;
  return { json: found, lines: [heading, ...contests, ...found.warnings] };
}

/** From results, or from a polling-place list. */
async function precinctsIn(path: string): Promise<PrecinctName[]> {
  const { contests, places } = await readPath(path);
  return distinctPrecincts([
    ...contests.flatMap((contest) => contest.precincts),
    ...places.flatMap(({ county, precincts }) => precincts.map((name) => ({ name, county }))),
  ]);
}

export async function match(oldPath: string, newPath: string): Promise<Output> {
  const [before, after] = [await precinctsIn(oldPath), await precinctsIn(newPath)];
  const [oldNames, newNames] = [precinctLabels(before), precinctLabels(after)];
  const matching = matchPrecincts(before, after);
  const paired = new Set(matching.pairs.map(([, to]) => to));
  const pairs = matching.pairs.map(([from, to]) => [oldNames[from], newNames[to]]);
  const unmatched = {
    old: matching.unmatched.map(({ from }) => oldNames[from]),
    new: newNames.filter((_, to) => !paired.has(to)),
  };
  return {
    json: { pairs, unmatched },
    lines: [
      `Paired ${pairs.length} of ${count(before.length, "old precinct")} and ${after.length} new.`,
      ...unmatched.old.map((name) => `  Only old: ${name}`),
      ...unmatched.new.map((name) => `  Only new: ${name}`),
    ],
  };
}
