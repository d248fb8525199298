import { Refusal } from "../../refusal.ts";
import { sum } from "../../statistics.ts";
import { cached, groupBy } from "../collections.ts";
import { findDate } from "../dates.ts";
import type { Notes } from "../notes.ts";
import { votesIn } from "../results/count.ts";
import type { Choice, RawContest, Sink } from "../results/raw-contests.ts";
import { TOTAL_ROW } from "../results/totals.ts";
import type { Found } from "../source.ts";
import { plain, quoted } from "../words.ts";
import type { NistContest, NistCounts, NistElection, NistReport, NistSelection } from "./nist-document.ts";
import { Geography } from "./nist-geography.ts";

const OTHER_RULES = new Map([
  ["rcv", "ranked choice"],
  ["borda", "a Borda count"],
  ["approval", "approval voting"],
  ["cumulative", "cumulative voting"],
  ["proportional", "proportional representation"],
  ["range", "range voting"],
]);

/** Votes by count type. */
type Modes = Map<string, number>;

interface Context extends Sink {
  readonly geography: Geography;
  readonly election: NistElection;
  readonly candidates: ReadonlyMap<string, NistElection["Candidate"][number]>;
  readonly parties: ReadonlyMap<string, string>;
}

const isTrue = (value: string): boolean => value === "true" || value === "1";
const totalOf = (modes: Modes): number => modes.get("total") ?? sum([...modes.values()]);

function choiceOf(
  selection: NistSelection,
  rawContest: RawContest,
  { candidates, parties, notes }: Context,
): Choice {
  const people = selection.CandidateIds.map((id) => {
    const candidate = candidates.get(id);
    if (!candidate)
      notes.problem(
        "unknown candidate",
        rawContest.locate(0),
        `Candidate ${quoted(id)} is not defined in the file.`,
      );
    return candidate ?? { BallotName: id, PartyId: "" };
  });
  const partyNames = (ids: readonly string[]): string => ids.map((id) => parties.get(id) ?? id).join(" / ");
  const name =
    people.map((person) => person.BallotName).join(" / ") ||
    selection.Selection ||
    partyNames(selection.PartyIds);
  const party = partyNames(selection.EndorsementPartyIds) || (parties.get(people[0]?.PartyId ?? "") ?? "");
  return rawContest.choice(name || (isTrue(selection.IsWriteIn) ? "Write-in" : ""), party);
}

/** Counts by device or by split add up to their precinct's, unless the file gives that too. */
function countsByUnit(
  counts: readonly NistCounts[],
  where: string,
  geography: Geography,
  notes: Notes,
): Map<string, Modes> {
  const byUnit = new Map<string, Modes>();
  const usable = counts.filter(({ Type, Round }) => Type !== "seats" && !(Number(Round) > 1));
  for (const [id, inUnit] of groupBy(usable, ({ GpUnitId }) => geography.precinct(GpUnitId))) {
    for (const [mode, all] of groupBy(
      inUnit,
      ({ Type, OtherType }) => (Type === "other" && OtherType) || Type || "total",
    )) {
      const own = all.filter(({ GpUnitId }) => GpUnitId === id);
      const whole = own.filter(({ DeviceClass }) => DeviceClass === undefined);
      const chosen = [whole, own, all].find((some) => some.length > 0) ?? all;
      const cells = chosen.map(({ Count, IsSuppressedForPrivacy }) =>
        isTrue(IsSuppressedForPrivacy) ? "suppressed" : Count,
      );
      const votes = sum(cells.map((cell) => votesIn(cell, () => `${where}, unit ${quoted(id)}`, notes) ?? 0));
      cached(byUnit, id, (): Modes => new Map()).set(mode, votes);
    }
  }
  return byUnit;
}

/** The units whose counts are sums of others', each with those that it covers. */
function findAggregates(
  ids: readonly string[],
  contest: NistContest,
  { geography, election }: Context,
): Map<string, string[]> {
  const containers = new Set(ids.flatMap((id) => geography.ancestors(id)));
  const hasSmall = ids.some((id) => geography.isSmall(id));
  const isScope = (id: string): boolean =>
    ids.length > 1 &&
    !geography.isSmall(id) &&
    ["", contest.ElectionDistrictId, election.ElectionScopeId].includes(id);
  const isAggregate = (id: string): boolean =>
    containers.has(id) || isScope(id) || (hasSmall && geography.isWide(id));
  const leaves = ids.filter((id) => !isAggregate(id));
  const aggregates = new Map(
    ids.filter(isAggregate).map((id): [string, string[]] => [id, containers.has(id) ? [] : leaves]),
  );
  for (const leaf of leaves)
    for (const parent of geography.ancestors(leaf)) aggregates.get(parent)?.push(leaf);
  return aggregates;
}

