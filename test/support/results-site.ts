import { countyTotal } from "./reported-county.ts";

const GROUPS = ["Election Day", "Absentee by Mail", "Advance Voting"];

/** The export of an Enhanced Voting results site. `counties` maps a name to its precincts. */
export function resultsSite(counties) {
  const items = (precincts, hasPrecincts) =>
    countyTotal(precincts).contests.map(({ title, seats, candidates }, index) => ({
      name: title,
      voteFor: seats,
      ballotOptions: candidates.map(({ name, party, votes }, at) => ({
        name,
        politicalParty: party,
        voteCount: votes,
        precinctResults: hasPrecincts
          ? precincts.map((precinct) => {
              const { votes: voteCount, modes } = precinct.contests[index].candidates[at];
              const groupResults = GROUPS.map((groupName, mode) => ({ groupName, voteCount: modes[mode] }));
              return { name: precinct.name, isVirtual: false, voteCount, groupResults };
            })
          : null,
      })),
    }));
  return {
    electionDate: "2024-11-05",
    results: { name: "State", ballotItems: items(Object.values(counties).flat(), false) },
    localResults: Object.entries(counties).map(([name, precincts]) => ({
      name,
      ballotItems: items(precincts, true),
    })),
  };
}
