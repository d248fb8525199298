import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inspect, lines, names, read, totals, workbook } from "../support.ts";

// Every layout below holds the same election: Oak beats Elm for governor by 1,041 to 957, in eight precincts.
const TOWNS = ["Ash", "Bay", "Cove", "Dale", "Edge", "Ford", "Glen", "Hill"];
const OAK = [131, 84, 207, 66, 133, 78, 298, 44];
const ELM = [72, 141, 158, 69, 99, 140, 217, 61];
const sum = (counts) => counts.reduce((total, count) => total + count, 0);
const [oak, elm] = [sum(OAK), sum(ELM)];
const each = (write) => TOWNS.flatMap((town, at) => write(town, OAK[at], ELM[at], at));
const both = (write) =>
  each((town, a, b, at) =>
    [
      ["Oak", a],
      ["Elm", b],
    ].flatMap(([name, votes]) => write(town, name, votes, at)),
  );
const part = (votes) => Math.floor(votes / 3);
const rest = (votes) => votes - part(votes);
const halves = (write) =>
  [0, 4].flatMap((from) =>
    write(
      TOWNS[from],
      [0, 1, 2, 3].map((at) => [at + 1, OAK[from + at], ELM[from + at]]),
      `${sum(OAK.slice(from, from + 4))},${sum(ELM.slice(from, from + 4))}`,
    ),
  );
const PLAIN = each((town, a, b) => `${town},${a},${b}`);

