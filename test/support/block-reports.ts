// Reports with a block for each precinct, laid out as each maker's are. Those for PDFs are lists of pages.
import { center, left, right } from "./pdf-writer.ts";
import { grouped, percent, wrapped } from "./reported-county.ts";

const DATE = "November 5, 2024";

/** Fills pages from `top` down. `head` gives what stands on every page of a precinct. */
function flow(precincts, { head, top, foot = 640 }, write) {
  const pages = [];
  for (const precinct of precincts) {
    let y = Infinity;
    const line = (height, texts) => {
      if (y + height > foot) [y] = [top, pages.push(head(precinct, pages.length + 1))];
      y += height;
      pages.at(-1).push(...texts(y));
    };
    write(precinct, line);
  }
  return pages;
}

export function electionware(precincts, { foot, totals = true } = {}) {
  const head = ({ name }, page) => [
    left(20, 30, "Summary Results Report", { size: 12 }),
    right(590, 30, "OFFICIAL RESULTS", { size: 12 }),
    left(20, 45, DATE, { size: 12 }),
    right(590, 45, "Pine County", { size: 12 }),
    left(20, 75, name, { size: 14 }),
    left(20, 750, `Precinct Summary - 11/20/2024 2:18 PM`),
    right(590, 750, `Page ${page}`),
    left(20, 765, "Report generated with Electionware"),
  ];
  const counts = (y, values) => values.map((value, at) => right(210 + 45 * at, y, grouped(value)));
  const headings = (y) => [
    ...["TOTAL", "Election", "Mail-", "Early"].map((text, at) => right(218 + 45 * at, y, text)),
    right(263, y + 9.4, "Day"),
    right(308, y + 9.4, "In/Absent"),
    right(308, y + 18.8, "ee"),
  ];
  return flow(precincts, { head, top: 80, foot }, (precinct, line) => {
    line(16, (y) => [left(20, y + 4, "Statistics", { size: 14 }), right(218, y, "TOTAL")]);
    line(22, (y) => [left(22, y, "Registered Voters - Total"), ...counts(y, [precinct.registered])]);
    line(14, (y) => [left(22, y, "Ballots Cast - Total"), ...counts(y, [precinct.ballots])]);
    for (const { title, seats, candidates, votes, modes } of precinct.contests) {
      line(70, (y) => [
        left(30, y - 44, title, { size: 9 }),
        left(30, y - 35, `Vote For ${seats}`, { size: 7 }),
        ...headings(y - 22),
      ]);
      for (const { name, party, ...own } of candidates) {
        const [first, second] = wrapped(`${party} ${name}`.trim());
        line(second ? 24 : 14, (y) => {
          const level = second ? y - 9.4 : y;
          return [
            left(20, level, first),
            ...(second ? [left(20, y, second)] : []),
            ...counts(level, [own.votes, ...own.modes]),
          ];
        });
      }
      line(14, (y) => [left(20, y, "Write-In Totals"), ...counts(y, [3, 3, 0, 0])]);
      line(14, (y) => [left(30, y, "Not Assigned"), ...counts(y, [3, 3, 0, 0])]);
      if (totals)
        line(14, (y) => [
          left(20, y, "Total Votes Cast"),
          ...counts(y, [votes + 3, modes[0] + 3, ...modes.slice(1)]),
        ]);
    }
  });
}

const withShares = (y, { votes, modes }, whole, start) =>
  [...modes, votes].flatMap((value, at) => [
    right(start + 90 * at, y, grouped(value)),
    right(start + 42 + 90 * at, y, percent(value, [...whole.modes, whole.votes][at])),
  ]);
const hartHeadings = (y) =>
  ["Election Day", "Absentee", "Early Voting", "Total"].map((text, at) => center(305 + 90 * at, y, text));

export function verity(precincts) {
  const head = ({ name, ballots, registered }, page) => [
    left(20, 30, "Precinct Results Report", { size: 12 }),
    center(300, 38, "Pine County", { size: 12 }),
    center(520, 45, "Precincts Reporting"),
    center(520, 57, `${precincts.length} of ${precincts.length} = 100.00%`),
    center(300, 70, "11/5/2024"),
    left(20, 80, "Run Date"),
    left(70, 80, "12/03/2024"),
    center(300, 90, `Page ${page}`),
    left(20, 115, name, { size: 10 }),
    right(
      590,
      115,
      `${grouped(ballots)} of ${grouped(registered)} registered voters = ${percent(ballots, registered)}`,
    ),
  ];
  return flow(precincts, { head, top: 120 }, (precinct, line) => {
    for (const contest of precinct.contests) {
      const rule = contest.candidates[0].party
        ? ` - Vote for not more than ${["one (1)", "two (2)"][contest.seats - 1]}`
        : "";
      line(45, (y) => [
        left(20, y - 20, contest.title + rule, { size: 10 }),
        left(20, y, "Choice"),
        left(190, y, "Party"),
        ...hartHeadings(y),
      ]);
      for (const candidate of contest.candidates) {
        const [first, second] = wrapped(candidate.name);
        line(14, (y) => [
          left(20, y, first),
          left(190, y, candidate.party),
          ...withShares(y, candidate, contest, 290),
        ]);
        if (second) line(10, (y) => [left(20, y, second)]);
      }
      line(14, (y) => [right(230, y, "Cast Votes:"), ...withShares(y, contest, contest, 290)]);
      line(14, (y) => [
        right(230, y, "Undervotes:"),
        ...[4, 2, 1, 7].map((value, at) => right(290 + 90 * at, y, value)),
      ]);
    }
  });
}

