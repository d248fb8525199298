// Real counties' elections, as the forecast's inputs.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { z } from "zod";
import {
  DEFAULT_SETTINGS,
  type ForecastInput,
  type PastContest,
  type Site,
} from "../../../src-main/forecast/types.ts";
import { linkActual } from "../../../src-main/forecast/actual-links.ts";
import { leadOf } from "../../../src-main/forecast/election.ts";
import { contestTotals } from "../../../src-main/import/contest.ts";
import { clamp } from "../../../src-main/statistics.ts";
import type { Contest } from "../../../src-main/import/types.ts";
import { sharedPath } from "../../support/shared.ts";

export interface CountyElection {
  year: number;
  contest: Contest;
}

export interface County {
  name: string;
  /** The defaults were fitted on the other counties. */
  isHeldOut: boolean;
  /** Oldest first. */
  elections: CountyElection[];
}

const countySchema = z.object({
  county: z.string(),
  elections: z.record(z.string(), z.object({ rows: z.array(z.tuple([z.string(), z.number(), z.number()])) })),
});

function contestOf(year: number, rows: [string, number, number][]): Contest {
  return {
    name: year % 4 === 0 ? "President" : "Top of the ballot",
    candidates: ["DEM", "REP"].map((party) => ({ name: `${party} ${year}`, party })),
    precincts: rows.map(([name, ...votes]) => ({ name, county: null, votes, mail: null, early: null })),
    unplaced: [0, 0],
    unfit: null,
  };
}

export function readCounties(): County[] {
  return readdirSync(sharedPath("counties"))
    .sort()
    .map((file) => {
      const { county, elections } = countySchema.parse(
        JSON.parse(readFileSync(sharedPath("counties", file), "utf8")),
      );
      return {
        name: county,
        isHeldOut: createHash("sha256").update(county).digest()[0] % 2 === 1,
        elections: Object.entries(elections).map(([year, { rows }]) => ({
          year: Number(year),
          contest: contestOf(Number(year), rows),
        })),
      };
    });
}

export function tiedTo(today: CountyElection, election: CountyElection): PastContest {
  const { year, contest } = election;
  const links =
    election === today
      ? contest.precincts.map((_, index) => [index])
      : linkActual(contest.precincts, today.contest.precincts).links;
  return { label: String(year), date: `${year}-11-05`, contest, links, lineUp: {} };
}

/** Every default, with each precinct of the newest election as its own polling place. */
export function studyOf(history: CountyElection[], year: number): { input: ForecastInput; sites: Site[] } {
  const today = history.at(-1)!;
  const { name, precincts } = today.contest;
  const past = history.map((election) => tiedTo(today, election));
  return {
    input: {
      precincts: precincts.length,
      contests: [{ name, weight: 1, history: past, settings: DEFAULT_SETTINGS }],
      mailShare: null,
      lossShare: 1,
      earlyVoting: false,
      electionDate: `${year}-11-05`,
    },
    sites: precincts.map((tally, precinct) => ({ name: tally.name, serves: [{ precinct, share: 1 }] })),
  };
}

export const leadIn = ({ contest }: CountyElection): number => leadOf(contestTotals(contest));

/** Each election decided by under `points`, with the one four years before it, or else two. */
export function closeElections(counties: County[], points: number) {
  return counties.flatMap((county) =>
    county.elections.flatMap((actual) => {
      const [earlier] = [4, 2].flatMap((gap) =>
        county.elections.filter(({ year }) => year === actual.year - gap),
      );
      if (!earlier || 100 * Math.abs(leadIn(actual)) >= points) return [];
      const precincts = earlier.contest.precincts.length;
      const guards = Math.round(precincts / 8);
      return [{ county, earlier, actual, guards, attacks: clamp(Math.round(precincts / 20), 3, 10) }];
    }),
  );
}
