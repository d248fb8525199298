import type { z } from "zod";
import { Refusal } from "./refusal.ts";

function describePath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");
}

/** Parses outside data, or refuses it with the first fault and its place. `what` names the data. */
export function parseOrRefuse<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place = issue && issue.path.length > 0 ? `, at ${describePath(issue.path)}` : "";
  throw new Refusal(`${what}${place}: ${issue?.message ?? "not valid"}`);
}

/** `what` names the text, such as its file. */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new Refusal(`${what} is not JSON: ${error instanceof Error ? error.message : "unreadable"}`);
  }
}
