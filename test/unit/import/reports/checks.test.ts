import { describe, expect, it } from "vitest";
import { electionware, unisyn, unity, verity } from "../../../support/block-reports.ts";
import { dominion, electionwareTable, gems } from "../../../support/canvass-reports.ts";
import { left, right, writePdf } from "../../../support/pdf-writer.ts";
import { CONTESTS, county, countyTotal, grouped, NAMES } from "../../../support/reported-county.ts";
import { lines, names, problemText, read } from "../support.ts";
import { expectCounty } from "./support.ts";

const PRECINCTS = county();
const OAK = PRECINCTS[1].contests[0].candidates[0];
const readPages = (pages) => read(writePdf(pages));
const without = (pages, page, isLost) =>
  pages.map((texts, at) => texts.filter((text) => at !== page || !isLost(text)));

describe("a report that does not hold together is never silent", () => {
  const misprinted = county();
  misprinted[1].contests[0].candidates[0].votes += 100;

  it.each([
    [
      "a total that is not the sum of its modes",
      () => readPages(electionware(misprinted, { totals: false })),
      /Ida Oak.*North 2/,
    ],
    ["candidates who pass their total", () => readPages(unisyn(misprinted)), /North 2/],
    [
      "a count that does not fit its percentage",
      () => read(unity(PRECINCTS).replace(/(North 2.*?Oak.*?)\d+\.\d\d/s, "$199.99")),
      /do not fit the percentages/,
    ],
    [
      "a column with no heading",
      () => readPages(without(dominion(PRECINCTS), 1, ({ text }) => text === "Ida Oak (DEM)")),
      /page 2: A column of counts has no heading/,
    ],
    [
      "figures with no label",
      () => readPages(without(verity(PRECINCTS), 1, ({ text }) => /Ida Oak|DEM/.test(text))),
      /belong to no label/,
    ],
    [
      "a precinct whose name is lost",
      () => readPages(without(electionware(PRECINCTS), 1, ({ text }) => text === "North 2")),
      /total/i,
    ],
    [
      "a precinct that is left out",
      () => readPages(verity(PRECINCTS).slice(1)),
      /6 precincts reported, but lists 5/,
    ],
  ])("%s", async (_, reading, message) => expect(problemText(await reading())).toMatch(message));

  it("a candidate's line that is lost, with no total to show it", async () => {
    const text = unity(PRECINCTS).replace(/(North 2.*?)\n Uma Yew[^\n]*/s, "$1");
    expect(problemText(await read(text))).toMatch(
      /"Uma Yew \(LIB\)" has no line in 1 precinct, such as "0002 North 2"/,
    );
  });

  it("a row that is lost from a canvass", async () => {
    const pages = gems(PRECINCTS);
    const { y } = pages[0].find(({ text }) => text === "South");
    expect(problemText(await readPages(without(pages, 0, (text) => text.y === y)))).toMatch(/Mayor/);
  });

  it("precincts under each candidate are not taken for candidates", async () => {
    const tables = ["Ida Oak", "Cy Elm", "Uma Yew"].flatMap((name, at) => [
      "",
      name,
      "                  Election Day      Mail     Total",
      ...["North", "South", "East"].map((place) => `${place.padEnd(26)}  1${at}         5        1${at + 5}`),
    ]);
    const { contests } = await read(lines("Mayor", "Vote For 1", ...tables)).catch(() => ({ contests: [] }));
    expect(contests.flatMap(({ candidates }) => names(candidates))).not.toContain("North");
  });

  it("a table whose columns are the precincts is not read the wrong way round", async () => {
    const rows = [
      ["Mayor", "Precinct 1", "Precinct 2"],
      ["Ida Oak", 10, 20],
      ["Cy Fir", 30, 40],
      ["Bo Ash", 5, 6],
    ];
    const page = rows.flatMap((cells, row) =>
      cells.map((text, at) => (at ? right : left)(20 + 120 * at, 50 + 15 * row, text)),
    );
    const { contests } = await readPages([page]).catch(() => ({ contests: [] }));
    expect(contests.flatMap(({ candidates }) => names(candidates))).not.toContain("Precinct 1");
  });
});