/** The headings stand once a page, and the party comes first. */
export function hartTally(precincts) {
  const head = ({ name, ballots }, page) => [
    center(300, 30, "Precinct Report - Official", { size: 12 }),
    center(300, 46, `Pine County - General Election - ${DATE}`, { size: 11 }),
    center(300, 60, `Page ${page}`),
    left(26, 90, "Party"),
    left(139, 90, "Candidate"),
    ...hartHeadings(90),
    left(20, 118, `${name} (Ballots Cast: ${grouped(ballots)})`),
  ];
  return flow(precincts, { head, top: 120 }, (precinct, line) => {
    for (const contest of precinct.contests) {
      line(20, (y) => [left(29, y, `${contest.title}, Vote For ${contest.seats}`)]);
      for (const candidate of contest.candidates)
        line(10, (y) => [
          left(32, y, candidate.party),
          left(67, y, candidate.name),
          ...withShares(y, candidate, contest, 290),
        ]);
      line(14, (y) => [right(230, y, "Cast Votes:"), ...withShares(y, contest, contest, 290)]);
    }
  });
}

/** Nothing marks the precinct's name: it is one of several centered lines. With `columns`, the last contests stand beside the first. */
export function unisyn(precincts, { columns = false } = {}) {
  return precincts.map((precinct) => [
    ...["Precinct Summary Report", "PINE COUNTY, ST", DATE, precinct.name, "Official"].map((text, at) =>
      center(170, 30 + 8 * at, text, { size: 6 }),
    ),
    right(590, 37, "Date: 12/19/2024", { size: 10 }),
    left(18, 100, `Registered Voters ${grouped(precinct.registered)} - Total Ballots 5,000 : 71.18%`, {
      size: 10,
    }),
    ...precinct.contests.flatMap(({ title, seats, candidates, votes }, at) => {
      const [x, top] = columns && at > 0 ? [322, 130 + 170 * (at - 1)] : [22, 130 + 170 * at];
      return [
        left(x, top, title),
        left(x, top + 34, `Vote For ${seats}`),
        left(x, top + 48, "Total Votes"),
        right(x + 220, top + 48, grouped(votes)),
        ...candidates.flatMap((candidate, row) => [
          left(
            x + 4,
            top + 68 + 14 * row,
            candidate.party ? `${candidate.name} (${candidate.party})` : candidate.name,
          ),
          right(x + 220, top + 68 + 14 * row, grouped(candidate.votes)),
          right(x + 270, top + 68 + 14 * row, percent(candidate.votes, votes)),
        ]),
      ];
    }),
  ]);
}

/** Dominion's summary, run for each precinct. Figures stand level with the middle of a long name. */
export function dominionSummaries(precincts) {
  const head = ({ name }, page) => [
    left(20, 20, `Page: ${page}`),
    center(300, 50, "Election Summary Report", { size: 14 }),
    center(300, 70, "Pine County", { size: 12 }),
    center(300, 90, DATE, { size: 12 }),
    center(300, 110, `Summary for: All Contests, ${name}, All Tabulators, All Counting Groups`, { size: 10 }),
  ];
  const counts = (y, { modes, votes }) =>
    [...modes, votes].map((value, at) => right(330 + 70 * at, y, grouped(value)));
  const headings = (y) =>
    ["Election Day", "Vote by Mail", "Early Voting", "Total"].map((text, at) =>
      right(330 + 70 * at, y, text),
    );
  return flow(precincts, { head, top: 120, foot: 900 }, (precinct, line) => {
    for (const contest of precinct.contests) {
      line(35, (y) => [left(20, y, `${contest.title} (Vote for ${contest.seats})`, { size: 14 })]);
      line(22, (y) => [left(20, y, "Precincts Reported: 1 of 1 (100.00%)")]);
      line(20, headings);
      line(15, (y) => [
        left(20, y, "Times Cast"),
        ...[4000, 600, 400].map((value, at) => right(330 + 70 * at, y, grouped(value))),
        right(540, y, "5,000 / 6,000"),
        right(590, y, "83.33%"),
      ]);
      line(25, (y) => [left(20, y, "Candidate"), left(190, y, "Party"), ...headings(y)]);
      for (const candidate of contest.candidates) {
        const name = wrapped(candidate.name);
        line(name.length * 10.6 + 4, (y) => [
          ...name.map((text, at) => left(20, y - 10.6 * (name.length - 1 - at), text)),
          left(190, y - 5.3 * (name.length - 1), candidate.party),
          ...counts(y - 5.3 * (name.length - 1), candidate),
        ]);
      }
      line(15, (y) => [left(20, y, "Total Votes"), ...counts(y, contest)]);
    }
  });
}

