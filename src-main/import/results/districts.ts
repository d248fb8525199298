import { cached, groupBy } from "../collections.ts";
import { plain } from "../words.ts";
import { type Choice, districtKey, Draft, type Entry } from "./ledger.ts";

const STATEWIDE =
  /^(u ?s |united states )?(president(ial)?\b(?!.*(delegate|council|board))|(lieutenant |lt )?governor(?! s)\b|attorney general|secretary of state)/;
const LOCAL =
  /\b(county|sheriff|coroner|clerk|mayor|recorder|register|assessor|constable|council|probate|supervisor|school board|surveyor|prothonotary)\b/;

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

/** "Sheriff" in a statewide file is one contest per county. */
function splitLocalOffice(draft: Draft): Draft[] {
  if (!LOCAL.test(plain(draft.office))) return [draft];
  const counties = groupBy(draft.entries, (entry) => entry.unit.county ?? "");
  if (counties.size === 1) return [draft];
  const people = new Set(draft.choices.filter(isPerson));
  const homes = new Map<Choice, string | null>();
  const staysHome = ({ choice, unit }: Entry): boolean =>
    !people.has(choice) || cached(homes, choice, () => unit.county) === unit.county;
  if (!draft.entries.every(staysHome)) return [draft];
  return [...counties].map(([county, entries]) =>
    redraft(draft, [draft.district, county].filter(Boolean).join(", "), entries),
  );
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
