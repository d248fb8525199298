import { Refusal } from "../../refusal.ts";
import { cached } from "../collections.ts";
import { IMPORT_LIMITS, refuseTooMany } from "../limits.ts";
import type { TextFile } from "../source.ts";
import { headingKey } from "../table/headings.ts";
import { recordTable, type Table } from "../table/table.ts";
import { tidy } from "../words.ts";
import { walkXml } from "../xml.ts";

const ADDRESS = [
  "address line",
  "address line 1",
  "address line 2",
  "address line 3",
  "city",
  "state",
  "zip",
];

/** The elements that are read, each with the columns of its file in a feed's text form. */
const FIELDS = new Map([
  [
    "polling location",
    [
      "id",
      "name",
      ...ADDRESS,
      "hours",
      "hours open id",
      "is drop box",
      "is early voting",
      "latitude",
      "longitude",
    ],
  ],
  ["early vote site", ["id", "name", ...ADDRESS, "start date", "end date", "hours"]],
  ["precinct", ["id", "name", "number", "locality id", "is mail only", "polling location ids"]],
  ["locality", ["id", "name", "state id"]],
  ["schedule", ["hours open id", "start date", "end date", "start time", "end time"]],
  ["election", ["id", "date", "state id"]],
]);

/** What other versions of the specification call a field. */
const OTHER_NAMES = new Map([
  ["location name", "name"],
  ["line 1", "address line 1"],
  ["line 2", "address line 2"],
  ["line 3", "address line 3"],
  ["polling hours", "hours"],
  ["days times open", "hours"],
  ["mail only", "is mail only"],
  ["polling location id", "polling location ids"],
]);

interface Element {
  readonly kind: string;
  readonly depth: number;
  readonly line: number;
  readonly fields: Map<string, string>;
}

/** Lists and addresses may repeat an element. Of other repeats, such as translations, the first stands. */
function setField({ fields }: Element, field: string, text: string): void {
  const earlier = fields.get(field);
  if (!earlier || field === "end time") fields.set(field, text);
  else if (field === "address line") fields.set(field, `${earlier}, ${text}`);
  else if (field === "polling location ids") fields.set(field, `${earlier} ${text}`);
}

/** A Voting Information Project feed in XML, version 3 or later, as the tables of its text form. */
export function vipTables({ name, text, onProgress }: TextFile): Table[] {
  const elements = new Map<string, Element[]>();
  const keys = new Map<string, string>();
  const path: string[] = [];
  let current: Element | null = null;
  let [content, topId, size] = ["", "", 0];
  walkXml(
    name,
    text,
    {
      open(element, attributes, line) {
        const kind = cached(keys, element, () => headingKey(element));
        path.push(kind);
        content = "";
        if (path.length === 2) topId = attributes.id?.trim() ?? "";
        const isSchedule = kind === "schedule" && path[1] === "hours open";
        if (!isSchedule && (path.length !== 2 || !FIELDS.has(kind))) return;
        refuseTooMany("cells", (size += FIELDS.get(kind)?.length ?? 0), IMPORT_LIMITS.cells);
        current = {
          kind,
          depth: path.length,
          line,
          fields: new Map([[isSchedule ? "hours open id" : "id", topId]]),
        };
        cached(elements, kind, () => []).push(current);
      },
      text(more) {
        if (current) content += more;
      },
      close() {
        const field = (path.at(-1) === "text" ? path.at(-2) : path.at(-1)) ?? "";
        if (current && tidy(content)) setField(current, OTHER_NAMES.get(field) ?? field, tidy(content));
        if (current?.depth === path.length) current = null;
        content = "";
        path.pop();
      },
    },
    onProgress,
  );
  if (!elements.has("polling location"))
    throw new Refusal(`${name} is a VIP feed with no polling locations.`);
  return [...elements].map(([kind, own]) => {
    const headings = FIELDS.get(kind) ?? [];
    const records = own.map(({ fields }) => headings.map((heading) => fields.get(heading) ?? ""));
    return recordTable(kind, headings, records, (at) => `line ${own[at]?.line ?? 1}`);
  });
}
