// An invented county for the tests of printed reports.

export const CONTESTS = [
  {
    title: "Mayor",
    seats: 1,
    candidates: [
      { name: "Ida Oak", party: "DEM" },
      { name: "Maximilian Elm and Rosalind Hawthorn", party: "REP" },
      { name: "Uma Yew", party: "LIB" },
    ],
  },
  {
    title: "County Council",
    seats: 2,
    candidates: [
      { name: "Bo Ash", party: "DEM" },
      { name: "Cy Fir", party: "REP" },
    ],
  },
  {
    title: "Library Levy",
    seats: 1,
    candidates: [
      { name: "Yes", party: "" },
      { name: "No", party: "" },
    ],
  },
];

export const NAMES = [
  "North 1",
  "North 2",
  "Lake Charter Township, Precinct 1",
  "Page Hill",
  "South",
  "Mill Run",
];
export const NUMBERS = ["101", "102", "110", "2001", "2002", "31"];

export const sum = (counts) => counts.reduce((total, count) => total + count, 0);
export const grouped = (count) => count.toLocaleString("en-US");
export const percent = (part, whole) => `${((100 * part) / (whole || 1)).toFixed(2)}%`;

/** For each precinct, each contest's candidates with their `modes`: election day, mail and early. */
export function county(names = NAMES, seed = 1, contests = CONTESTS) {
  const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return names.map((name) => ({
    name,
    ballots: 5000,
    registered: 6000 + random(900),
    contests: contests.map((contest) => {
      const candidates = contest.candidates.map((candidate) => {
        const modes = [1 + random(1200), random(200), random(90)];
        return { ...candidate, modes, votes: sum(modes) };
      });
      const modes = [0, 1, 2].map((mode) => sum(candidates.map((candidate) => candidate.modes[mode])));
      return { ...contest, candidates, modes, votes: sum(modes) };
    }),
  }));
}

/** The precincts added up, in the same form. */
export function countyTotal(precincts, name = "Total") {
  const add = (pick) => ({
    votes: sum(precincts.map((precinct) => pick(precinct).votes)),
    modes: [0, 1, 2].map((mode) => sum(precincts.map((precinct) => pick(precinct).modes[mode]))),
  });
  return {
    name,
    ballots: sum(precincts.map(({ ballots }) => ballots)),
    registered: sum(precincts.map(({ registered }) => registered)),
    contests: precincts[0].contests.map((contest, at) => ({
      ...contest,
      ...add((precinct) => precinct.contests[at]),
      candidates: contest.candidates.map((candidate, place) => ({
        ...candidate,
        ...add((precinct) => precinct.contests[at].candidates[place]),
      })),
    })),
  };
}

/** A name on two lines, where it is long. */
export function wrapped(text, room = 26) {
  const cut = text.length > room ? text.lastIndexOf(" ", room) : -1;
  return cut < 0 ? [text] : [text.slice(0, cut), text.slice(cut + 1)];
}
