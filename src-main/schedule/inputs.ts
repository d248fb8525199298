import type { ForecastInput, PastContest } from "../forecast/types.ts";
import type { Contest } from "../import/types.ts";
import { count, longDate, someNames } from "../words.ts";
import { openPlaces, shareNotices, type DayGame, type VotingDay } from "./calendar.ts";
import { precinctKey, type Link } from "../geography/links.ts";
import { votesAtCenters, type Place } from "../geography/places.ts";
import type { KeptDays } from "./kept-days.ts";
import type { Objective } from "./types.ts";

/** Everything that a schedule depends on. */
export interface ScheduleInputs {
  readonly forecast: ForecastInput;
  readonly games: readonly DayGame[];
  readonly objective: Objective;
  readonly minimumCoverage: number;
  /** Null where only each day's disruptions are limited. */
  readonly totalDisruptions: number | null;
  readonly keptDays: readonly KeptDays[];
  readonly notices: readonly string[];
}

export function pastContest(
  label: string,
  contest: Contest,
  links: ReadonlyMap<string, Link>,
  lineUp: PastContest["lineUp"] = {},
): PastContest {
  const linked = contest.precincts.map((precinct) => links.get(precinctKey(precinct))?.to ?? []);
  return { label, contest, links: linked, lineUp };
}

/** Where the calendar, the polling places and the precincts do not line up. */
export function placeNotices(
  places: readonly Place[],
  calendar: readonly VotingDay[],
  precincts: number,
): string[] {
  const names = (some: readonly Place[]): string => someNames(some.map((place) => place.name));
  const notices = shareNotices(calendar);
  const own = places.filter((place) => !place.listed);
  const centers = places.filter((place) => place.kind === "centre" && place.precincts.length === 0);
  if (own.length > 0 && centers.length > 0) {
    notices.push(
      `${count(own.length, "precinct stands", "precincts each stand")} as a polling place beside ${count(centers.length, "vote center")}. If voters use the centers alone, open only those on election day, under Election.`,
    );
  } else if (own.length > 0 && places.some((place) => place.listed && place.kind !== "early")) {
    notices.push(
      `With no match in the polling-place list, ${count(own.length, "precinct stands", "precincts each stand")} as a polling place: ${names(own)}.`,
    );
  }
  if (votesAtCenters(places.filter((place) => place.listed))) {
    notices.push(
      `The list has only vote centers, so all ${count(precincts, "precinct")} are taken to vote at ${count(centers.length, "center")}. If there are other polling places, import them too.`,
    );
  }
  const unused = places.filter((place) => place.serves.length === 0);
  if (unused.length > 0) {
    notices.push(
      `${count(unused.length, "listed place serves", "listed places serve")} no precinct in the results, so no votes are expected there: ${names(unused)}.`,
    );
  }
  for (const day of calendar.filter(({ kind }) => kind === "election")) {
    const unserved = precincts - new Set(openPlaces(day, places).flatMap((place) => place.serves)).size;
    if (unserved > 0) {
      notices.push(
        `On ${longDate(day.date)}, no open place serves ${count(unserved, "precinct")}. Those votes count as safe.`,
      );
    }
  }
  return notices;
}
