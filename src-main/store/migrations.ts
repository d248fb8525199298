import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Refusal } from "../refusal.ts";
import { atomically, type Db } from "./sql.ts";

/** The SQL of 0001_*.sql, 0002_*.sql and so on. A workspace's version is how many of them it has had. */
export function readMigrations(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(".sql"));
  return names.sort().map((name, i) => {
    if (Number.parseInt(name, 10) !== i + 1) throw new Error(`Migration ${name} is out of sequence`);
    return readFileSync(join(folder, name), "utf8");
  });
}

export function schemaVersion(db: Db): number {
  return Number(db.pragma("user_version", { simple: true }));
}

/**
 * Foreign keys are off meanwhile, and checked before each commit. With them on, dropping a table in order to
 * rebuild it would delete every row that refers to it.
 */
export function migrate(db: Db, migrations: readonly string[]): void {
  db.pragma("foreign_keys = OFF");
  try {
    for (const sql of migrations.slice(schemaVersion(db))) {
      atomically(db, () => {
        db.exec(sql);
        if (db.prepare("PRAGMA foreign_key_check").get() !== undefined) {
          throw new Refusal(
            "This workspace could not be upgraded, because some of its data refers to data that is missing. Restore a backup.",
          );
        }
        db.pragma(`user_version = ${schemaVersion(db) + 1}`);
      });
    }
  } finally {
    db.pragma("foreign_keys = ON");
  }
}
