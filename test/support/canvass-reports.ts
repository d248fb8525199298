// Reports with a table for each contest, laid out as each maker's are. Those for PDFs are lists of pages.
import { center, left, right } from "./pdf-writer.ts";
import { countyTotal, grouped, percent, wrapped } from "./reported-county.ts";

const DATE = "November 5, 2024";

const chunks = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

const withParty = ({ name, party }) => (party ? `${name} (${party})` : name);

/** A heading that reads upwards, centered on x. */
function turned(x, y, text, angle = 90) {
  const lines = wrapped(text, angle === 90 ? 24 : 99);
  return lines.map((line, at) => left(x + 4 + 10.6 * (at - (lines.length - 1) / 2), y, line, { angle }));
}

/** A row for each precinct, or its name and then a row for each group. `pick` takes that row's count from a result. */
function rowsOf(precincts, groups) {
  return precincts.flatMap((precinct) =>
    groups
      ? [
          { label: precinct.name },
          ...groups.map((label, at) => ({ label, precinct, isGroup: true, pick: ({ modes }) => modes[at] })),
          { label: "Total", precinct, isGroup: true, pick: ({ votes }) => votes },
        ]
      : { label: precinct.name, precinct, pick: ({ votes }) => votes },
  );
}

/**
 * Two tables stand side by side, and a wide contest goes on to the next page before its further rows do. The
 * title stands only on a contest's first page. `hidden` names a precinct whose counts are withheld.
 */
export function dominion(precincts, { groups, hidden, districts = false } = {}) {
  const total = (name, some = precincts) => rowsOf([countyTotal(some, name)]);
  const rows = [
    { label: "County", isArea: true },
    ...rowsOf(precincts, groups),
    ...total("Pine County - Total"),
    ...(districts
      ? [
          ...total("1st District", precincts.slice(0, 2)),
          ...total("2nd District", precincts.slice(2)),
          ...total("District - Total"),
        ]
      : []),
  ];
  const pages = precincts[0].contests.flatMap((contest, index) => {
    const column = (heading, pick) => ({
      heading,
      count: (row) => row.pick(pick(row.precinct.contests[index])),
    });
    const candidates = contest.candidates.map((each, at) =>
      column(withParty(each), (own) => own.candidates[at]),
    );
    const turnout = [{ heading: "Registered Voters", count: ({ precinct }) => precinct.registered }];
    const table = (x, columns, some, top, isCentered) => {
      let y = top;
      return [
        left(x, top - 2, "Precinct"),
        ...columns.flatMap(({ heading }, at) => turned(x + 155 + 90 * at, top, heading)),
        ...some.flatMap((row) => {
          const label = wrapped(row.label);
          const first = y + 14.7;
          y = first + 10.6 * (label.length - 1);
          const isHidden = (at) => row.precinct.name === hidden && columns[at] !== turnout[0];
          const counts = row.pick
            ? columns.map(({ count }, at) => (isHidden(at) ? "****" : grouped(count(row))))
            : [];
          return [
            ...label.map((text, at) =>
              row.isArea
                ? center(x + 52, first, text)
                : left(x + (row.isGroup ? 10 : 0), first + 10.6 * at, text),
            ),
            ...counts.map((text, at) => right(x + 158 + 90 * at, isCentered ? (first + y) / 2 : first, text)),
          ];
        }),
      ];
    };
    return chunks(rows, 13).flatMap((some, at) => [
      [
        ...(at === 0 ? [left(20, 50, `${contest.title} (Vote for ${contest.seats})`, { size: 14 })] : []),
        ...table(20, turnout, some, 180, true),
        ...table(400, candidates.slice(0, 2), some, 180, false),
      ],
      table(20, [...candidates.slice(2), column("Total Votes", (own) => own)], some, 150, true),
    ]);
  });
  const cover = ["Statement of Votes Cast", "Pine County, State", DATE].map((text, at) =>
    center(400, 60 + 20 * at, text, { size: 14 }),
  );
  return [cover, ...pages].map((texts, at) => [
    left(20, 20, `Page: ${at + 1} of ${pages.length + 1}`),
    ...texts,
  ]);
}