async function expectGovernor(content, status, precincts = TOWNS) {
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

const expectSound = async (rows, status, precincts?) =>
  expect((await expectGovernor(lines(...rows), status, precincts)).problems).toEqual([]);

describe("columns that are not candidates", () => {
  it.each([
    ["a sum under any heading", "Whole,Oak,Elm", (a, b) => [a + b, a, b], "adds-up"],
    ["voters above that sum", "Book,gov_tv,Oak,Elm", (a, b) => [a + b + 4, a + b, a, b], "adds-up"],
    [
      "voters with no sum beside them",
      "On Roll,Came,Oak,Elm",
      (a, b, at) => [900, a + b + (at % 3), a, b],
      "no-totals",
    ],
    ["a sum with no heading", "Oak,Elm,,Blank", (a, b) => [a, b, a + b, 1], "no-totals"],
    [
      "whole percentages",
      "Oak,Pct,Elm,Pct,Total",
      (a, b) => [a, Math.round((100 * a) / (a + b)), b, Math.round((100 * b) / (a + b)), a + b],
      "adds-up",
    ],
    [
      "a candidate's party lines",
      "Oak DEM,Oak WOR,Oak Total,Elm",
      (a, b, at) => [a - at - 1, at + 1, a, b],
      "no-totals",
    ],
    ["row numbers", "No.,Oak,Elm", (a, b, at) => [at + 1, a, b], "no-totals"],
  ])("finds %s, and lists it", async (_, header, cells, status) => {
    const rows = [
      "Governor",
      `Precinct,${header}`,
      ...each((town, a, b, at) => `${town},${cells(a, b, at)}`),
    ];
    const { leftOut, problems } = await expectGovernor(lines(...rows), status);
    expect([leftOut.length > 0, problems]).toEqual([true, []]);
  });

  it("finds a sum among the rows of a long table", () =>
    expectSound(
      [
        "precinct,office,candidate,votes",
        ...each((town, a, b) => [
          `${town},Governor,Oak,${a}`,
          `${town},Governor,Elm,${b}`,
          `${town},Governor,Marks made,${a + b}`,
        ]),
      ],
      "adds-up",
    ));

  it("takes back a column that sounds like a code, when the totals need it", async () => {
    const text = lines(
      "Mayor",
      "Precinct,Oak,Pat Order,Total",
      ...each((town, a, b) => `${town},${a},${b},${a + b}`),
    );
    expect(await totals(text)).toEqual({ Mayor: { Oak: oak, "Pat Order": elm } });
  });

  it("keeps Rejected as an answer, and Rejected Ballots out", async () => {
    const text = lines("Precinct,Approved,Rejected,Rejected Ballots", "North,5,9,1");
    expect(await totals(text)).toEqual({ results: { Rejected: 9, Approved: 5 } });
  });
});

describe("precincts that are labels, and modes that are counts", () => {
  it.each(["PCT", "Poll", "Kiosk"])("reads a mode called %s under each candidate", (mode) =>
    expectSound(
      [
        "Governor",
        ",,Oak,,,Elm,,",
        `County,Registered Voters,${mode},Mail,Total Votes,${mode},Mail,Total Votes,Total`,
        ...each((town, a, b) => `${town},900,${part(a)},${rest(a)},${a},${part(b)},${rest(b)},${b},${a + b}`),
      ],
      "adds-up",
    ),
  );

  it.each([
    ["Vote Center", "Vote by Mail"],
    ["Polling Place (PP)", "By Mail (VBM)"],
    ["Group A", "Group B"],
  ])("reads rows called %s and %s under each precinct", (first, second) =>
    expectSound(
      [
        "Governor",
        "Precinct,Times Cast,Oak,Elm",
        ...each((town, a, b) => [
          town,
          `${first},500,${part(a)},${part(b)}`,
          `${second},500,${rest(a)},${rest(b)}`,
          `Total,999,${a},${b}`,
        ]),
        "Total",
        `${first},1,${sum(OAK.map(part))},${sum(ELM.map(part))}`,
        `${second},1,${sum(OAK.map(rest))},${sum(ELM.map(rest))}`,
        `Total,1,${oak},${elm}`,
      ],
      "adds-up",
    ),
  );

  it("does not take a precinct's number in a second pane for a count", async () => {
    const twice = (label, a, b) => `${label},${a && 900},${label},${a},${b}`;
    const rows = each((_, a, b, at) => [
      twice(`00${at}`, "", ""),
      twice("Vote Center", part(a), part(b)),
      twice("Vote by Mail", rest(a), rest(b)),
      twice("Total", a, b),
    ]);
    const text = lines("Governor", "Precinct,Registered Voters,Precinct,Oak,Elm", ...rows);
    expect((await expectGovernor(text, "adds-up", null)).warnings).toEqual([]);
  });

  it("reads a precinct's own row as the total of the modes under it", () =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...each((town, a, b) => [
          `${town},${a},${b}`,
          `Election Day,${part(a)},${part(b)}`,
          `Absentee,${rest(a)},${rest(b)}`,
        ]),
        `Total,${oak},${elm}`,
      ],
      "adds-up",
    ));

  it("passes over counts and percentages to the left of the precinct", async () => {
    await expectSound(
      [
        ",,,Governor,",
        "Reg Voters,% Voting,Twp or City,Oak,Elm",
        ...each((town, a, b, at) => `900,${at + 40}.5%,${town},${a},${b}`),
      ],
      "no-totals",
    );
    await expectSound(
      [
        "Governor",
        "Eligible Voters,Short Precinct,Oak,Elm",
        ...each((_, a, b, at) => `900,${101 + at},${a},${b}`),
      ],
      "no-totals",
      TOWNS.map((_, at) => `${101 + at}`),
    );
  });

  it.each(["Page 7 Hall", "Page East", "Sum"])("keeps a precinct called %s", (name) =>
    expectSound(
      ["Governor", "Precinct,Oak,Elm", ...PLAIN.map((row) => row.replace("Bay", name))],
      "no-totals",
      TOWNS.with(1, name),
    ),
  );

  it("tells apart precincts of one number by the column, or the town, before them", async () => {
    await expectSound(
      [
        "Zone,ED,Office,Candidate,Votes",
        ...both((_, name, votes, at) => `${at >> 2},${at & 3},Governor,${name},${votes}`),
      ],
      "no-totals",
      null,
    );
    const towns = halves((town, precincts, total) => [
      town,
      ...precincts.map((cells) => `Precinct ${cells}`),
      `Total,${total}`,
    ]);
    const { contests } = await expectGovernor(
      lines("Governor", "Precinct,Oak,Elm", ...towns, `Total,${oak},${elm}`),
      "adds-up",
      null,
    );
    expect(contests[0].precincts[5].name).toBe("Edge Precinct 2");
  });

  it("reads the precinct from the last column", () =>
    expectSound(["Governor", "Oak,Elm,Precinct", ...each((town, a, b) => `${a},${b},${town}`)], "no-totals"));

  it("keeps apart two precincts whose names were cut to the same", async () => {
    const text = lines("Governor", "Precinct,Oak,Elm", ...PLAIN.map((row) => row.replace("Bay", "Ash")));
    expect((await expectGovernor(text, "no-totals", TOWNS.with(1, "Ash (2)"))).warnings).toEqual([
      expect.stringMatching(/^line 4/),
    ]);
  });

  it("refuses a summary whose jurisdictions follow from its contests", async () => {
    const rows = [1, 2, 3].flatMap((seat) =>
      each((name, votes) => `Senate ${seat},${name},${votes},Legislative`),
    );
    expect(await read(lines("Race,Candidate,Votes,Jurisdiction", ...rows))).toMatchObject({
      contests: [],
      warnings: [expect.stringMatching(/summary/)],
    });
  });

  it("carries a precinct's code", async () => {
    const { contests } = await read(lines("Precinct Code,Precinct Name,Candidate,Votes", "0012,North,Oak,5"));
    expect(contests[0].precincts).toMatchObject([{ name: "North", code: "0012" }]);
  });
});

