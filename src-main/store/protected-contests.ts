import { z } from "zod";
import { all, json, run, toJson, type Db } from "./sql.ts";

/** Names a file of results so that it is found again after an undo, with its date corrected, or in a corrected copy. */
const fileName = { sha256: z.string(), electionDate: z.string() };

const choiceRow = z.object({
  ...fileName,
  name: z.string(),
  weight: z.number(),
  margin: z.number().nullable(),
  uncertainty: z.number().nullable(),
  outsideVotes: json(z.record(z.string(), z.number())),
  /** Which contest stands for this one in each older election; a null name leaves that election out. */
  history: json(
    z.array(
      z.object({
        ...fileName,
        name: z.string().nullable(),
        lineUp: z.record(z.string(), z.string().nullable()),
      }),
    ),
  ),
});
export type ContestChoice = z.infer<typeof choiceRow>;

/** A choice as the API gives it, by the ids of what is imported now. */
export interface ProtectedContest extends Omit<
  ContestChoice,
  "sha256" | "electionDate" | "name" | "history"
> {
  contestId: number;
  history: { importId: number; contestId: number | null; lineUp: Record<string, string | null> }[];
}

export function readContestChoices(db: Db): ContestChoice[] {
  return all(
    db,
    choiceRow,
    `SELECT sha256, election_date AS electionDate, name, weight, margin, uncertainty,
       outside_votes AS outsideVotes, history
     FROM protected_contests ORDER BY position`,
  );
}

export function replaceContestChoices(db: Db, choices: readonly ContestChoice[]): void {
  run(db, "DELETE FROM protected_contests");
  choices.forEach((choice, position) => {
    run(
      db,
      `INSERT INTO protected_contests
       VALUES (:position, :sha256, :electionDate, :name, :weight, :margin, :uncertainty, :outsideVotes, :history)`,
      { ...choice, position, outsideVotes: toJson(choice.outsideVotes), history: toJson(choice.history) },
    );
  });
}