/** Level headings, a percentage beside each count, and two contests on a page, each under a centered title. */
export function gems(precincts, { groups } = {}) {
  const rows = [
    { label: "Jurisdiction Wide", isArea: true },
    ...rowsOf([...precincts, countyTotal(precincts)], groups),
  ];
  return chunks([0, 1, 2], 2).flatMap((indexes) =>
    chunks(rows, 22).map((some) => {
      const texts = ["Statement of Votes Cast", "PINE COUNTY", DATE].map((text, at) =>
        center(400, 30 + 16 * at, text, { size: 14 }),
      );
      const y = (row) => 180 + 9 * row;
      texts.push(
        ...some.map(({ label, isArea, isGroup }, row) =>
          left(isArea ? 20 : isGroup ? 36 : 28, y(row), label),
        ),
      );
      let x = 160;
      const column = (width, heading, cells) => {
        texts.push(
          ...wrapped(heading, 20)
            .flatMap((line) => wrapped(line, 20))
            .map((line, at) => left(x + 2, 135 + 9 * at, line)),
        );
        some.forEach(
          (row, at) =>
            row.pick &&
            texts.push(
              ...cells(row).map((text, place, all) =>
                right(x + width - 3 - 35 * (all.length - 1 - place), y(at), text),
              ),
            ),
        );
        x += width;
      };
      for (const index of indexes) {
        const [start, contest] = [x, precincts[0].contests[index]];
        const own = (row) => row.precinct.contests[index];
        column(55, "Reg. Voters", ({ precinct }) => [precinct.registered]);
        column(55, "Total Votes", (row) => [row.pick(own(row))]);
        contest.candidates.forEach((candidate, at) =>
          column(90, withParty(candidate), (row) => [
            row.pick(own(row).candidates[at]),
            percent(row.pick(own(row).candidates[at]), row.pick(own(row))),
          ]),
        );
        texts.push(center((start + x) / 2, 105, contest.title));
      }
      return texts;
    }),
  );
}

/** Hart Verity's canvass: small tables follow one another down a page, and the turnout comes last. */
export function verityCanvass(precincts) {
  const rows = [...precincts, countyTotal(precincts, "Totals")];
  const tables = precincts[0].contests.map(({ title, seats, candidates }, index) => {
    const top = 100 + 290 * (index % 2);
    const headings = [
      ...candidates.map(({ name }) => name),
      "Cast Votes",
      "Undervotes",
      "Absentee Voting Ballots Cast",
      "Total Ballots Cast",
      "Turnout Percentage",
    ];
    return [
      left(20, top, `${title} - Vote for not more than ${seats}`, { size: 10 }),
      left(20, top + 120, "Precinct"),
      ...headings.flatMap((heading, at) => turned(200 + 45 * at, top + 122, heading)),
      ...rows.flatMap(({ name, contests, ballots }, row) => {
        const counts = [
          ...contests[index].candidates.map(({ votes }) => votes),
          contests[index].votes,
          0,
          ballots / 5,
          ballots,
        ];
        const y = top + 140 + 15 * row;
        return [
          left(20, y, name),
          ...[...counts.map(grouped), "71.50%"].map((text, at) => right(215 + 45 * at, y, text)),
        ];
      }),
    ];
  });
  const head = [
    left(20, 30, "Canvass Results Report", { size: 12 }),
    center(400, 40, "Pine County", { size: 12 }),
    center(400, 60, "11/5/2024"),
  ];
  return chunks(tables, 2).map((some) => [...head, ...some.flat()]);
}

/** Electionware's table: statistics and every contest side by side, with nothing but the titles to part them. */
export function electionwareTable(precincts, { angle = 90 } = {}) {
  const spans = [
    {
      title: "STATISTICS",
      columns: [
        ["Registered Voters - Total", ({ registered }) => registered],
        ["Ballots Cast - Total", ({ ballots }) => ballots],
      ],
    },
    ...precincts[0].contests.map(({ title, seats, candidates }, index) => ({
      title,
      seats,
      columns: candidates.map(({ name, party }, at) => [
        `${party} ${name}`.trim(),
        ({ contests }) => contests[index].candidates[at].votes,
      ]),
    })),
  ];
  return chunks([...precincts, countyTotal(precincts, "Totals")], 4).map((rows) => {
    let x = 170;
    return [
      left(20, 30, "Custom Table Report", { size: 12 }),
      left(20, 45, DATE, { size: 12 }),
      right(700, 45, "Pine County", { size: 12 }),
      ...rows.map(({ name }, row) => left(20, 280 + 16 * row, name)),
      ...spans.flatMap(({ title, seats, columns }) => {
        const start = x;
        x += 50 * columns.length;
        return [
          center((start + x) / 2, 80, title),
          ...(seats
            ? [
                center((start + x) / 2, 105, `VOTE FOR ${seats}`),
                center((start + x) / 2, 118, "6 of 6 Precincts Reporting", { size: 6 }),
              ]
            : []),
          ...columns.flatMap(([heading, count], at) => [
            ...turned(start + 25 + 50 * at, 262, heading, angle),
            ...rows.map((precinct, row) =>
              center(start + 25 + 50 * at, 280 + 16 * row, grouped(count(precinct))),
            ),
          ]),
        ];
      }),
    ];
  });
}

