import { cached, groupBy } from "../collections.ts";
import { plain } from "../words.ts";
import { type Choice, districtKey, RawContest, type Entry, type Unit } from "./raw-contests.ts";

const STATEWIDE =
  /^(u ?s |united states )?(president(ial)?\b(?!.*(delegate|council|board))|(lieutenant |lt )?governor(?! s)\b|attorney general|secretary of state)/;
const LOCAL =
  /\b(county|sheriff|coroner|clerk|mayor|recorder|register|assessor|constable|council|probate|supervisor|school board|surveyor|prothonotary|state (house|senat\w+|rep\w*|assembly)|general assembly|u ?s house|congress)\b/;

const isPerson = ({ kind, name }: Choice): boolean =>
  kind === "candidate" && !/^(yes|no|for|against)\b/i.test(name);
const peopleOf = (contest: RawContest): string[] =>
  contest.choices.filter(isPerson).map(({ name }) => plain(name));

function regroup(from: RawContest, district: string, entries: readonly Entry[]): RawContest {
  const contest = new RawContest(from.office, district, from.locate);
  contest.seats = from.seats;
  contest.rule = from.rule;
  contest.isPrimary = from.isPrimary;
  for (const entry of entries) {
    const { name, party, kind } = entry.choice;
    contest.entries.push({ ...entry, choice: contest.choice(name, party, kind) });
  }
  return contest;
}

/** Some files give each precinct's congressional district on the rows of a statewide office. */
function joinStatewideOffice(contests: [RawContest, ...RawContest[]]): RawContest[] {
  const [first] = contests;
  if (contests.length === 1 || !STATEWIDE.test(plain(first.office))) return contests;
  const people = new Set(peopleOf(first));
  const isSameRace = (contest: RawContest): boolean =>
    /^\d*$/.test(contest.district) && peopleOf(contest).some((name) => people.has(name));
  return contests.every(isSameRace)
    ? [
        regroup(
          first,
          "",
          contests.flatMap((contest) => contest.entries),
        ),
      ]
    : contests;
}

/** Groups of entries that share no precinct and no candidate. */
function separateRaces(contest: RawContest): Entry[][] {
  const people = new Set(contest.choices.filter(isPerson));
  const leaders = new Map<Choice, Choice>();
  const leaderOf = (choice: Choice): Choice => {
    let leader = choice;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    if (leader !== choice) leaders.set(choice, leader);
    return leader;
  };
  const firstInUnit = new Map<Unit, Choice>();
  for (const { unit, choice } of contest.entries) {
    if (!people.has(choice)) continue;
    const [own, other] = [leaderOf(choice), leaderOf(cached(firstInUnit, unit, () => choice))];
    if (own !== other) leaders.set(own, other);
  }
  const races = groupBy(contest.entries, ({ unit }) => {
    const first = firstInUnit.get(unit);
    return first && leaderOf(first);
  });
  const unclaimed = races.get(undefined) ?? [];
  races.delete(undefined);
  return [...races.values()].map((entries, at) => (at === 0 ? entries.concat(unclaimed) : entries));
}

/** "Sheriff" in a statewide file, or "State House" with no district given, is several contests under one name. */
function splitLocalOffice(contest: RawContest): RawContest[] {
  if (!LOCAL.test(plain(contest.office)) || (contest.district !== "" && !/county/i.test(contest.office)))
    return [contest];
  const races = separateRaces(contest).map((entries) => ({
    entries,
    people: [...new Set(entries.map((entry) => entry.choice))].filter(isPerson),
    counties: [...new Set(entries.map((entry) => entry.unit.county))],
  }));
  if (races.length < 2 || races.every(({ people }) => people.length < 2)) return [contest];
  const isByCounty = new Set(races.map(({ counties }) => counties[0])).size === races.length;
  return races.map(({ entries, people, counties }) => {
    const names = people
      .slice(0, 2)
      .map(({ name }) => name)
      .join(" and ");
    const label = (isByCounty && counties.length === 1 && counties[0]) || names;
    return regroup(contest, [contest.district, label].filter(Boolean).join(", "), entries);
  });
}

/** One contest has one line for write-ins or blanks. Where each party has its own, each has its own contest. */
function splitPrimaries(contest: RawContest): RawContest[] {
  const { choices, entries } = contest;
  const lines = choices.filter(
    ({ kind, party }) => party !== "" && (kind === "write-ins" || kind === "no-choice"),
  );
  const parties = new Set(lines.map(({ party }) => party));
  const running = choices.filter(({ kind }) => kind === "candidate");
  const isSplit =
    [...groupBy(lines, ({ name }) => plain(name)).values()].some((same) => same.length > 1) &&
    running.every(({ party, stated }) => parties.has(party) && stated === undefined);
  if (!isSplit) return [contest];
  return [...groupBy(entries, ({ choice }) => choice.party)].map(([party, own]) =>
    regroup(contest, [contest.district, party].filter(Boolean).join(", "), own),
  );
}

function nameWithDistrict({ office, district }: RawContest): string {
  if (district === "" || ` ${districtKey(office)} `.includes(` ${districtKey(district)} `)) return office;
  return `${office}, ${/^(\d+[a-z]{0,2}|[a-z])(,|$)/i.test(district) ? "District " : ""}${district}`;
}

/** One entry per real contest. An office that the file has in several districts carries the district in its name. */
export function settleDistricts(contests: readonly RawContest[]): RawContest[] {
  return [...groupBy(contests, (contest) => contest.office.toLowerCase()).values()].flatMap((office) => {
    const races = joinStatewideOffice(office).flatMap(splitPrimaries).flatMap(splitLocalOffice);
    if (races.length > 1) for (const contest of races) contest.name = nameWithDistrict(contest);
    return races;
  });
}
