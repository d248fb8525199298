import { type Mode, modeOf } from "../results/labels.ts";
import type { ColumnRole } from "../types.ts";
import { anyOf, plain } from "../words.ts";

const LONGEST_HEADING = 200;
export const UNUSED_COLUMN = "The column holds numbers that were not taken for votes";

/** "PollingPlaceName", "polling_place_name" and "Polling Place Name/Nom du lieu" have one key. */
export function headingKey(heading: string): string {
  const english = heading
    .slice(0, LONGEST_HEADING)
    .replace(/^([^/]{5,})\/ ?(nom|num|bull|total d|[ée]lec|vot|ind|fus|pr[ée]n|second|appart).*/is, "$1");
  return plain(english.replace(/#/g, " number ").replace(/([a-z])([A-Z\d])/g, "$1 $2")).replace(
    / english$/,
    "",
  );
}

/** Roles and their headings. Of the rules for one role, only the first that fits any column is used. */
export type Vocabulary = readonly (readonly [ColumnRole, RegExp])[];

export const NAME = "( (name|nm|label|title|desc|description|text))?";
export const CODE = " ?(id|code|cd|number|num|no|nbr|abbrv|abbr|key|fips)";
const PRECINCT =
  "(precincts?|pct|prec|voting (precinct|district)|election (precinct|district)|reporting ?unit|vtd|ed|ward precinct|ad ed)";
export const POLL =
  "(poll|polling (station|division|district|place|location)|voting (area|location|place|site)|vote center|location|unit)";

export const COUNTY_RULES: Vocabulary = [
  [
    "county",
    anyOf(
      `((reporting )?county|cnty|parish|locality|county city)${NAME}`,
      "(libelle|nom) (du )?departement|departement",
    ),
  ],
  ["county", anyOf(`county${CODE}`)],
];
export const PRECINCT_CODE = anyOf(
  `(${PRECINCT}|${POLL})${CODE}`,
  "(numero|num|no|n|code|id)( du| de)? (bureau( de vote)?|b ?vote|bv|bvote)|numero",
);
export const PRECINCT_NAME = anyOf(
  `${PRECINCT}${NAME}`,
  "precincts? (served|assigned|included|list)|precinct s",
);
export const WARD = anyOf(`wards?(${NAME}|${CODE})`);
export const MUNICIPALITY = anyOf(
  `(town|township|municipality|muni|city town|town city|city township|borough|village|mcd|jurisdiction|community)${NAME}`,
  "(municipality|muni) type|(libelle |nom )?(de la )?commune",
);

export const RESULT_HEADINGS: Vocabulary = [
  ...COUNTY_RULES,
  [
    "precinct",
    anyOf(
      PRECINCT_NAME.source,
      PRECINCT_CODE.source,
      WARD.source,
      "polling station name|(nom (du )?)?bureau( de vote)?",
    ),
  ],
  ["precinct", anyOf(`${POLL}${NAME}`)],
  ["region", anyOf(MUNICIPALITY.source, `city${NAME}`, "ad")],
  [
    "contest",
    anyOf(
      `(office|contest|race)${NAME}`,
      "office (position|sought|issue|ballot)\\b.*|contest full name|scrutin",
    ),
  ],
  ["contest", anyOf("(office|contest|race) (code|id)")],
  [
    "contest",
    anyOf("electoral district name|position|question|ballot (item|question)|issue|election name|riding"),
  ],
  [
    "district",
    anyOf(
      `(office |contest )?(district|dist)(${NAME}|${CODE})`,
      "seat|circo|(code (de la )?)?circonscription",
    ),
  ],
  [
    "candidate",
    anyOf(
      `(candidates?|cand|choice|selection|contestant|candidat)( full| ballot)?${NAME}`,
      "ballot name|name ?on ballot|candidate issue|candidate choice",
    ),
  ],
  [
    "candidate",
    anyOf("(candidate |candidate s |cand )?(first|middle|last|family|given|sur) ?name|nom|prenom"),
  ],
  ["candidate", anyOf("name|option|response|answer|unit name")],
  [
    "party",
    anyOf(
      `(candidate |choice |cand |political )?(party|affiliation)(${NAME}|${CODE}| detailed| affiliation)`,
      "parti|nuance",
    ),
  ],
  ["party", anyOf("party simplified")],
  [
    "mode",
    anyOf(
      "mode|method|(vote|voting|count|ballot|tally) (type|mode|method|group|category)|counting group( name)?|group",
    ),
  ],
  [
    "votes",
    anyOf(
      "(candidate |cand )?(total ?votes?|votes? totals?|votes? count|votes? received|poll votes count)",
      "(candidate ?|number of |num |no of |nb )?(votes|voix)",
    ),
  ],
  ["votes", anyOf("vote|totals?|count|tally|votes cast|total votes cast|results?|ballots")],
];

export function guessRoles(headings: readonly string[], vocabulary: Vocabulary): ColumnRole[] {
  const keys = headings.map(headingKey);
  const roles: ColumnRole[] = keys.map(() => "ignore");
  for (const [role, pattern] of vocabulary) {
    if (roles.includes(role)) continue;
    keys.forEach((key, at) => {
      if (roles[at] === "ignore" && pattern.test(key) && keys.indexOf(key) === at) roles[at] = role;
    });
  }
  return roles;
}

export const MODE_ROLES = {
  "election-day": "election-day-votes",
  early: "early-votes",
  mail: "mail-votes",
  other: "other-votes",
} as const satisfies Partial<Record<Mode, ColumnRole>>;

export function modeRole(heading: string): ColumnRole | null {
  const key = headingKey(heading);
  const mode = /^(special|day|ed|other|post)$/.test(key) ? null : modeOf(key);
  return mode && mode !== "total" ? MODE_ROLES[mode] : null;
}

export function columnsWith(roles: readonly ColumnRole[], ...wanted: ColumnRole[]): number[] {
  return roles.flatMap((role, at) => (wanted.includes(role) ? [at] : []));
}

export function findHeading(headings: readonly string[], pattern: RegExp): number | undefined {
  const at = headings.findIndex((heading) => pattern.test(headingKey(heading)));
  return at < 0 ? undefined : at;
}
