import { range, sum } from "../statistics.ts";
import { assumptions } from "./assumptions.ts";
import type { ContestModel, Forecast } from "./model.ts";
import { finishes, leadChance, surveyStratum } from "./outcomes.ts";
import { seededRandom } from "./random.ts";
import type { ContestOutlook } from "./types.ts";

const BIN_WIDTHS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];
const MAX_BINS = 48;
const DEVIATIONS_SHOWN = 4;

/** Bins have round edges, so none straddles a tie. The two outer bins take in the tails. */
function spreadOf(model: ContestModel, margin: number, uncertainty: number): ContestOutlook["spread"] {
  const low = Math.max(-100, margin - DEVIATIONS_SHOWN * uncertainty);
  const high = Math.min(100, margin + DEVIATIONS_SHOWN * uncertainty);
  const width = BIN_WIDTHS.find((each) => (high - low) / each <= MAX_BINS)!;
  const first = Math.floor(low / width);
  const bins = Math.max(1, Math.ceil(high / width) - first);
  const edge = (bin: number): number => Number(((first + bin) * width).toFixed(2));
  return range(bins).map((bin) => ({
    from: edge(bin),
    to: edge(bin + 1),
    chance: leadChance(model, {
      winner: 0,
      runnerUp: 1,
      from: bin === 0 ? -Infinity : edge(bin) / 100,
      to: bin === bins - 1 ? Infinity : edge(bin + 1) / 100,
    }),
  }));
}

function winChances(model: ContestModel): number[] {
  const random = seededRandom("outlook");
  const chances = model.candidates.map(() => 0);
  for (const finish of finishes(model)) {
    chances[finish.winner]! += surveyStratum(model, { ...finish, from: 0, to: Infinity }, random).chance;
  }
  return chances.map((chance) => chance / sum(chances));
}

function lineUps({ origins }: ContestModel): ContestOutlook["lineUps"] {
  const { history } = origins.input;
  const newest = history.at(-1)!.contest.candidates;
  return origins.older.map(({ sides }, index) => ({
    label: history[index]!.label,
    candidates: sides.map(({ side, basis }, candidate) => ({
      name: history[index]!.contest.candidates[candidate]!.name,
      side: side === null ? null : newest[side]!.name,
      basis,
    })),
  }));
}

export function outlook(forecast: Forecast): ContestOutlook[] {
  return forecast.contests.map((model) => {
    const margin = 100 * (model.shares[0]! - model.shares[1]!);
    const uncertainty = 100 * model.uncertainty;
    return {
      name: model.name,
      candidates: model.candidates,
      margin,
      uncertainty,
      spread: spreadOf(model, margin, uncertainty),
      winChance: winChances(model),
      safeShare: Math.max(0, 1 - (forecast.lossShare * sum(model.inPersonVoters)) / model.turnout),
      lineUps: lineUps(model),
      assumptions: assumptions(model, forecast.mailShare),
    };
  });
}
