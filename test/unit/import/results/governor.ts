import { expect } from "vitest";
import { inspect, lines, names, read } from "../support.ts";

// The tests of tables share the same election: Oak beats Elm for governor by 1,041 to 957, in eight precincts.
export const TOWNS = ["Ash", "Bay", "Cove", "Dale", "Edge", "Ford", "Glen", "Hill"];
export const OAK = [131, 84, 207, 66, 133, 78, 298, 44];
export const ELM = [72, 141, 158, 69, 99, 140, 217, 61];
export const sum = (counts) => counts.reduce((total, count) => total + count, 0);
export const [oak, elm] = [sum(OAK), sum(ELM)];
export const each = (write) => TOWNS.flatMap((town, at) => write(town, OAK[at], ELM[at], at));
export const both = (write) =>
  each((town, a, b, at) =>
    [
      ["Oak", a],
      ["Elm", b],
    ].flatMap(([name, votes]) => write(town, name, votes, at)),
  );
export const part = (votes) => Math.floor(votes / 3);
export const rest = (votes) => votes - part(votes);
export const halves = (write) =>
  [0, 4].flatMap((from) =>
    write(
      TOWNS[from],
      [0, 1, 2, 3].map((at) => [at + 1, OAK[from + at], ELM[from + at]]),
      `${sum(OAK.slice(from, from + 4))},${sum(ELM.slice(from, from + 4))}`,
    ),
  );
export const PLAIN = each((town, a, b) => `${town},${a},${b}`);

export async function expectGovernor(content, status, precincts = TOWNS) {
  const reading = await read(content);
  const contest = (await inspect(content)).contests.find(({ name }) => /Governor/.test(name));
  expect(contest).toMatchObject({ units: 8 });
  expect(Object.entries(contest.totals)).toEqual([
    ["Oak", oak],
    ["Elm", elm],
  ]);
  expect(reading.verdict.status).toBe(status);
  if (precincts) expect(names(reading.contests[0].precincts)).toEqual(precincts);
  return reading;
}

export const expectSound = async (rows, status, precincts?) =>
  expect((await expectGovernor(lines(...rows), status, precincts)).problems).toEqual([]);
