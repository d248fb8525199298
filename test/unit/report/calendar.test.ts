import fc from "fast-check";
import ical from "ical.js";
import { expect, it } from "vitest";
import { Refusal } from "../../../src-main/refusal.ts";
import { teamCalendar } from "../../../src-main/report/calendar.ts";
import { dayContent } from "../../support/report-data.ts";

const [posting, other] = dayContent().postings;
const calendar = (overrides = {}) =>
  teamCalendar({
    election: "General",
    team: "Oak",
    stamp: new Date("2028-11-01T10:20:30Z"),
    days: ["2028-11-07", "2028-12-31"].map((day) => ({ day, posting })),
    ...overrides,
  });
const eventsOf = (text) =>
  new ical.Component(ical.parse(text)).getAllSubcomponents("vevent").map((event) => new ical.Event(event));

it("has an all-day event for each day", () => {
  const events = eventsOf(calendar());
  expect(events.map(({ startDate, endDate }) => `${startDate} ${endDate}`)).toEqual([
    "2028-11-07 2028-11-08",
    "2028-12-31 2029-01-01",
  ]);
  expect(events[0].location).toBe("Place 0001, Street 0001");
  expect(calendar()).toContain("\r\nDTSTAMP:20281101T102030Z\r\n");
});

it("updates a day's event when the team is moved, and no other", () => {
  const [before, nextDay] = eventsOf(calendar());
  const [after] = eventsOf(
    calendar({ stamp: new Date("2028-11-01T10:20:40Z"), days: [{ day: "2028-11-07", posting: other }] }),
  );
  expect(after.uid).toBe(before.uid);
  expect(after.sequence).toBeGreaterThan(before.sequence);
  const others = [{ team: "Elm" }, { election: "Primary" }].map((change) => eventsOf(calendar(change))[0]);
  expect(new Set([before, nextDay, ...others].map(({ uid }) => uid)).size).toBe(4);
});

it("escapes and folds any name", () => {
  const name = fc.array(
    fc.constantFrom("a", " ", "é", "投", "🗳", ",", ";", "\\", "n", "\n", "\nEND:VEVENT"),
    { size: "large" },
  );
  fc.assert(
    fc.property(name, (pieces) => {
      const team = pieces.join("");
      const text = calendar({ team });
      expect(eventsOf(text)[0].summary).toBe(`${team}: Place 0001`);
      for (const line of text.split("\r\n")) {
        expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
        expect(line).not.toMatch(/[\n\p{Cs}]/u);
      }
    }),
    { seed: 1 },
  );
});

it("refuses a calendar with no event, which the format does not allow", () => {
  expect(() => calendar({ days: [] })).toThrow(Refusal);
});
