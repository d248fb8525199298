import { z } from "zod";
import { SCOPES, type ContestWording } from "../schedule/wording.ts";
import { all, json, run, toJson, type Db } from "./sql.ts";

const wordingRow = z.object({
  contest: z.string(),
  scope: z.enum(SCOPES).nullable(),
  labels: json(z.array(z.object({ candidate: z.string(), label: z.string() }))),
});

export function listWordings(db: Db): ContestWording[] {
  return all(db, wordingRow, "SELECT contest, scope, labels FROM contest_wordings ORDER BY contest");
}

export function saveWording(db: Db, { contest, scope, labels }: ContestWording): void {
  run(db, "INSERT OR REPLACE INTO contest_wordings VALUES (?, ?, ?)", contest, scope, toJson(labels));
}
