import type { Reading, SourceFile } from "../import/types.ts";
import { appendToLog } from "../store/log.ts";
import { atomically, stateOf, type Db } from "../store/sql.ts";
import type { LogEvent } from "./log-events.ts";

/** A file that has been read but not yet kept. */
export interface PendingImport {
  readonly files: readonly SourceFile[];
  readonly reading: Reading;
}

/** The open workspace, with what lives only in memory while it is open. */
export class Workspace {
  readonly db: Db;
  readonly operator: () => string;
  /** By seal id, once the passphrase has been entered. */
  readonly keys = new Map<number, Buffer>();
  /** Files on their way from the UI, by name. */
  readonly uploads = new Map<string, Buffer[]>();
  pendingImport: PendingImport | null = null;
  readonly #remembered = new Map<string, { readonly version: string; readonly value: unknown }>();

  constructor(db: Db, operator: () => string) {
    this.db = db;
    this.operator = operator;
  }

  log(event: LogEvent, detail: string): void {
    appendToLog(this.db, { at: new Date().toISOString(), operator: this.operator(), event, detail });
  }

  /** Makes a change and its log entry together, or neither. */
  change<T>(event: LogEvent, detail: string, work: (db: Db) => T): T {
    return atomically(this.db, () => {
      const result = work(this.db);
      this.log(event, detail);
      return result;
    });
  }

  /** Computes once for each `version` of what the slot depends on. Imports and schedules never change, so need none. */
  remember<T>(slot: string, compute: () => T, version = ""): T {
    const held = this.#remembered.get(slot);
    if (held?.version === version) return held.value as T;
    const value = compute();
    this.#remembered.set(slot, { version, value });
    return value;
  }

  /** Computes once between two writes, since a screen's several requests each need the same things. */
  current<T>(slot: string, compute: () => T): T {
    const state = stateOf(this.db);
    return state === null ? compute() : this.remember(slot, compute, state);
  }
}