function readSelection(
  rawContest: RawContest,
  choice: Choice,
  counts: Map<string, Modes>,
  aggregates: Map<string, string[]>,
  context: Context,
): void {
  const { geography, raw, notes } = context;
  const add = (name: string, id: string, mode: string, votes: number, isPlaceless: boolean): void => {
    const unit = raw.unit(geography.county(id), [name]);
    if (isPlaceless) unit.placeless = true;
    raw.add(rawContest, { unit, choice, mode, votes, mail: null, early: null, row: 0 });
  };
  const leaves = [...counts].filter(([id]) => !aggregates.has(id));
  for (const [id, modes] of leaves)
    for (const [mode, votes] of modes) add(geography.name(id), id, mode, votes, geography.isPlaceless(id));
  const leafModes = new Set(leaves.flatMap(([, modes]) => [...modes.keys()]));
  const pooled = new Map<string, number>();
  const innermostFirst = [...aggregates].sort(
    ([a], [b]) => geography.ancestors(b).length - geography.ancestors(a).length,
  );
  for (const [id, covered] of innermostFirst) {
    const modes = counts.get(id);
    if (!modes) continue;
    // Absentee votes may be reported for the county alone.
    const ownModes =
      pooled.has(id) || leafModes.has("total")
        ? []
        : [...modes].filter(([mode]) => mode !== "total" && !leafModes.has(mode));
    for (const [mode, votes] of ownModes) {
      add(`${geography.name(id)} ${mode}`, id, mode, votes, true);
      for (const area of [id, ...geography.ancestors(id)]) pooled.set(area, (pooled.get(area) ?? 0) + votes);
    }
    if (ownModes.length === modes.size) continue;
    notes.passOver(geography.name(id), TOTAL_ROW, totalOf(modes));
    const ours = sum(covered.map((leaf) => totalOf(counts.get(leaf) ?? new Map()))) + (pooled.get(id) ?? 0);
    if (choice.kind !== "candidate") continue;
    if (ours === totalOf(modes)) {
      notes.agree(rawContest.office);
      continue;
    }
    const message = `${quoted(geography.name(id))} gives ${quoted(choice.name)} ${totalOf(modes)} votes, but its precincts add up to ${ours}.`;
    const votes = Math.abs(ours - totalOf(modes));
    notes.contradict({ where: rawContest.locate(0), message, votes, contest: rawContest.office });
  }
}

/** A primary carries its party. Where the file does not mark primaries, contests of one name and district are told apart by their candidates' party. */
function contestName(contest: NistContest, hasTwin: boolean, { candidates, parties }: Context): string {
  const name = contest.Name || contest.BallotTitle || "Unnamed contest";
  const runners = contest.ContestSelection.flatMap(({ CandidateIds }) => CandidateIds);
  const own = [...new Set(runners.flatMap((id) => candidates.get(id)?.PartyId || []))];
  const marked = [...contest.PrimaryPartyIds, ...contest.PrimaryPartyId];
  const ids = marked.length === 0 && hasTwin && own.length === 1 ? own : marked;
  const party = ids.map((id) => parties.get(id) || id).join(" / ");
  const [word = ""] = plain(party).split(" ");
  const isNamed = plain(name)
    .split(" ")
    .some((part) => part === word || part === word.slice(0, 3));
  return party === "" || isNamed ? name : `${name} (${party})`;
}

function readContest(contest: NistContest, name: string, district: string, context: Context): void {
  const { geography, raw, notes } = context;
  const where = `contest ${quoted(name)}`;
  const rawContest = raw.contest(name, district, () => where);
  const selections = contest.ContestSelection;
  const hasRounds = selections.some(({ VoteCounts }) => VoteCounts.some(({ Round }) => Number(Round) > 1));
  rawContest.seats = Math.max(Number(contest.NumberElected) || 1, Number(contest.VotesAllowed) || 1);
  rawContest.rule =
    OTHER_RULES.get(hasRounds ? "rcv" : contest.VoteVariation) ?? (contest.OtherVoteVariation || null);
  const byChoice = groupBy(selections, (selection) => choiceOf(selection, rawContest, context));
  const counts = [...byChoice].map(([choice, lines]) => ({
    choice,
    byUnit: countsByUnit(
      lines.flatMap((line) => line.VoteCounts),
      where,
      geography,
      notes,
    ),
  }));
  const ids = [...new Set(counts.flatMap(({ byUnit }) => [...byUnit.keys()]))];
  for (const id of ids.filter((id) => id !== "" && !geography.has(id))) {
    notes.problem(
      "unlisted precinct",
      where,
      `${quoted(id)} is missing from the file's own list of units. Its votes were counted.`,
    );
  }
  const aggregates = findAggregates(ids, contest, context);
  for (const { choice, byUnit } of counts) readSelection(rawContest, choice, byUnit, aggregates, context);
}

/** An election report in NIST SP 1500-100, version 2. */
export function readNist(file: string, report: NistReport, sink: Sink): Found {
  if (report.Election.every(({ Contest }) => Contest.length === 0))
    throw new Refusal(`${file} is an election report with no contests.`);
  if (isTrue(report.IsTest))
    sink.notes.problem("test report", "", "The file is marked as a test, so its counts may not be real.");
  const geography = new Geography(report.GpUnit);
  const parties = new Map(report.Party.map((party) => [party["@id"], party.Name]));
  const timesSeen = new Map<string, number>();
  for (const election of report.Election) {
    const candidates = new Map(election.Candidate.map((candidate) => [candidate["@id"], candidate]));
    const context = { ...sink, geography, election, candidates, parties };
    const raceOf = (contest: NistContest): string => `${contest.Name}\0${contest.ElectionDistrictId}`;
    const races = groupBy(election.Contest, raceOf);
    const byName = groupBy(election.Contest, (contest) =>
      contestName(contest, (races.get(raceOf(contest))?.length ?? 0) > 1, context),
    );
    for (const [name, namesakes] of byName) {
      for (const contest of namesakes) {
        const area = namesakes.length > 1 ? geography.name(contest.ElectionDistrictId) : "";
        const district = [area, report.Election.length > 1 ? election.Name : ""].filter(Boolean).join(", ");
        const times = (timesSeen.get(`${name}\0${district}`) ?? 0) + 1;
        timesSeen.set(`${name}\0${district}`, times);
        readContest(contest, name, times > 1 ? `${district} contest ${times}` : district, context);
      }
    }
  }
  const [first] = report.Election;
  return { format: "NIST SP 1500-100", date: findDate(first?.EndDate || first?.StartDate || "") };
}
