import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { cached } from "../../../../src-main/import/collections.ts";
import { matchPrecincts } from "../../../../src-main/import/match/match.ts";
import { precinctsWithVotes } from "../../../../src-main/import/match/votes.ts";
import { readFiles } from "../../../../src-main/import/read.ts";
import { hasShared, sharedPath } from "../../../support/shared.ts";

const manifest = hasShared ? JSON.parse(readFileSync(sharedPath("corpus", "manifest.json"), "utf8")) : [];
const lists = new Map();

async function precinctsAt(...path) {
  const { contests, places } = await readFiles([
    { name: basename(path.at(-1)), bytes: readFileSync(sharedPath(...path)) },
  ]);
  return contests.length > 0
    ? precinctsWithVotes(contests)
    : places.flatMap(({ county, precincts }) => precincts.map((name) => ({ name, county })));
}

function precinctsIn(pattern) {
  const { file } = manifest.find((entry) => pattern.test(entry.file));
  return cached(lists, file, () => precinctsAt("corpus", file));
}

const inOrder = (length) => Array.from({ length }, (_, at) => [at, at]);

describe.skipIf(!hasShared)("matching public files", () => {
  const LIST = /Pennsylvania_2020/;

  it("pairs plain names with coded ones", async () => {
    const [from, to] = await Promise.all(
      ["old.csv", "new.csv"].map((file) => precinctsAt("field", "small", "coded-names", file)),
    );
    expect(matchPrecincts(from, to).pairs).toEqual(inOrder(from.length));
  });

  // Erie lists its precincts in one order in all three years, which tells the true pairs without their names.
  it.each([
    [/2018.*erie/, /2020.*erie/],
    [/2018.*erie/, /2024.*erie/],
    [/2020.*erie/, /2024.*erie/],
  ])("pairs %s with %s", async (from, to) => {
    expect(matchPrecincts(await precinctsIn(from), await precinctsIn(to)).pairs).toEqual(inOrder(149));
  });

  // Ontario's 93rd unit is a pool of ballots, which grows sixteenfold by 2020 and is renamed in 2022.
  it.each([
    [/2018.*bucks/, /2020.*bucks/, 304],
    [/2020.*bucks/, /2024.*bucks/, 304],
    [/2016.*ontario/, /2020.*ontario/, 93],
    [/2020.*ontario/, /2022.*ontario/, 92],
    [/2024.*erie/, LIST, 149],
    [/2024.*bucks/, LIST, 304],
    [/luzerne/, LIST, 186],
    [/Lehigh/, LIST, 158],
    [/wi_2020/, /wi_polling/, 3698],
  ])("pairs %s with %s, %i times, keeping first letters and numbers", async (fromFile, toFile, count) => {
    const [from, to] = [await precinctsIn(fromFile), await precinctsIn(toFile)];
    const { pairs } = matchPrecincts(from, to);
    const last = ({ name }) => Number(/(\d+)\D*$/.exec(name.replace(/- \d{4}$/, ""))?.[1]);
    const initial = ({ name }) => /[a-z]/i.exec(name)[0].toUpperCase();
    expect(pairs).toHaveLength(count);
    expect(
      pairs.filter(
        ([a, b]) => initial(from[a]) !== initial(to[b]) || Math.abs(last(from[a]) - last(to[b])) > 0,
      ),
    ).toEqual([]);
  });
});
