import { percent } from "../words.ts";
import type { Backtest, BacktestRisks } from "./types.ts";

export interface BacktestRow {
  readonly plan: keyof BacktestRisks;
  readonly label: string;
  readonly actual: string;
  readonly nearTie: string;
}

const LABELS: readonly (readonly [keyof BacktestRisks, string])[] = [
  ["plan", "This schedule"],
  ["random", "Random places"],
  ["greedy", "Fixed roster (Greedy)"],
  ["busiest", "The busiest places"],
  ["none", "No teams"],
];

export function backtestRows({ risk, nearTieRisk }: Backtest): BacktestRow[] {
  return LABELS.map(([plan, label]) => ({
    plan,
    label,
    actual: percent(risk[plan]),
    nearTie: percent(nearTieRisk[plan]),
  }));
}
