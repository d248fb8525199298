import type { Result } from "../../solver/model/types.ts";
import { percent } from "../../words.ts";

/** What a command has to say: one JSON value, or a short summary. */
export interface Output {
  readonly json: unknown;
  readonly lines: readonly string[];
  /** A verification failed. */
  readonly failed?: boolean;
}

/** Gets progress and warnings. */
export type Notify = (line: string) => void;

export function boundsLine({ lower, upper }: Result["risk"]): string {
  return `risk ${percent(lower, "down")} to ${percent(upper, "up")}, proven`;
}

/** Passes on only what differs from the line before. */
export function withoutRepeats(notify: Notify): Notify {
  let last = "";
  return (line) => {
    if (line !== last) notify(line);
    last = line;
  };
}
