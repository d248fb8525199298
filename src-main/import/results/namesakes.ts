// A state's workbook may hold each large county's own sheet, with its own wording of the office and the names.
import { cached } from "../collections.ts";
import { contestTotals } from "../contest.ts";
import type { Notes } from "../notes.ts";
import { isAnswer, isParty } from "../table/cells.ts";
import type { Contest } from "../types.ts";
import { plain, quoted } from "../words.ts";

const NOBODY = /^(yes|no|not|for|against|none)\b|write.?in|\b(candidates?|uncommitted|unpledged)\b/i;
/** Bounds the work where one name stands in very many contests. */
const MAX_COMPARED = 10;

/** "Oak, Ida M." and "DEM Ida Oak" have one key. Empty for anything but a full name. */
function personKey(name: string): string {
  if (NOBODY.test(name) || isAnswer(name)) return "";
  const words = plain(name)
    .split(" ")
    .filter((word) => word.length > 1 && !isParty(word));
  return words.length > 1 ? words.sort().join(" ") : "";
}

/** The two candidates with the most votes, or the only one. */
function leadersOf(contest: Contest): string[] {
  const totals = contestTotals(contest);
  return contest.candidates
    .map(({ name }, at) => ({ name, votes: totals[at] ?? 0 }))
    .sort((a, b) => b.votes - a.votes)
    .slice(0, 2)
    .map(({ name }) => personKey(name));
}

/** The same people may also run for a full and an unexpired term, but then in the same precincts. */
function areApart(first: Contest, second: Contest): boolean {
  const placesOf = ({ precincts }: Contest): string[] =>
    precincts.map(({ county, name }) => `${county}\0${name}`);
  const known = new Set(placesOf(first));
  const shared = placesOf(second).filter((place) => known.has(place));
  return shared.length < Math.min(known.size, second.precincts.length) / 2;
}

/** Contests with the same leading candidates in different precincts are likely to be parts of one. */
export function checkNamesakes(contests: readonly Contest[], notes: Notes): void {
  const byLeaders = new Map<string, Contest[]>();
  for (const contest of contests) {
    const leaders = leadersOf(contest);
    if (leaders.includes("")) continue;
    const earlier = cached(byLeaders, leaders.sort().join(), () => []);
    const other = earlier.slice(0, MAX_COMPARED).find((each) => areApart(each, contest));
    earlier.push(contest);
    if (!other) continue;
    const message = `${quoted(other.name)} and ${quoted(contest.name)} have the same leading candidates in different precincts. If they are one contest, each holds only part of its votes: give them one name in the file, and spell the candidates alike.`;
    notes.problem("contest with two names", "", message);
  }
}
