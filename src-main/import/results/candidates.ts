import { sum } from "../../statistics.ts";
import { count } from "../../words.ts";
import { groupBy, maxBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import type { Candidate, Contest } from "../types.ts";
import { plain, quoted } from "../words.ts";
import { columnSums, type GridRow } from "./grid.ts";
import { type ChoiceKind, isTotalLabel } from "./labels.ts";
import type { Choice, RawContest } from "./raw-contests.ts";

const REASONS: Record<Exclude<ChoiceKind, "candidate">, string> = {
  turnout: "A count of voters or ballots is not a candidate",
  "no-choice": "Blank, void, over- and undervotes are not a candidate",
  "write-ins": "Scattered write-ins are not one candidate",
  total: "A total is not a candidate",
  subtotal: "A subtotal is not a candidate",
  unnamed: "The row names no candidate",
  mode: "A way of voting is not a candidate",
};

const PARTY = "DEM|REP|LIB|LBT|GRN|GRE|CON|CST|IND|WOR|WFP|WEP|REF|SAM|NPA|DFL|UNA|NON|FWD|ASP";
const PARTY_IN_NAME = [
  new RegExp(`^(?<party>${PARTY}) (?:- )?(?<name>.+)$`),
  new RegExp(`^(?<name>.+?)(?: -|,)? \\(?(?<party>${PARTY})\\)?$`),
  /^(?<name>.+?) ?\((?<party>[A-Z]{1,4}|Dem\w*|Rep\w*|Lib\w*|Green|Con\w*|Ind\w*|Working Families)\)$/,
];

/** "Oak (DEM)" and "DEM Oak" are Oak, on the DEM line. */
function nameAndParty({ name, party }: Choice): { name: string; party: string } {
  for (const pattern of PARTY_IN_NAME) {
    const found = pattern.exec(name)?.groups;
    if (found?.name && found.party) return { name: found.name, party: party || found.party };
  }
  return { name, party };
}

/** A candidate, and the choices whose votes are theirs. */
export interface Runner extends Candidate {
  readonly lines: readonly number[];
  readonly total: number;
}

function joinPartyLines(choices: readonly Choice[], sums: readonly number[]): Runner {
  const parts = choices.filter((choice) => !isTotalLabel(choice.party));
  const lines = parts.length > 0 ? parts : choices;
  const main = maxBy(lines, (choice) => sums[choice.id] ?? 0);
  const bare = main ? nameAndParty(main) : { name: "", party: "" };
  return {
    name: main && lines.every((choice) => choice.name === main.name) ? main.name : bare.name,
    party: bare.party || null,
    lines: lines.map((choice) => choice.id),
    total: sum(lines.map((choice) => sums[choice.id] ?? 0)),
  };
}

/** The real candidates, most votes first, each with all their party lines. */
export function findRunners(contest: RawContest, rows: readonly GridRow[], notes: Notes): Runner[] {
  const sums = columnSums(rows, contest.choices.length);
  const named = contest.choices.filter((choice) => choice.kind === "candidate");
  const people = groupBy(named, (choice) => plain(nameAndParty(choice).name) || choice.name);
  const runners = [...people.values()].map((choices) => joinPartyLines(choices, sums));
  runners.sort((a, b) => b.total - a.total || (a.name < b.name ? -1 : 1));
  for (const { id, name, kind, reason } of contest.choices) {
    if (kind === "candidate") continue;
    const votes = sums[id] ?? 0;
    const isRoutine = !reason && (votes === 0 || kind !== "write-ins");
    notes.leaveOut(name || contest.name, reason ?? REASONS[kind], votes, rows.length, isRoutine);
    if (kind === "unnamed" && votes > 0)
      notes.problem(
        "contest with unnamed votes",
        "",
        `${contest.name}: ${count(votes, "vote")} with no candidate's name were left out.`,
        votes,
      );
    if (kind === "write-ins" && runners[0] && votes > runners[0].total) {
      const message = `${contest.name}: ${quoted(name)} has more votes than any named candidate, and was left out.`;
      notes.problem("contest led by write-ins", "", message, votes);
    }
  }
  return runners;
}

const SIZEABLE_COUNTY = 200;

/** Counties in a statewide file often spell a name in their own ways, which would split a candidate's total. */
export function checkSpellings({ name, candidates, precincts }: Contest, notes: Notes): void {
  const counties = groupBy(precincts, (precinct) => precinct.county);
  if (counties.size === 1) return;
  for (const [county, some] of counties) {
    const sums = columnSums(some, candidates.length);
    const absent = candidates.slice(0, 2).find((_, at) => sums[at] === 0);
    if (!absent || sum(sums) < SIZEABLE_COUNTY) continue;
    const message = `${name}: ${quoted(absent.name)} has no votes in ${quoted(county ?? "")}. If the name is spelled another way there, make the spellings agree.`;
    return notes.problem("candidate missing from a county", "", message, sum(sums));
  }
}
