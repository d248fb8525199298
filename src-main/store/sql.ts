import type Database from "better-sqlite3";
import { z } from "zod";
import { cached } from "../import/collections.ts";
import { parseOrRefuse } from "../parse.ts";

export type Db = Database.Database;

const DAMAGED = "This workspace holds damaged data. Restore a backup. The fault";

/** A column of JSON text. */
export function json<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z
    .string()
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        context.addIssue({ code: "custom", message: "not JSON" });
        return z.NEVER;
      }
    })
    .pipe(schema);
}

export const flag = z.int().transform((value) => value !== 0);

export function toJson(value: unknown): string | null {
  return value === null ? null : JSON.stringify(value);
}

export function parseStored<T>(schema: z.ZodType<T>, value: unknown): T {
  return parseOrRefuse(schema, value, DAMAGED);
}

const statements = new WeakMap<Db, Map<string, Database.Statement>>();

/** Preparing a statement takes longer than running most of them. */
function prepared(db: Db, sql: string): Database.Statement {
  if (!statements.has(db)) statements.set(db, new Map());
  return cached(statements.get(db)!, sql, () => db.prepare(sql));
}

export function all<T>(db: Db, row: z.ZodType<T>, sql: string, ...parameters: unknown[]): T[] {
  return prepared(db, sql)
    .all(...parameters)
    .map((found) => parseStored(row, found));
}

/** For a query that always gives one row. */
export function one<T>(db: Db, row: z.ZodType<T>, sql: string, ...parameters: unknown[]): T {
  return parseStored(row, prepared(db, sql).get(...parameters));
}

/** Gives the id of the row, where the statement inserts one. */
export function run(db: Db, sql: string, ...parameters: unknown[]): number {
  return Number(prepared(db, sql).run(...parameters).lastInsertRowid);
}

/** All of `work`, or none of it. */
export function atomically<T>(db: Db, work: () => T): T {
  return db.transaction(work)();
}

/** Since the workspace was opened. A rollback leaves it as it is. */
export function rowsWritten(db: Db): number {
  return Number(prepared(db, "SELECT total_changes()").pluck().get());
}
