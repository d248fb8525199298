import { exposureSentences } from "../../schedule/exposure.ts";
import { exposure, forecastExposure } from "../../solver/exposure.ts";
import { parseGame } from "../../solver/model/game.ts";
import { solve } from "../../solver/solve.ts";
import type { Method } from "../../solver/model/types.ts";
import { percent } from "../../words.ts";
import { readJson } from "./files.ts";
import { boundsLine, withoutRepeats, type Notify, type Output } from "./output.ts";

export async function solveGame(
  path: string,
  options: { method: Method; timeLimit: number },
  notify: Notify,
): Promise<Output> {
  const progress = withoutRepeats(notify);
  const result = await solve(parseGame(readJson(path)), {
    method: options.method,
    timeLimit: options.timeLimit,
    onProgress: ({ risk }) => progress(`So far: ${boundsLine(risk)}`),
  });
  const { none, random, greedy } = result.baselines;
  return {
    json: result,
    lines: [
      result.optimal
        ? `Optimal: risk ${percent(result.risk.upper)}.`
        : `Best found: ${boundsLine(result.risk)}.`,
      `No guards ${percent(none)}, Random ${percent(random)}, Greedy ${percent(greedy)}.`,
      `Method ${result.method}, ${result.seconds.toFixed(2)} s.`,
    ],
  };
}

export async function gameExposure(
  path: string,
  { allScenarios }: { allScenarios: boolean },
): Promise<Output> {
  const game = parseGame(readJson(path));
  const found = await (allScenarios ? forecastExposure(game) : exposure(game));
  const subject = allScenarios ? "one of these results" : "this result";
  return { json: found, lines: exposureSentences(found, game.attacks, subject) };
}
