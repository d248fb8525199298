import { describe, expect, it } from "vitest";
import { electionware } from "../../../support/block-reports.ts";
import {
  dominion,
  electionwareTable,
  unityCanvass,
  verityCanvass,
} from "../../../support/canvass-reports.ts";
import { left, writePdf } from "../../../support/pdf-writer.ts";
import { CONTESTS, county, NAMES } from "../../../support/reported-county.ts";
import { names, problemText, read } from "../support.ts";
import { expectCounty } from "./support.ts";

const PRECINCTS = county();
const PAGES = electionware(PRECINCTS);
const running = (title, ...people) => ({
  title,
  seats: 1,
  candidates: people.map((name) => ({ name, party: "" })),
});

describe("a report's pages", () => {
  it("warn where their numbers jump", async () => {
    expect(problemText(await read(writePdf(PAGES.filter((_, at) => at !== 2))))).toMatch(/jump from 2 to 4/);
  });

  it("warn where bare numbers jump", async () => {
    const bare = PAGES.map((texts) =>
      texts.map((each) => ({ ...each, text: each.text.replace(/^Page (\d+)$/, "$1 of 6") })),
    );
    expect(problemText(await read(writePdf(bare.filter((_, at) => at !== 2))))).toMatch(/jump from 2 to 4/);
  });

  it("count once where one is printed twice", async () => {
    expectCounty(await read(writePdf([...PAGES.slice(0, 3), ...PAGES.slice(2)])), PRECINCTS);
  });

  it("give the date from behind a certificate", async () => {
    const reading = await read(writePdf([[left(100, 100, "Certificate of the canvassers")], ...PAGES]));
    expect(reading.date).toBe("2024-11-05");
  });

  it("are known for a canvass where every other one has no candidate", async () => {
    const wards = Array.from({ length: 16 }, (_, at) => `Ward ${at + 1}`);
    const precincts = county(wards, 1, [CONTESTS[1], CONTESTS[2], running("Clerk", "Di Bay", "Al Gum")]);
    expectCounty(
      await read(writePdf(dominion(precincts, { groups: ["Election Day", "Mail", "Early"] }))),
      precincts,
    );
  });

  it("are read in two columns whose counts are not level", async () => {
    const block = ({ title, seats, candidates }) => [
      title,
      `(Vote for not more than )  ${seats}`,
      ...candidates.map(({ name, votes }) => ` ${name.padEnd(44)}${String(votes).padStart(6)}`),
      "",
    ];
    const pages = PRECINCTS.map(({ name, contests: [first, second, third] }, at) => {
      const right = ["", "", "", "", ...block(third)];
      const rows = [...block(first), ...block(second)].map(
        (row, line) => row.padEnd(66) + (right[line] ?? ""),
      );
      return ["PRECINCT REPORT", "", `000${at + 1} ${name}`, "", ...rows].join("\n");
    });
    expectCounty(await read(pages.join("\f")), PRECINCTS);
  });
});

describe("a canvass's names", () => {
  it("may be spelled downwards with a hyphen or an apostrophe", async () => {
    const precincts = county(NAMES, 1, [
      running("Mayor", "Ida Ashby-Oak", "Al Elm"),
      running("Clerk", "Bo Ash", "Cy Fir"),
    ]);
    expectCounty(await read(unityCanvass(precincts)), precincts);
  });

  it("may read like ways of voting", async () => {
    const precincts = county(NAMES, 1, [CONTESTS[0], running("Clerk", "Ed Post")]);
    expectCounty(await read(writePdf(verityCanvass(precincts))), precincts);
    const [mayor] = (await read(unityCanvass(county(["Day", "Ash", "Bay", "Cove"])))).contests;
    expect(names(mayor.precincts)).toEqual(["0001 Day", "0002 Ash", "0003 Bay", "0004 Cove"]);
  });

  it("may not draw more votes than its turnout table has ballots", async () => {
    const precincts = PRECINCTS.map((precinct) => ({ ...precinct, ballots: 900 }));
    expect(problemText(await read(writePdf(electionwareTable(precincts))))).toMatch(
      /Mayor has \d+ votes on 5400 ballots/,
    );
  });
});