describe("blocks", () => {
  it.each([
    ["before", (total) => [total, ...PRECINCTS]],
    ["after", (total) => [...PRECINCTS, total]],
  ])("take an unnamed summary %s the precincts for their total", async (_, order) => {
    expectCounty(await readPages(unisyn(order(countyTotal(PRECINCTS, "")))), PRECINCTS);
  });

  it("keep parties, and see several seats", async () => {
    const { contests } = await readPages(verity(PRECINCTS));
    expect(contests[0].candidates).toContainEqual({ name: "Ida Oak", party: "DEM" });
    expect(contests.map(({ unfit }) => unfit !== null)).toEqual([false, true, false]);
  });

  it("keep apart two towns' contests of one title", async () => {
    const other = [
      {
        ...CONTESTS[0],
        candidates: [
          { name: "Al Box", party: "DEM" },
          { name: "Di Gum", party: "REP" },
        ],
      },
      ...CONTESTS.slice(1),
    ];
    const { contests } = await readPages(
      electionware([...county(NAMES.slice(0, 3)), ...county(NAMES.slice(3), 2, other)]),
    );
    expect(
      contests.filter(({ name }) => name.startsWith("Mayor")).map(({ precincts }) => names(precincts)),
    ).toEqual([NAMES.slice(0, 3), NAMES.slice(3)]);
  });

  it("are not upset by candidates listed in order of their votes", async () => {
    const sorted = county();
    for (const { contests } of sorted)
      for (const { candidates } of contests) candidates.sort((a, b) => b.votes - a.votes);
    expectCounty(await readPages(unisyn(sorted)), sorted);
  });

  it("ignore a calendar on the web page around them", async () => {
    expectCounty(await read(`${unity(PRECINCTS)}\n\nDECEMBER\n2\t3\t4\t5\n9\t10\t11\t12\n`), PRECINCTS);
  });

  it("give no modes for a precinct in which one candidate's are withheld", async () => {
    const text = unity(PRECINCTS).replace(/(Ida Oak.*?\d\.\d\d) .*/, "$1");
    const [north, next] = (await read(text)).contests[0].precincts;
    expect([north.mail, next.mail?.length]).toEqual([null, 3]);
  });

  it("take an absentee precinct for a pool of ballots", async () => {
    const { contests } = await readPages(electionware(county([...NAMES, "Absentee"])));
    expect(names(contests[0].precincts)).toEqual(NAMES);
    expect(contests[0].unplaced.every((votes) => votes > 0)).toBe(true);
  });

  it("join figures to labels again where they slid apart", async () => {
    const page = (name, [oak, elm]) =>
      lines(
        "Summary Results Report          OFFICIAL RESULTS",
        "",
        name,
        "",
        "Mayor                   TOTAL     Election Day     Mail",
        "Vote For 1",
        "Ida Oak",
        `Cy Elm                     ${oak + 5}`,
        `Total Votes Cast                            ${oak}        5`,
        `                           ${elm + 7}               ${elm}        7`,
        `                           ${oak + elm + 12}               ${oak + elm}       12`,
      );
    const { contests, problems } = await read(page("North", [30, 20]) + page("South", [41, 10]));
    expect(problems).toEqual([]);
    expect(contests[0].precincts).toMatchObject([
      { name: "North", votes: [35, 27], mail: [5, 7] },
      { name: "South", votes: [46, 17] },
    ]);
  });
});