describe("rows that are not precincts", () => {
  it.each([[[]], [[`Total,${oak},${elm}`]]])("finds towns' subtotals, beside %j", (last) =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...halves((town, precincts, total) => [
          ...precincts.map((cells) => `${town} ${cells}`),
          `${town},${total}`,
        ]),
        ...last,
      ],
      "adds-up",
      null,
    ),
  );

  it("leaves out the districts after the grand total", () =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...PLAIN,
        `Grand Total,${oak},${elm}`,
        ...halves((town, _, total) => `${town} District,${total}`),
        "City of Ash,131,72",
      ],
      "adds-up",
    ));

  it("adds up a precinct's unlabelled rows, but not the one that is their sum", async () => {
    const rows = (more) => [
      "Governor",
      "Precinct,Oak,Elm",
      ...each((town, a, b) => [
        `${town},${part(a)},${part(b)}`,
        `${town},${rest(a)},${rest(b)}`,
        ...more(`${town},${a},${b}`),
      ]),
    ];
    await expectSound([...rows(() => []), `Total,${oak},${elm}`], "adds-up");
    await expectSound(
      rows((whole) => [whole]),
      "adds-up",
    );
  });

  it.each([
    "Ash Emergency",
    "Ash Hand Count",
    "AV Counting Board 2",
    "PURGED",
    "Invalid Address",
    "New Resident",
    "Ash Provisional",
    "Ash AV",
  ])("does not count %s as a unit, even with no votes", (name) =>
    expectSound(["Governor", "Precinct,Oak,Elm", ...PLAIN, `${name},0,0`], "no-totals"),
  );

  it("finds pools by their having votes but no voters", async () => {
    const rows = [
      "Courthouse,0,30,20",
      "Ash Late,0,0,0",
      "Bay Late,0,0,0",
      "Cove Late,0,0,0",
      "Marsh,0,0,0",
      "Ward 9,0,4,4",
    ];
    const [contest] = (
      await read(
        lines(
          "Precinct,Registered Voters,Oak,Elm",
          ...each((_, a, b, at) => `Ward ${at},900,${a},${b}`),
          ...rows,
        ),
      )
    ).contests;
    expect([contest.unplaced, names(contest.precincts).slice(8)]).toEqual([
      [30, 20],
      ["Marsh", "Ward 9"],
    ]);
  });
});

