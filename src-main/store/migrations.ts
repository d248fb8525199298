import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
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

export function migrate(db: Db, migrations: readonly string[]): void {
  migrations.slice(schemaVersion(db)).forEach((sql) => {
    atomically(db, () => {
      db.exec(sql);
      db.pragma(`user_version = ${schemaVersion(db) + 1}`);
    });
  });
}
