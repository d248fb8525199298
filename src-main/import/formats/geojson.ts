import { z } from "zod";
import { parseOrRefuse } from "../../parse.ts";
import { Refusal } from "../../refusal.ts";
import { IMPORT_LIMITS, refuseTooMany } from "../limits.ts";
import { fileTitle, recordTable, type Table } from "../table/table.ts";

const point = z.object({
  type: z.literal("Point"),
  coordinates: z.array(z.union([z.number(), z.string()])).min(2),
});
const collection = z.object({
  features: z.array(
    z.object({ geometry: z.unknown().optional(), properties: z.record(z.string(), z.unknown()).nullish() }),
  ),
});

export const isGeoJson = (value: unknown): boolean =>
  z.object({ type: z.literal("FeatureCollection") }).safeParse(value).success;

function asCell(value: unknown): string {
  if (Array.isArray(value)) return value.map(asCell).filter(Boolean).join("; ");
  return ["string", "number", "boolean"].includes(typeof value) ? String(value) : "";
}

/** A layer of points as a table: a row for each feature, with its position and a column for each property. */
export function geoJsonTable(name: string, value: unknown): Table {
  const { features } = parseOrRefuse(collection, value, name);
  const positions = features.map(({ geometry }) => point.safeParse(geometry).data?.coordinates);
  if (!positions.some(Boolean))
    throw new Refusal(
      `${name} is a map layer without points. Polling places are read from a layer of points.`,
    );
  const fields = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  refuseTooMany("cells", fields.length * features.length, IMPORT_LIMITS.cells);
  const records = features.map(({ properties }, at) =>
    [positions[at]?.[1], positions[at]?.[0], ...fields.map((field) => properties?.[field])].map(asCell),
  );
  const headings = ["Point latitude", "Point longitude", ...fields];
  return recordTable(fileTitle(name), headings, records, (at) => `feature ${at + 1}`);
}
