import { count, someNames } from "../../../words.ts";
import { groupBy } from "../../collections.ts";
import type { Notes } from "../../notes.ts";
import { isPlaceless, isPseudoContest, mayBePlaceless } from "../../results/labels.ts";
import { quoted } from "../../words.ts";
import { type Page, type Report, textOf } from "../page.ts";
import { placeOf } from "./blocks.ts";
import { ballotOf, type Race } from "./contests.ts";

const PRECINCTS = /precincts reporting:? (?:.* )??(\d+) of (\d+)\b(?! registered)|(\d+) of (\d+) precincts/i;

/** Among fewer, a district may well take in every precinct but one. */
const FEWEST_PRECINCTS = 6;

/** A report prints every candidate in each precinct, so a name that only some have was lost or misread. */
export function checkBallots(
  { office, blocks, isRepeat }: Race,
  notes: Notes,
  locate: Report["locate"],
): void {
  const ballots = blocks.map((block) => ({ block, names: ballotOf(block) }));
  const [first] = blocks;
  if (isRepeat && first) {
    const message = `${office} comes twice under ${quoted(first.precinct ?? "")}, with the same candidates. A precinct's name may have been missed.`;
    notes.problem("repeated precinct", locate(placeOf(first)), message);
  }
  for (const [name, { length }] of groupBy(
    ballots.flatMap(({ names }) => names),
    (name) => name,
  )) {
    const isUsual = length > blocks.length / 2;
    const odd = ballots.filter(({ names }) => names.length > 0 && names.includes(name) !== isUsual);
    const block = odd[0]?.block;
    if (!block) continue;
    const fault = isUsual ? "has no line in" : "has a line in only";
    const message = `${office}: ${quoted(name)} ${fault} ${count(odd.length, "precinct")}, such as ${quoted(block.precinct ?? "the summary")}. Check it against the report.`;
    notes.problem("candidate missing from a precinct", locate(placeOf(block)), message);
  }
}

/** Compares the precincts found with the number that the head of the report gives. */
export function checkPrecinctCount([first]: readonly Page[], found: number, notes: Notes): void {
  const stated = PRECINCTS.exec(
    first?.lines
      .map(({ cells }) => textOf(cells))
      .join(" ")
      .slice(0, 1_000) ?? "",
  );
  const reporting = Number(stated?.[1] ?? stated?.[3]);
  if (found < reporting)
    notes.problem(
      "missing precinct",
      "",
      `The report says that ${count(reporting, "precinct")} reported, but lists ${found}.`,
    );
}

/** Where pages are not numbered through, a lost one shows as a precinct without a contest that all the others have. */
export function checkContestsOfPrecincts(
  races: readonly Race[],
  notes: Notes,
  locate: Report["locate"],
): void {
  const byPrecinct = groupBy(
    races.flatMap(({ blocks }) => blocks),
    ({ precinct }) => precinct ?? "",
  );
  const places = [...byPrecinct].filter(
    ([name]) => name !== "" && !isPlaceless(name) && !mayBePlaceless(name),
  );
  if (places.length < FEWEST_PRECINCTS) return;
  const gaps = races.flatMap(({ office, blocks }) => {
    if (blocks.length < places.length - 1 || isPseudoContest(office)) return [];
    const present = new Set(blocks.map(({ precinct }) => precinct));
    const [place, ...others] = places.filter(([name]) => !present.has(name));
    return place && others.length === 0 ? { office, place } : [];
  });
  for (const [[name, [first]], own] of groupBy(gaps, ({ place }) => place)) {
    const offices = someNames(
      own.map(({ office }) => office),
      2,
    );
    const message = `${quoted(name)} lacks ${offices}, which every other precinct has. Unless its ballot was shorter, a page is missing.`;
    notes.problem("precinct without a usual contest", locate(placeOf(first)), message);
  }
}
