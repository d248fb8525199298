import { z } from "zod";
import { all, flag, run, type Db } from "./sql.ts";
import type { Unsaved } from "./teams.ts";

const budgetRow = z.object({
  id: z.int(),
  name: z.string(),
  disruptions: z.int(),
  /** Over all days; null where only each day's are limited. */
  totalDisruptions: z.int().nullable(),
  chosen: flag,
});

/** A null day stands for every day that has no line of its own. */
const lineRow = z.object({ kindId: z.int(), day: z.string().nullable(), teams: z.int() });

export type Budget = Readonly<z.infer<typeof budgetRow>> & {
  readonly lines: readonly z.infer<typeof lineRow>[];
};

export function listBudgets(db: Db): Budget[] {
  return all(
    db,
    budgetRow,
    "SELECT id, name, disruptions, total_disruptions AS totalDisruptions, chosen FROM budgets ORDER BY id",
  ).map((budget) => ({
    ...budget,
    lines: all(
      db,
      lineRow,
      "SELECT kind_id AS kindId, day, teams FROM budget_lines WHERE budget_id = ?",
      budget.id,
    ),
  }));
}

export function saveBudget(db: Db, budget: Unsaved<Omit<Budget, "chosen">>): number {
  const inserted = run(
    db,
    `INSERT INTO budgets (id, name, disruptions, total_disruptions) VALUES (:id, :name, :disruptions, :totalDisruptions)
     ON CONFLICT (id) DO UPDATE SET name = :name, disruptions = :disruptions, total_disruptions = :totalDisruptions`,
    budget,
  );
  const id = budget.id ?? inserted;
  run(db, "DELETE FROM budget_lines WHERE budget_id = ?", id);
  for (const { kindId, day, teams } of budget.lines) {
    run(db, "INSERT INTO budget_lines VALUES (?, ?, ?, ?)", id, kindId, day, teams);
  }
  return id;
}

export function chooseBudget(db: Db, id: number): void {
  run(db, "UPDATE budgets SET chosen = (id = ?)", id);
}

export function deleteBudget(db: Db, id: number): void {
  run(db, "DELETE FROM budgets WHERE id = ?", id);
}