describe("contests in one table", () => {
  const two = each((town, a, b) => `${town},${a},${b},1,${b - 1},${a - 2},0`);
  const people = "Oak,Elm,Write-in,Fir,Yew,Write-in";

  it.each([
    ["a banner over some of them", [",,,,COUNTY OFFICES,,", ",Governor,,,Sheriff,,", `Precinct,${people}`]],
    [
      "notes under their titles",
      ["Precinct,Governor,,,Sheriff,,", ",VOTE FOR 1,,,VOTE FOR 1,,", ",-,,,-,,", `,${people}`],
    ],
    ["centered titles", [",,Governor,,,Sheriff,", `Precinct,${people}`]],
  ])("are told apart under %s", async (_, header) => {
    const { contests } = await expectGovernor(lines(...header, ...two), "no-totals");
    expect(contests[1]).toMatchObject({
      name: expect.stringContaining("Sheriff"),
      candidates: [{ name: "Yew" }, { name: "Fir" }],
    });
  });

  it("are told apart by their write-ins, their answers or a name that comes again", async () => {
    const contests = async (...header) => Object.keys(await totals(lines(...header, ...two)));
    expect(await contests("Precinct,Oak,Elm,Write_in_Mayor,Fir,Yew,Write_in_Sheriff")).toEqual([
      "Mayor",
      "Sheriff",
    ]);
    expect(await contests("Precinct,YES Levy,NO Levy,Blank,Bond For,Bond Against,Void")).toEqual([
      "Levy",
      "Bond",
    ]);
    expect(await contests(",Judges", "Precinct,Yes,No,Blank,Yes,No,Blank")).toHaveLength(2);
  });

  it("are told apart by the party of a primary, and from statistics", async () => {
    const header = [",Democrat,,,Republican,,", ",Senate,,,Senate,,", `Precinct,${people}`];
    expect(Object.keys(await totals(lines(...header, ...two)))).toEqual([
      "Democrat Senate",
      "Republican Senate",
    ]);
    const beside = [
      "Precinct,STATISTICS,,Governor,",
      "Precinct,STATISTICS,,VOTE FOR 1,",
      ",Ballots Cast,Walk-ups,Oak,Elm",
    ];
    expect(await totals(lines(...beside, ...each((town, a, b) => `${town},900,7,${a},${b}`)))).toEqual({
      Governor: { Oak: oak, Elm: elm },
    });
  });

  it("draw a warning where nothing tells them apart", async () => {
    const rows = each((town, a, b) => `${town},${a},${b},${b - 1},${a - 2}`);
    expect((await read(lines("Precinct,Oak,Elm,Fir,Yew", ...rows))).warnings[0]).toMatch(
      /from "Fir" on .* several contests/,
    );
  });

  it("give an unopposed candidate only the precincts of the district", async () => {
    const rows = each((town, a, _, at) => (at < 3 ? `${town},${a},1,0,0` : `${town},0,0,${a},1`));
    const { contests } = await inspect(
      lines(",Council 1,,Council 2,", "Precinct,Oak,Write-in,Elm,Write-in", ...rows),
    );
    expect(contests).toMatchObject([{ units: 3 }, { units: 5 }]);
  });

  it("follow one another under one header", async () => {
    const text = lines(
      "Precinct,Yes,No",
      "Proposal 1",
      ...PLAIN,
      "Library",
      ...each((town, a, b) => `${town},${b},${a}`),
    );
    expect(await totals(text)).toEqual({
      "Proposal 1": { Yes: oak, No: elm },
      Library: { Yes: elm, No: oak },
    });
  });

  it("may have their titles in the header's corner", async () => {
    const text = lines("Governor,Oak,Elm", ...PLAIN, "Library,Yes,No", ...PLAIN);
    expect(await totals(text)).toEqual({ Governor: { Oak: oak, Elm: elm }, Library: { Yes: oak, No: elm } });
  });

  it("may stand in panes, each with its own precincts", async () => {
    await expectSound(
      [
        "Governor,,,,Sheriff,,",
        "Precinct,Oak,Elm,,Precinct,Fir,Yew",
        ...PLAIN.map((row) => `${row},,${row}`),
      ],
      "no-totals",
    );
    await expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm,Precinct,Oak,Elm",
        ...PLAIN.slice(0, 4).map((row, at) => `${row},${PLAIN[at + 4]}`),
      ],
      "no-totals",
    );
  });

  it("are not candidates' first names", async () => {
    const text = lines(",Mayor,,Sheriff,", ",Jo,Al,Jo,Bo", "Precinct,Oak,Elm,Fir,Yew", "North,4,3,2,1");
    expect(await totals(text)).toEqual({
      Mayor: { "Jo Oak": 4, "Al Elm": 3 },
      Sheriff: { "Jo Fir": 2, "Bo Yew": 1 },
    });
  });

  it("continue under a title that says so, and end before their footnotes", () =>
    expectSound(
      [
        "Governor",
        "Precinct,Oak,Elm",
        ...PLAIN.slice(0, 4),
        "Governor (continued)",
        "Precinct,Oak,Elm",
        ...PLAIN.slice(4),
        `Total,${oak},${elm}`,
        "Majority,84,",
        "Total Precincts,8,",
      ],
      "adds-up",
    ));

  it("run over pages whose columns shift", () => {
    const header = [",Governor", ",VOTE FOR 1", ",8 of 8 Precincts Reporting", ",Oak,Elm"];
    const first = [...header, PLAIN[0]].map((row) => row.replaceAll(",", ",,"));
    return expectSound([...first, ...header, ...PLAIN.slice(1), `Totals,${oak},${elm}`], "adds-up");
  });

  it("run over sheets that are pages", async () => {
    const sheet = (...rows) => rows.map((row) => row.split(","));
    const pages = {
      "Table 1": sheet("Governor", "Precinct,Oak,Elm", ...PLAIN.slice(0, 3)),
      "Table 2": sheet(...PLAIN.slice(3), `Total,${oak},${elm}`),
    };
    expect((await expectGovernor(workbook(pages), "adds-up")).problems).toEqual([]);
  });
});