const coded = (precincts) =>
  precincts.map((precinct, at) => ({
    ...precinct,
    name: `${String(at + 1).padStart(4, "0")} ${precinct.name}`,
  }));

/** ES&S Unity's district canvass: names are spelled downwards, and the districts come before the precincts. */
export function unityCanvass(precincts) {
  const { contests } = precincts[0];
  const line = (label, cell) =>
    label.padEnd(40) +
    contests
      .map((contest, index) => `| ${cell(contest, index)}`.padEnd(14 * contest.candidates.length + 4))
      .join("");
  const letters = (name, row) =>
    name
      .toUpperCase()
      .split(" ")
      .map((word) => word[row - 10 + word.length] ?? " ")
      .join(" ")
      .padStart(14);
  const head = (page) => [
    `DISTRICT CANVASS          PINE COUNTY          ${DATE}`,
    `PRINTED 11/27/24, 10:16 AM                     PAGE    ${page}`,
    "",
    line("", ({ title, seats }) => (seats > 1 ? `${title}` : title)),
    ...Array.from({ length: 10 }, (_, row) =>
      line("", ({ candidates }) => candidates.map(({ name }) => letters(name, row)).join("")),
    ),
    line("", ({ candidates }) => "         -----".repeat(candidates.length)),
  ];
  const row = (precinct) =>
    line(precinct.name, (_, index) =>
      precinct.contests[index].candidates.map(({ votes }) => String(votes).padStart(14)).join(""),
    );
  const districts = [
    countyTotal(precincts, "COUNTY TOTAL"),
    countyTotal(precincts.slice(0, 2), "1ST SUPERVISORIAL"),
    countyTotal(precincts.slice(2), "2ND SUPERVISORIAL"),
    countyTotal(precincts, "SUPERVISORIAL TOTAL"),
    countyTotal(precincts.slice(0, 3), "CITY OF NORTH"),
    countyTotal(precincts.slice(0, 3), "CITY TOTAL"),
  ];
  const pages = [districts, [...coded(precincts), countyTotal(precincts, "GRAND TOTALS")]];
  return pages.map((rows, at) => [...head(at + 1), ...rows.map(row)].join("\n")).join("\n\f");
}

/** ES&S Unity's canvass whose columns are numbered, with a key above them. */
export function numberedKey(precincts) {
  const total = countyTotal(precincts);
  const cells = (values) => values.map((value) => String(value).padStart(8)).join("");
  const pages = total.contests.map(({ title, seats, candidates, votes }, index) => [
    `NUMBERED KEY CANVASS          PINE COUNTY          ${DATE}`,
    "RUN DATE:11/20/24 02:15 PM",
    `${" ".repeat(52)}VOTES  PERCENT`,
    title,
    `(VOTE FOR)  ${seats}`,
    ...candidates.map(
      (each, at) =>
        `  0${at + 1} = ${withParty(each).padEnd(42)}${cells([grouped(each.votes), percent(each.votes, votes).slice(0, -1)])}`,
    ),
    `${" ".repeat(42)}${"-".repeat(24)}`,
    " ".repeat(40) + cells(candidates.map((_, at) => `0${at + 1}`)),
    `${" ".repeat(42)}${"-".repeat(24)}`,
    ...coded(precincts).map(
      ({ name, contests }) => name.padEnd(40) + cells(contests[index].candidates.map((each) => each.votes)),
    ),
  ]);
  return pages.map((page) => page.join("\n")).join("\n\f");
}
