import { seededRandom } from "../../src-main/forecast/random.ts";

const ORDINALS = ["FIRST", "SECOND", "THIRD", "FOURTH"];
const TOWNS = ["Ashford", "Birchwood", "Cobble", "Dunmore", "Elmfield", "Fernhill"];

const townOf = (i) => TOWNS[Math.floor(i / ORDINALS.length)] ?? `Town ${Math.floor(i / ORDINALS.length)}`;
export const newStyle = (i) => `${townOf(i)} Ward ${(i % ORDINALS.length) + 1}`;
export const oldStyle = (i) => `${townOf(i).toUpperCase()} ${ORDINALS[i % ORDINALS.length]} WARD`;

/** A close race for mayor and a landslide for sheriff, in OpenElections' layout, with rows that are no votes. */
export function resultsCsv({ precincts = 24, name = newStyle, seed = "2024" } = {}) {
  const [size, noise] = [seededRandom("sizes"), seededRandom(seed)];
  const rows = Array.from({ length: precincts }, (_, i) => {
    const voters = Math.round(700 * Math.exp(0.15 * size.normal()));
    const lean = (i % 2 === 0 ? 1 : -1) * (0.04 + 0.012 * (Math.floor(i / 2) % 12));
    const oak = Math.round(voters * (0.503 + lean + 0.01 * noise.normal()));
    const elm = Math.round(voters * 0.8);
    return [
      ["Mayor", "OAK", "Oak ticket", oak],
      ["Mayor", "PIN", "Pine ticket", voters - oak],
      ["Sheriff", "ELM", "Elm ticket", elm],
      ["Sheriff", "FIR", "Fir ticket", voters - elm - 10],
      ["Ballots Cast", "", "", voters],
    ].map((cells) => ["Testing", name(i), ...cells].join());
  });
  return ["county,precinct,office,party,candidate,votes", ...rows.flat(), ""].join("\n");
}

/** The first two precincts share a building, whose name a spreadsheet would take for a formula. */
export function placesCsv(precincts = 24) {
  const rows = Array.from({ length: precincts }, (_, i) => {
    const building = Math.max(1, i);
    const name = building === 1 ? "=SUM(1+1)" : `<b>Hall</b> ${building}`;
    const position = [40 + (building % 7) / 100, -70 - (building % 101) / 100];
    return [name, `${building} Main Street`, townOf(building), "Testing", ...position, newStyle(i)].join();
  });
  return ["Name,Address,Region,County,Latitude,Longitude,Precinct", ...rows, ""].join("\n");
}