describe("a table with a row per candidate", () => {
  const rows = [`Oak,${OAK},${oak}`, `Elm,${ELM},${elm}`];
  const sheriff = [`Fir,${ELM},${elm}`, `Yew,${OAK},${oak}`];

  it.each([
    ["a header for each contest", [`Governor,${TOWNS},Total`, ...rows, `Sheriff,${TOWNS},Total`, ...sheriff]],
    ["a line for each office", [`,${TOWNS},Total`, "Governor", ...rows, "Sheriff", ...sheriff]],
    [
      "indented names, under a count of voters",
      [
        `,,${TOWNS},Total`,
        `Number Voting,,${TOWNS.map(() => 900)},7200`,
        `Governor,${",".repeat(9)}0`,
        ",Vote for 1",
        ...rows.map((row) => `,${row}`),
        "Sheriff",
        ...sheriff.map((row) => `,${row}`),
      ],
    ],
    ["its write-ins", ["Governor", `,${TOWNS},Total`, ...rows, `Write-in,${TOWNS.map(() => 1)},8`]],
  ])("is known by %s", (_, table) => expectSound(table, "adds-up"));

  it("may write its counts with a point", () =>
    expectSound(
      [`Candidate,${TOWNS},Total`, "Governor", ...rows.map((row) => row.replace(/\d+/g, "$&.0"))],
      "adds-up",
    ));

  it("may have a column for each precinct's modes", () => {
    const row = (name, counts) =>
      `Governor,${name},${counts.map((votes) => [part(votes), rest(votes), votes])}`;
    return expectSound(
      [
        `Race,Candidate,${TOWNS.map((town) => `${town} Absentee,${town} Polling,${town} Total`)}`,
        row("Oak", OAK),
        row("Elm", ELM),
      ],
      "adds-up",
    );
  });

  it("may number its precincts", () =>
    expectSound(["Candidate,1,2,3,4,5,6,7,8,Total", "Governor", ...rows], "adds-up", [..."12345678"]));
});

