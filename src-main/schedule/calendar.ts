import type { Site } from "../forecast/types.ts";
import { Refusal } from "../refusal.ts";
import type { Constraints } from "../solver/model/types.ts";
import { longDate, percent } from "../words.ts";
import type { Place, PlaceRule } from "../geography/places.ts";

export const DAY_KINDS = ["early", "election"] as const;

export interface VotingDay {
  readonly date: string;
  readonly kind: (typeof DAY_KINDS)[number];
  /** Of all in-person votes. Days with null divide what the others leave. */
  readonly share: number | null;
  /** The ids of the open places; null for those that open on such a day by their kind. */
  readonly places: readonly string[] | null;
}

export interface BudgetedDay extends VotingDay {
  readonly teams: number;
  readonly disruptions: number;
}

/** What one solve is about. */
export interface DayGame {
  readonly days: readonly string[];
  readonly teams: number;
  readonly disruptions: number;
  readonly places: readonly Omit<Place, "serves" | "precincts">[];
  /** One per place. */
  readonly sites: readonly Site[];
  readonly constraints: Constraints;
}

const SHARE_SLACK = 1e-9;

export function shareOf(day: VotingDay, calendar: readonly VotingDay[]): number {
  if (day.share !== null) return day.share;
  const stated = calendar.reduce((sum, other) => sum + (other.share ?? 0), 0);
  return Math.max(0, 1 - stated) / calendar.filter((other) => other.share === null).length;
}

export function checkCalendar(calendar: readonly VotingDay[]): void {
  const repeated = calendar.find((day, i) => calendar.findIndex((other) => other.date === day.date) < i);
  if (repeated) throw new Refusal(`${longDate(repeated.date)} is in the calendar twice.`);
  const total = calendar.reduce((sum, day) => sum + (day.share ?? 0), 0);
  if (total > 1 + SHARE_SLACK) {
    throw new Refusal(`The days' shares of the vote add up to ${percent(total, "up")}, which is over 100%.`);
  }
}

export function openPlaces(day: VotingDay, places: readonly Place[]): Place[] {
  const chosen = day.places && new Set(day.places);
  const closedKind = day.kind === "early" ? "precinct" : "early";
  return places.filter((place) => (chosen ? chosen.has(place.id) : place.kind !== closedKind));
}

/** A precinct's votes on the day divide equally among the open places that serve it. */
function sitesOf(places: readonly Place[], share: number): Site[] {
  const choices = new Map<number, number>();
  for (const { serves } of places) for (const i of serves) choices.set(i, (choices.get(i) ?? 0) + 1);
  return places.map(({ name, serves }) => ({
    name,
    serves: serves.map((precinct) => ({ precinct, share: share / (choices.get(precinct) ?? 1) })),
  }));
}

/** One game for each group of days with the same places, share and budget. */
export function dayGames(
  calendar: readonly BudgetedDay[],
  allPlaces: readonly Place[],
  policy: { readonly rules: ReadonlyMap<string, PlaceRule>; readonly minimumCoverage: number },
): DayGame[] {
  const { rules, minimumCoverage } = policy;
  const usable = allPlaces.filter((place) => place.serves.length > 0 || rules.get(place.id) === "always");
  const games = new Map<string, DayGame>();
  for (const day of calendar) {
    const { date, teams, disruptions } = day;
    const places = openPlaces(day, usable);
    if (places.length === 0) {
      throw new Refusal(
        `No polling place is open on ${longDate(date)}. Add an early-voting site under Polling places, or choose that day's places under Election.`,
      );
    }
    const share = shareOf(day, calendar);
    const ruled = (rule: PlaceRule): number[] =>
      places.flatMap((place, i) => (rules.get(place.id) === rule ? [i] : []));
    const likeness = JSON.stringify([teams, disruptions, share, places.map((place) => place.id)]);
    const game = games.get(likeness) ?? {
      days: [],
      teams,
      disruptions,
      places,
      sites: sitesOf(places, share),
      constraints: { always: ruled("always"), never: ruled("never"), minimumCoverage },
    };
    games.set(likeness, { ...game, days: [...game.days, date] });
  }
  return [...games.values()];
}
