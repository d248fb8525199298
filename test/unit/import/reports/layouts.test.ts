import { stringify } from "csv-stringify/sync";
import { describe, expect, it } from "vitest";
import * as blocks from "../../../support/block-reports.ts";
import * as canvass from "../../../support/canvass-reports.ts";
import { typedPages, writePdf } from "../../../support/pdf-writer.ts";
import { county, NAMES, NUMBERS } from "../../../support/reported-county.ts";
import { read, workbook } from "../support.ts";
import { expectCounty } from "./support.ts";

const pdf = (layout, options?) => (precincts) => writePdf(layout(precincts, options));
const printed = (layout) => (precincts) => writePdf(typedPages(layout(precincts)));
const GROUPS = ["Election Day", "AV Counting Boards", "Early Voting"];
const MODES = { modes: true };

const LAYOUTS = [
  ["Electionware", pdf(blocks.electionware), MODES],
  ["Electionware, with contests that run over pages", pdf(blocks.electionware, { foot: 260 }), MODES],
  ["Hart Verity", pdf(blocks.verity), MODES],
  ["Hart Verity as a workbook", (precincts) => workbook({ Sheet1: blocks.verityRows(precincts) }), MODES],
  ["Hart Verity as CSV", (precincts) => stringify(blocks.verityRows(precincts)), MODES],
  ["Hart Tally", pdf(blocks.hartTally), MODES],
  ["Unisyn", pdf(blocks.unisyn)],
  ["Unisyn in two columns", pdf(blocks.unisyn, { columns: true })],
  ["Dominion's summary for each precinct", pdf(blocks.dominionSummaries), MODES],
  ["Unity", blocks.unity, MODES],
  ["Unity as a PDF", printed(blocks.unity), MODES],
  ["MicroVote", blocks.microVote, MODES],
  ["precincts under each contest", blocks.byContest],
  ["Dominion's statement", pdf(canvass.dominion)],
  ["Dominion's statement with counting groups", pdf(canvass.dominion, { groups: GROUPS }), MODES],
  ["Dominion's statement with districts", pdf(canvass.dominion, { districts: true })],
  [
    "Dominion's statement stored sideways",
    (precincts) => writePdf(canvass.dominion(precincts), { sideways: true }),
  ],
  ["GEMS", pdf(canvass.gems)],
  ["GEMS with counting groups", pdf(canvass.gems, { groups: ["Polling", "Absentee", "Early"] }), MODES],
  ["Hart Verity's canvass", pdf(canvass.verityCanvass)],
  ["Electionware's table", pdf(canvass.electionwareTable)],
  ["Electionware's table with slanted headings", pdf(canvass.electionwareTable, { angle: 60 })],
  ["Unity's district canvass", canvass.unityCanvass],
  ["Unity's district canvass as a PDF", printed(canvass.unityCanvass)],
  ["Unity's numbered key", canvass.numberedKey],
];

describe.each([
  ["named", NAMES, 1],
  ["numbered", NUMBERS, 2],
])("with %s precincts", (_, names, seed) => {
  it.each(LAYOUTS)("%s gives every count", async (_name, write, options = {}) => {
    const precincts = county(names, seed);
    const reading = await read(write(precincts));
    expectCounty(reading, precincts, options);
    expect(reading.date).toBe("2024-11-05");
    expect(reading.contests[0].precincts[0].county).toMatch(/^pine county$/i);
  });
});