describe("a long table's columns", () => {
  it.each([
    [
      "parties and candidates swapped",
      "precinct,office,party,candidate,votes",
      (town, name, votes) => [town, "Governor", name, name === "Oak" ? "DEM" : "REP", votes],
      /other way|that way round/,
    ],
    [
      "one cell too many in every row",
      "precinct,office,candidate,votes",
      (town, name, votes) => [town, "Governor", name, votes, 7],
      /1 cell more/,
    ],
    [
      "a count in scientific notation",
      "precinct,office,candidate,votes",
      (town, name, votes) => [town, "Governor", name, votes === 140 ? "1.4E+02" : votes],
      /rounded/,
    ],
  ])("are read with a warning, given %s", async (_, header, cells, warning) => {
    const { warnings } = await expectGovernor(
      lines(header, ...both((...row) => cells(...row).join())),
      "no-totals",
    );
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("are worked out from the cells where there is no header", async () => {
    const rows = each((town, a, b, at) =>
      [
        ["Oak", a],
        ["Elm", b],
        ["Undervotes", at],
      ].map(([name, votes], id) => `Pine\t${town}\t${900 + at}\tGovernor\t${name}\t${id}\t${votes}`),
    );
    expect((await expectGovernor(lines(...rows), "no-totals")).warnings).toEqual([
      expect.stringMatching(/"Column 7" as the votes/),
    ]);
  });

  it.each([
    ["an unknown mode", "Election Day,Drive,Mail,Votes", (votes) => [rest(votes) - 5, 5, part(votes), votes]],
    ["an unknown total", "Election Day,Mail,Altogether", (votes) => [rest(votes), part(votes), votes]],
    [
      "modes that count ballots",
      "Total Votes,Absentee Ballots,Absentee Votes,Election Ballots,Election Votes",
      (votes) => [votes, 400, part(votes), 500, rest(votes)],
    ],
  ])("are settled by their sums, given %s", (_, header, cells) =>
    expectSound(
      [
        `Precinct,Race,Candidate,${header}`,
        ...both((town, name, votes) => `${town},Governor,${name},${cells(votes)}`),
      ],
      "adds-up",
    ),
  );

  it("name a contest by its words, not its number", () =>
    expectSound(
      [
        "Precinct,Office ID,Printed,Candidate,Votes",
        ...both((town, name, votes) => `${town},7,Governor,${name},${votes}`),
      ],
      "no-totals",
    ));

  it("are found inside a saved web page", () =>
    expectSound(
      [
        "<style>p{}</style><pre>",
        "Precinct,Contest,Candidate,Count",
        ...both((town, name, votes) => `${town},Governor,${name},${votes}`),
        "</pre>",
      ],
      "no-totals",
    ));
});

describe("the verdict and the warnings", () => {
  const table = (...last) => ["Governor", "Precinct,Oak,Elm", ...PLAIN, ...last];

  it("says where a file does not add up, on whichever sheet", async () => {
    const sheet = (...rows) => rows.map((row) => row.split(","));
    const book = workbook({
      East: sheet(...table().slice(0, 6)),
      West: sheet("Governor", "Precinct,Oak,Elm", ...PLAIN.slice(4), `Total,${oak + 90},${elm}`),
    });
    const { verdict, warnings } = await inspect(book);
    expect(verdict).toEqual({
      status: "does-not-add-up",
      message: expect.stringMatching(/sheet "West", row 7.*"Oak" 1131 .* 1041/),
      unsound: ["Governor"],
    });
    expect(warnings[0]).toMatch(/1131/);
  });

  it("puts a small shortfall down to hidden counts, but not a large one", async () => {
    const hiding = async (more) =>
      (await read(lines(...table("Isle,***,***", `Total,${oak + more},${elm}`)))).verdict;
    expect(await hiding(6)).toMatchObject({ status: "adds-up", message: expect.stringContaining("hidden") });
    expect(await hiding(600)).toMatchObject({ status: "does-not-add-up" });
  });

  it("gives at most five warnings, one of a kind, the weightiest first", async () => {
    const extra = [
      "Ash,Governor,Write-in,2",
      "Absentee,Governor,Oak,9",
      "Isle,Governor,Oak,?",
      "Jade,Governor,Oak,?",
      "4-Jan,Governor,Oak,1",
      "Ash,Council (Vote for 2),Fir,3",
      "Bay,Governor,,700",
    ];
    const { warnings, leftOut } = await inspect(
      lines(
        "precinct,office,candidate,votes",
        ...both((town, name, votes) => `${town},Governor,${name},${votes}`),
        ...extra,
      ),
    );
    expect(warnings).toEqual(
      [
        /700 votes with no candidate/,
        /^2 unreadable counts\. The first: line 20/,
        /4-Jan/,
        /several people/,
        /^Also: "Absentee".*"Write-in"/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(leftOut).toContainEqual(expect.objectContaining({ label: "Write-in", votes: 2 }));
  });

  it("refuses a file that is mostly unreadable", async () => {
    const garbled = PLAIN.map((row) => row.split(","));
    const book = workbook({
      Mayor: [
        ["Precinct", "Oak", "Elm"],
        ["North", 1, 2],
      ],
      Second: garbled,
      Third: garbled,
    });
    expect(await read(book)).toMatchObject({
      contests: [],
      warnings: [expect.stringMatching(/mostly unreadable/), expect.any(String)],
    });
  });

  it("reads any tallies as they are, and notices any one count that is changed", async () => {
    const grid = fc
      .integer({ min: 2, max: 5 })
      .chain((width) =>
        fc.array(
          fc.array(fc.noBias(fc.integer({ min: 1, max: 900 })), { minLength: width, maxLength: width }),
          { minLength: 4, maxLength: 20 },
        ),
      );
    const property = fc.asyncProperty(grid, fc.nat(), async (tallies, pick) => {
      const people = ["Oak", "Elm", "Fir", "Yew", "Box"].slice(0, tallies[0].length);
      const sums = people.map((_, at) => sum(tallies.map((row) => row[at])));
      const text = () =>
        lines(`Precinct,${people}`, ...tallies.map((row, at) => `Ward ${at},${row}`), `Total,${sums}`);
      expect(await inspect(text())).toMatchObject({
        verdict: { status: "adds-up" },
        contests: [
          { units: tallies.length, totals: Object.fromEntries(people.map((name, at) => [name, sums[at]])) },
        ],
      });
      tallies[pick % tallies.length][pick % people.length] += 1;
      expect((await read(text())).verdict.status).toBe("does-not-add-up");
    });
    await fc.assert(property, { seed: 12, numRuns: 60 });
  });
});
