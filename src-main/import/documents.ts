import { readClarity } from "./formats/clarity.ts";
import { parseNistJson, parseNistXml } from "./formats/nist-document.ts";
import { readNist } from "./formats/nist.ts";
import type { Sink } from "./results/raw-contests.ts";
import type { Found, TextFile } from "./source.ts";
import type { Table } from "./table/table.ts";
import { rootElement } from "./xml.ts";

/** Reads XML and JSON that follow a published schema. Null for other text; JSON of no known schema is refused. */
export async function openDocument(file: TextFile, sink: Sink): Promise<Found | Table[] | null> {
  const { name, text } = file;
  const root = rootElement(text);
  if (root === "ElectionResult") return readClarity(file, sink);
  if (root === "ElectionReport") return readNist(name, parseNistXml(file), sink);
  const isJson = /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(text.toString("utf8", 0, 65_536));
  return isJson ? readNist(name, parseNistJson(file), sink) : null;
}
