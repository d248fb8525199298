// A county of ten precincts, with three elections and three versions of its list of polling places.
import { newStyle, oldStyle, resultsCsv } from "../../../support/county-files.ts";

export const DAYS = ["2028-11-05", "2028-11-06", "2028-11-07"];
export const PRECINCTS = 10;

export const RESULTS = {
  "2020.csv": {
    date: "2020-11-03",
    text: resultsCsv({ precincts: PRECINCTS, seed: "2020", name: oldStyle }),
  },
  "2024.csv": { date: "2024-11-05", text: resultsCsv({ precincts: PRECINCTS }) },
  "city.csv": {
    date: "2025-11-04",
    text: resultsCsv({ precincts: 3, seed: "city" })
      .replaceAll("Mayor", "Council")
      .replaceAll("Sheriff", "Judge"),
  },
};

/** The lists call this precinct by a name that no matcher can place, so the user has to. */
export const ODD_PRECINCT = { index: 7, name: "The Flats" };

const building = (name, address, ...precincts) => ({ name, address, precincts });
const first = {
  school: building("North School", "1 Oak Street", 0, 1),
  library: building("Library", "2 Elm Street", 2),
  church: building("Stone Church", "3 Ash Street", 3),
  depot: building("Depot", "4 Rail Road", 4),
  gym: building("Gym", "5 Park Lane", 5),
  lodge: building("Lodge", "6 Lake Road", 6),
  grange: building("Grange", "7 Farm Road", 7),
  museum: building("Museum", "8 Hill Street", 8),
};
const without = (key, list) => Object.fromEntries(Object.entries(list).filter(([other]) => other !== key));

/** By the key that stays with a building through moves and renames. The app has to work that out. */
export const LISTS = {
  "spring.csv": first,
  "summer.csv": {
    ...without("depot", first),
    library: building("Library", "20 New Street", 2),
    church: building("Parish Hall", "3 Ash Street", 3),
    school: building("North School", "1 Oak Street", 0, 1, 4),
    annex: building("Annex", "9 Mill Road", 9),
  },
  "fall.csv": { ...first, gym: building("Armory", "50 Fort Road", 5) },
};
/** No list changes these two. */
export const STEADY_BUILDINGS = ["lodge", "museum"];

export function listCsv(fileName) {
  const rows = Object.values(LISTS[fileName]).flatMap(({ name, address, precincts }) =>
    precincts.map((i) =>
      [name, address, "Town", "Testing", i === ODD_PRECINCT.index ? ODD_PRECINCT.name : newStyle(i)].join(),
    ),
  );
  return ["Name,Address,Region,County,Precinct", ...rows, ""].join("\n");
}

export function precinctIndex(name) {
  return Array.from({ length: PRECINCTS }, (_, i) => i).find(
    (i) => name === newStyle(i) || name === oldStyle(i),
  );
}
