import { createHash } from "node:crypto";
import { addDays } from "../days.ts";
import { Refusal } from "../refusal.ts";
import type { Posting } from "./types.ts";

/** A null posting cancels the event that an earlier export may have made. */
export interface CalendarDay {
  readonly day: string;
  readonly posting: Posting | null;
}

interface TeamDays {
  readonly election: string;
  readonly team: string;
  /** They identify the events, so that a rename does not make them twice. */
  readonly firstNames?: { readonly election: string; readonly team: string };
  /** When the file is made. */
  readonly stamp: Date;
  /** Grows with every export, also within one second. */
  readonly edition?: number;
  readonly days: readonly CalendarDay[];
}

const MAX_LINE_BYTES = 75;
/** Sequence numbers count seconds from here, which keeps them within 32 bits. */
const SEQUENCE_START = Date.UTC(2020, 0);

/** A team's days as all-day events (RFC 5545). A later export updates the events of an earlier one. */
export function teamCalendar({
  election,
  team,
  firstNames = { election, team },
  stamp,
  edition = 0,
  days,
}: TeamDays): string {
  if (days.length === 0) throw new Refusal(`${team} has no assignment to put in a calendar.`);
  const events = days.flatMap(({ day, posting }) => [
    "BEGIN:VEVENT",
    `UID:${eventId(firstNames.election, firstNames.team, day)}`,
    `DTSTAMP:${compact(stamp.toISOString().slice(0, 19))}Z`,
    // Calendars replace an event only with one of a higher sequence number.
    `SEQUENCE:${Math.max(0, Math.floor((stamp.getTime() - SEQUENCE_START) / 1000)) + edition}`,
    `DTSTART;VALUE=DATE:${compact(day)}`,
    `DTEND;VALUE=DATE:${compact(addDays(day, 1))}`,
    ...(posting
      ? [
          "STATUS:CONFIRMED",
          `SUMMARY:${escapeText(`${team}: ${posting.place}`)}`,
          `LOCATION:${escapeText([posting.place, posting.address].filter(Boolean).join(", "))}`,
          `DESCRIPTION:${escapeText([election, posting.kind, "Keep this assignment within your team."].filter(Boolean).join("\n"))}`,
        ]
      : // Some calendars go on showing a canceled event, so its title says so too.
        ["STATUS:CANCELLED", `SUMMARY:${escapeText(`Canceled: ${team} has no assignment`)}`]),
    "CLASS:PRIVATE",
    "END:VEVENT",
  ]);
  return [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Pollwarden//Team calendar//EN",
    ...events,
    "END:VCALENDAR",
  ]
    .map((line) => `${fold(line)}\r\n`)
    .join("");
}

function eventId(election: string, team: string, day: string): string {
  const hash = createHash("sha256").update(JSON.stringify([election, team, day]));
  return `${hash.digest("hex").slice(0, 32)}@pollwarden`;
}

/** An ISO date or time without its separators, as in 20281107T143000. */
function compact(time: string): string {
  return time.replace(/[-:]/g, "");
}

function escapeText(text: string): string {
  return text
    .replace(/[\\;,]/g, "\\$&")
    .replace(/\r\n|[\r\n]/g, "\\n")
    .replace(/\p{Cc}/gu, " ");
}

/** Folds between characters, never inside one. */
function fold(line: string): string {
  let folded = "";
  let bytes = 0;
  for (const character of line) {
    const size = Buffer.byteLength(character);
    if (bytes + size > MAX_LINE_BYTES) {
      folded += "\r\n ";
      bytes = 1;
    }
    folded += character;
    bytes += size;
  }
  return folded;
}