/** The contests come first, and the precincts under each. */
export function byContest(precincts) {
  const rows = precincts[0].contests.flatMap(({ title, seats }, at) => [
    "",
    title,
    `Vote for ${seats}`,
    ...precincts.flatMap(({ name, contests }) => [
      "",
      `  ${name}`,
      ...contests[at].candidates.map(
        (candidate) => `    ${candidate.name.padEnd(44)}${String(candidate.votes).padStart(6)}`,
      ),
      `    ${"Total Votes".padEnd(44)}${String(contests[at].votes).padStart(6)}`,
    ]),
  ]);
  return [`Pine County      ${DATE}`, ...rows].join("\n");
}

/** ES&S Unity's report with a column for each counting group. */
export function unity(precincts) {
  const row = (label, counts) =>
    ` ${label} ${" . ".repeat(20).slice(label.length)}${counts.map((count) => String(count).padStart(10)).join("")}`;
  const pages = precincts.map(({ name, ballots, contests }, at) => [
    "PREC REPORT-GROUP DETAIL       PINE COUNTY, STATE",
    `RUN DATE:11/20/24 02:15 PM     ${DATE}`,
    "",
    `${String(at + 1).padStart(4, "0")} ${name}`,
    `${" ".repeat(61)}TOTAL VOTES         %      POLL  ABSENTEE     EARLY`,
    row("BALLOTS CAST - TOTAL", [ballots]),
    ...contests.flatMap(({ title, seats, candidates, votes }) => [
      "",
      title,
      `(VOTE FOR)  ${seats}`,
      ...candidates.map((each) =>
        row(each.party ? `${each.name} (${each.party})` : each.name, [
          each.votes,
          percent(each.votes, votes).slice(0, -1),
          ...each.modes,
        ]),
      ),
    ]),
  ]);
  return pages.map((page) => page.join("\n")).join("\n\f");
}

/** Names follow their figures, and a key explains the columns. */
export function microVote(precincts) {
  const band = (...boxes) =>
    `<div class="band">\n${boxes.map(([x, text]) => `<span class="box" style="left:${x}pt">${text}</span>\n`).join("")}</div>\n`;
  const figures = (...texts) => texts.map((text, at) => [10 + 55 * at, text]);
  const body = precincts.flatMap(({ name, contests }) => [
    band([200, "Precinct Summary Report"]),
    band([0, "Pine County, State"], [300, "Election Date: 11/5/2024"]),
    ...["E - # Of Election Day", "A - # Of Paper Absentee", "W - # Of Walk-In Absentee"].map((key) =>
      band([20, key], [220, 100]),
    ),
    band([9, name]),
    band(...figures("E", "A", "W", "TOTAL", "%")),
    ...contests.flatMap(({ title, seats, candidates, votes }) => [
      band([310, `VOTE FOR ${seats}`]),
      band([90, "VOTES="], [135, votes], [310, title]),
      ...candidates.map((each) =>
        band(...figures(...each.modes, each.votes, percent(each.votes, votes)), [
          310,
          each.party ? `(${each.party[0]}) ${each.name}` : each.name,
        ]),
      ),
    ]),
  ]);
  return `<html>\n<style>.band {position:relative;height:10pt}\n.box {position:absolute;top:0pt}</style>\n<body>\n${body.join("")}</body></html>`;
}

/** Hart Verity's report as the rows of a sheet. */
export const verityRows = (precincts) =>
  precincts.flatMap(({ name, ballots, registered, contests }) => [
    ["Precinct Results Report", "", "Pine County", "11/5/2024"],
    [name, "", "", `${ballots} of ${registered} registered voters`],
    ...contests.flatMap((contest) => [
      [],
      [`${contest.title} - Vote for ${contest.seats}`],
      ["Choice", "Party", "Election Day", "Vote By Mail", "Early In Person", "Total"],
      ...contest.candidates.map((each) => [each.name, each.party, ...each.modes, each.votes]),
      ["Cast Votes:", "", ...contest.modes, contest.votes],
    ]),
  ]);
