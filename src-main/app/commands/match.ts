import { distinctPrecincts } from "../../geography/links.ts";
import { matchPrecincts, precinctLabels } from "../../import/match/match.ts";
import type { MatchPrecinct, ReviewReason } from "../../import/match/types.ts";
import { precinctsWithVotes } from "../../import/match/votes.ts";
import { count } from "../../words.ts";
import { readPath } from "./files.ts";
import type { Output } from "./output.ts";

const REVIEW_LINES: Record<ReviewReason, (name: string, likeliest: string | undefined) => string> = {
  proposed: (name, likeliest) => `  Proposed by order and votes: ${name} -> ${likeliest}`,
  changed: (name) => `  Same name, but the votes say that its area changed: ${name}`,
  unsure: (name, likeliest) => `  Only old: ${name}${likeliest ? ` (perhaps ${likeliest})` : ""}`,
};

/** From results, or from a polling-place list. */
async function precinctsIn(path: string): Promise<MatchPrecinct[]> {
  const { contests, places } = await readPath(path);
  const listed = places.flatMap(({ county, precincts, precinctCodes }) =>
    precincts.map((name, at) => ({ name, county, code: precinctCodes[at] ?? "" })),
  );
  return contests.length > 0 ? precinctsWithVotes(contests) : distinctPrecincts(listed);
}

export async function match(oldPath: string, newPath: string): Promise<Output> {
  const [before, after] = [await precinctsIn(oldPath), await precinctsIn(newPath)];
  const [oldNames, newNames] = [precinctLabels(before), precinctLabels(after)];
  const matching = matchPrecincts(before, after);
  const paired = new Set(matching.pairs.map(([, to]) => to));
  const pairs = matching.pairs.map(([from, to]) => [oldNames[from], newNames[to]]);
  const review = matching.unmatched.map(({ from, reason, suggestions }) => ({
    old: oldNames[from]!,
    reason,
    suggestions: suggestions.map((to) => newNames[to]!),
  }));
  const unmatched = { old: review.map(({ old }) => old), new: newNames.filter((_, to) => !paired.has(to)) };
  const mentioned = new Set(
    review.flatMap(({ reason, suggestions }) => (reason === "unsure" ? [] : suggestions[0])),
  );
  return {
    json: review.length > 0 ? { pairs, unmatched, review } : { pairs, unmatched },
    lines: [
      `Paired ${pairs.length} of ${count(before.length, "old precinct")} and ${after.length} new.`,
      ...review.map(({ old, reason, suggestions }) => REVIEW_LINES[reason](old, suggestions[0])),
      ...unmatched.new.filter((name) => !mentioned.has(name)).map((name) => `  Only new: ${name}`),
    ],
  };
}
