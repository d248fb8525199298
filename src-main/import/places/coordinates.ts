import type { Notes } from "../notes.ts";
import type { PlaceRecord } from "../types.ts";
import { quoted } from "../words.ts";

type Coordinates = Pick<PlaceRecord, "latitude" | "longitude">;

const NONE: Coordinates = { latitude: null, longitude: null };

export function degrees(cell: string): number {
  const [, number, side = ""] =
    /^([-+]?\d*[.,]?\d+(?:e[-+]?\d+)?) ?°? ?([NSEW])?$/i.exec(cell.replace("−", "-")) ?? [];
  return Number(number?.replace(",", ".")) * (/[SW]/i.test(side) ? -1 : 1);
}

export function coordinates(north: string, east: string, where: string, notes: Notes): Coordinates {
  if ([north, east].every((cell) => /^(n\/?a|null|-)?$/i.test(cell))) return NONE;
  const [latitude, longitude] = [degrees(north), degrees(east)];
  // Geocoders write 0, 0 for an address that they could not find.
  if (latitude === 0 && longitude === 0) return NONE;
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return { latitude, longitude };
  const message = `Latitude ${quoted(north)} and longitude ${quoted(east)} are not a point in degrees. The place was kept without them.`;
  notes.problem("unreadable position", where, message);
  return NONE;
}
