import { cached, groupBy } from "../collections.ts";
import { plain } from "../words.ts";
import { type Choice, districtKey, Draft, type Entry, type Unit } from "./ledger.ts";

const STATEWIDE =
  /^(u ?s |united states )?(president(ial)?\b(?!.*(delegate|council|board))|(lieutenant |lt )?governor(?! s)\b|attorney general|secretary of state)/;
const LOCAL =
  /\b(county|sheriff|coroner|clerk|mayor|recorder|register|assessor|constable|council|probate|supervisor|school board|surveyor|prothonotary|state (house|senat\w+|rep\w*|assembly)|general assembly|u ?s house|congress)\b/;

const isPerson = ({ kind, name }: Choice): boolean =>
  kind === "candidate" && !/^(yes|no|for|against)\b/i.test(name);
const peopleOf = (draft: Draft): string[] => draft.choices.filter(isPerson).map(({ name }) => plain(name));

function redraft(from: Draft, district: string, entries: readonly Entry[]): Draft {
  const draft = new Draft(from.office, district, from.locate);
  draft.seats = from.seats;
  draft.rule = from.rule;
  for (const entry of entries) {
    const { name, party, kind } = entry.choice;
    draft.entries.push({ ...entry, choice: draft.choice(name, party, kind) });
  }
  return draft;
}

/** Some files give each precinct's congressional district on the rows of a statewide office. */
function joinStatewideOffice(drafts: [Draft, ...Draft[]]): Draft[] {
  const [first] = drafts;
  if (drafts.length === 1 || !STATEWIDE.test(plain(first.office))) return drafts;
  const people = new Set(peopleOf(first));
  const isSameRace = (draft: Draft): boolean =>
    /^\d*$/.test(draft.district) && peopleOf(draft).some((name) => people.has(name));
  return drafts.every(isSameRace)
    ? [
        redraft(
          first,
          "",
          drafts.flatMap((draft) => draft.entries),
        ),
      ]
    : drafts;
}

/** Groups of entries that share no precinct and no candidate. */
function separateRaces(draft: Draft): Entry[][] {
  const people = new Set(draft.choices.filter(isPerson));
  const leaders = new Map<Choice, Choice>();
  const leaderOf = (choice: Choice): Choice => {
    let leader = choice;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    if (leader !== choice) leaders.set(choice, leader);
    return leader;
  };
  const firstInUnit = new Map<Unit, Choice>();
  for (const { unit, choice } of draft.entries) {
    if (!people.has(choice)) continue;
    const [own, other] = [leaderOf(choice), leaderOf(cached(firstInUnit, unit, () => choice))];
    if (own !== other) leaders.set(own, other);
  }
  const races = groupBy(draft.entries, ({ unit }) => {
    const first = firstInUnit.get(unit);
    return first && leaderOf(first);
  });
  const unclaimed = races.get(undefined) ?? [];
  races.delete(undefined);
  return [...races.values()].map((entries, at) => (at === 0 ? entries.concat(unclaimed) : entries));
}

/** "Sheriff" in a statewide file, or "State House" with no district given, is several contests under one name. */
function splitLocalOffice(draft: Draft): Draft[] {
  if (!LOCAL.test(plain(draft.office)) || (draft.district !== "" && !/county/i.test(draft.office)))
    return [draft];
  const races = separateRaces(draft).map((entries) => ({
    entries,
    people: [...new Set(entries.map((entry) => entry.choice))].filter(isPerson),
    counties: [...new Set(entries.map((entry) => entry.unit.county))],
  }));
  if (races.length < 2 || races.every(({ people }) => people.length < 2)) return [draft];
  const isByCounty = new Set(races.map(({ counties }) => counties[0])).size === races.length;
  return races.map(({ entries, people, counties }) => {
    const names = people
      .slice(0, 2)
      .map(({ name }) => name)
      .join(" and ");
    const label = (isByCounty && counties.length === 1 && counties[0]) || names;
    return redraft(draft, [draft.district, label].filter(Boolean).join(", "), entries);
  });
}

function nameWithDistrict({ office, district }: Draft): string {
  if (district === "" || ` ${districtKey(office)} `.includes(` ${districtKey(district)} `)) return office;
  return `${office}, ${/^(\d+[a-z]{0,2}|[a-z])(,|$)/i.test(district) ? "District " : ""}${district}`;
}

/** One draft per real contest. An office that the file has in several districts carries the district in its name. */
export function settleDistricts(drafts: readonly Draft[]): Draft[] {
  return [...groupBy(drafts, (draft) => draft.office.toLowerCase()).values()].flatMap((office) => {
    const contests = joinStatewideOffice(office).flatMap(splitLocalOffice);
    if (contests.length > 1) for (const draft of contests) draft.name = nameWithDistrict(draft);
    return contests;
  });
}
