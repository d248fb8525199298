import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { parseOrRefuse } from "../parse.ts";
import { Refusal } from "../refusal.ts";

/** A method of the API that parses its arguments before it runs. */
export function method<Schema extends z.ZodType, Result>(
  schema: Schema,
  run: (args: z.output<Schema>) => Result,
): (args: z.input<Schema>) => Result {
  return (args) => run(parseOrRefuse(schema as z.ZodType<z.output<Schema>>, args, "Not accepted"));
}

export const id = z.int().min(1);
export const share = z.number().min(0).max(1);
export const text = z.string().trim().max(300);
export const name = text.min(1, "must not be empty");
/** A place's id or a precinct's key, which holds a name from a file. */
export const key = z.string().max(5000);
export const teamCount = z.int("must be a whole number").min(0).max(LIMITS.teams);
export const disruptionCount = z.int("must be a whole number").min(0).max(LIMITS.disruptions);

export function found<T>(item: T | undefined, what: string): T {
  if (item === undefined) throw new Refusal(`That ${what} is not in this workspace.`);
  return item;
}

export function byId<T extends { readonly id: Id }, Id>(items: readonly T[], wanted: Id, what: string): T {
  return found(
    items.find((item) => item.id === wanted),
    what,
  );
}

/** Before saving: an id must exist, and a name must not belong to another. */
export function checkNamed(
  items: readonly { readonly id: number; readonly name: string }[],
  saved: { readonly id: number | null; readonly name: string },
  what: string,
): void {
  if (saved.id !== null) byId(items, saved.id, what);
  if (items.some((item) => item.id !== saved.id && item.name.toLowerCase() === saved.name.toLowerCase())) {
    throw new Refusal(`There is already a ${what} called "${saved.name}".`);
  }
}
