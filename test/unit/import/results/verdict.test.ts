import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inspect, lines, read, workbook } from "../support.ts";
import { both, elm, oak, PLAIN, sum } from "./governor.ts";

describe("the verdict and the warnings", () => {
  it("come with a count of places and of outlines", async () => {
    expect(await inspect(lines("Precinct,Oak,Elm", ...PLAIN))).toMatchObject({ places: 0, boundaries: 0 });
  });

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