describe("a canvass", () => {
  it("is not taken for typewriter text where its labels are equally long", async () => {
    const precincts = county(Array.from({ length: 26 }, (_, at) => `Precinct ${at + 10}`));
    precincts.forEach(({ contests }, at) => (contests[0].candidates[2].votes = at % 2 ? 7 : 77));
    for (const {
      contests: [mayor],
    } of precincts)
      mayor.votes = mayor.candidates.reduce((total, { votes }) => total + votes, 0);
    expectCounty(await readPages(dominion(precincts)), precincts);
  });

  it("takes the labels of the page before, where a wide sheet ran over", async () => {
    const [first, ...rest] = dominion(PRECINCTS)
      .slice(1)
      .map((texts) => texts.filter(({ text }) => !text.startsWith("Page:")));
    const overflow = rest[0].filter(({ x }) => x > 150);
    expectCounty(await readPages([first, overflow, ...rest.slice(1)]), PRECINCTS);
  });

  it("parts two headings that came as one piece of text", async () => {
    const [first, ...rest] = gems(PRECINCTS);
    const joined = first
      .filter(({ text }) => text !== "Cy Fir (REP)")
      .map((text) =>
        text.text === "Bo Ash (DEM)" ? { ...text, x: text.x + 35, text: "Bo Ash (DEM) Cy Fir (REP)" } : text,
      );
    expectCounty(await readPages([joined, ...rest]), PRECINCTS);
  });

  it("leaves out a contest on a page where no precinct voted in it", async () => {
    const [first, ...rest] = gems(PRECINCTS);
    const dashed = first.map((text) => (text.x > 540 && text.y > 170 ? { ...text, text: "-" } : text));
    const { contests, problems } = await readPages([dashed, ...rest]);
    expect([names(contests), problems]).toEqual([["Mayor", "Library Levy"], []]);
  });

  it("lists the districts that it leaves out", async () => {
    const { leftOut } = await readPages(dominion(PRECINCTS, { districts: true }));
    expect(leftOut.map(({ label }) => label)).toEqual(
      expect.arrayContaining(["1st District", "2nd District"]),
    );
  });

  it("does not take the largest town's total for the county's", async () => {
    const towns = [
      ...PRECINCTS.slice(0, 4),
      countyTotal(PRECINCTS.slice(0, 4), "North Total"),
      ...PRECINCTS.slice(4),
      countyTotal(PRECINCTS.slice(4), "South Total"),
    ];
    const pages = electionwareTable(towns).slice(0, 2);
    expectCounty(await readPages(pages), PRECINCTS);
  });

  it("says that withheld counts are missing", async () => {
    const { contests, leftOut } = await readPages(dominion(PRECINCTS, { hidden: "North 2" }));
    expect(contests[0].precincts[1].votes).toEqual([0, 0, 0]);
    expect(leftOut.map(({ reason }) => reason).join()).toMatch(/suppressed/i);
  });

  it("takes the total where only a counting group is withheld", async () => {
    const pages = dominion(PRECINCTS, { groups: ["Election Day", "Mail", "Early"] });
    const masked = pages.map((texts, at) =>
      texts.map((text) =>
        at === 1 && text.text === grouped(OAK.modes[0]) ? { ...text, text: "***" } : text,
      ),
    );
    expectCounty(await readPages(masked), PRECINCTS);
  });
});

describe("a report whose pages are not numbered", () => {
  it("names a precinct that lacks a contest which all the others have", async () => {
    const short = county();
    const [lost] = short[2].contests.splice(1, 1);
    const reading = await read(unity(short));
    expect(problemText(reading)).toContain(
      `${short[2].name}" lacks "${lost.title}", which every other precinct has`,
    );
  });
});

describe("titles that run into each other", () => {
  const titled = (titles) =>
    county().map((precinct) => ({
      ...precinct,
      contests: precinct.contests.slice(0, 2).map((contest, at) => ({ ...contest, title: titles[at] })),
    }));
  const TITLES = ["Judge of the Superior Court of Pine County", "Commissioner of Public Lands and Waters"];

  it("are parted by the line under each", async () => {
    const precincts = titled(TITLES);
    expectCounty(await readPages(electionwareTable(precincts)), precincts);
  });

  it("draw a warning where they are one piece of text", async () => {
    const pages = electionwareTable(titled(TITLES)).map((texts) => {
      const first = texts.find(({ text }) => text === TITLES[0]);
      return [...texts.filter(({ text }) => !TITLES.includes(text)), left(270, first.y, TITLES.join(" "))];
    });
    expect(problemText(await readPages(pages))).toMatch(/page 1: The title .* titles run together/);
  });
});
