import { describe, expect, it } from "vitest";
import { county, NAMES } from "../../../support/reported-county.ts";
import { resultsSite } from "../../../support/results-site.ts";
import { expectCounty } from "../reports/support.ts";
import { names, problemText, read } from "../support.ts";

const PRECINCTS = county();

function readChanged(change, counties = { "Pine County": PRECINCTS }) {
  const site = resultsSite(counties);
  change(site.localResults[0].ballotItems[0], site);
  return read(JSON.stringify(site), "export.json");
}

describe("a results site's JSON", () => {
  it("gives votes, modes, parties and seats", async () => {
    const reading = await readChanged(() => {});
    expectCounty(reading, PRECINCTS, { modes: true });
    expect(reading.date).toBe("2024-11-05");
    expect(reading.contests[0].candidates).toContainEqual({ name: "Ida Oak", party: "DEM" });
    expect(reading.contests[1].unfit).toMatch(/vote for 2/);
  });

  it("joins counties, one of which translates its titles", async () => {
    const counties = { "Pine County": PRECINCTS.slice(0, 3), "Cedar County": PRECINCTS.slice(3) };
    const reading = await readChanged((mayor) => (mayor.name = "Mayor/ Alcalde"), counties);
    expectCounty(reading, PRECINCTS);
    expect(reading.contests[0].precincts.at(-1).county).toBe("Cedar County");
  });

  it("keeps a virtual precinct's votes, but not as a place", async () => {
    const { contests } = await readChanged(
      (mayor) => (mayor.ballotOptions[0].precinctResults[0].isVirtual = true),
    );
    expect(names(contests[0].precincts)).toEqual(NAMES.slice(1));
  });

  it("takes the total where a group is withheld", async () => {
    const reading = await readChanged(
      (mayor) => (mayor.ballotOptions[0].precinctResults[0].groupResults[0].voteCount = null),
    );
    expectCounty(reading, PRECINCTS, { modes: true });
  });

  it("checks the precincts against the county's totals", async () => {
    expect(problemText(await readChanged((mayor) => (mayor.ballotOptions[0].voteCount += 9)))).toMatch(
      /Ida Oak/,
    );
  });

  it("refuses totals alone, and names a field that is wrong", async () => {
    await expect(readChanged((_, site) => (site.localResults = []))).rejects.toThrow(
      /no results by precinct/,
    );
    await expect(readChanged((mayor) => (mayor.ballotOptions[1].voteCount = -1))).rejects.toThrow(
      /ballotOptions\.1\.voteCount/,
    );
  });
});
