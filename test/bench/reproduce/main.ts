// `npm run reproduce -- [FRANCE_GAME] [--only NAME]...` reruns the paper's experiments, prints their numbers and
// draws them into docs/figures/. Figure 4 needs a game file of the French 2002 data.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parseGame } from "../../../src-main/solver/model/game.ts";
import { drawFigure, type Panel, tabulate } from "./chart.ts";
import { figure1, figure2, figure3, figure4, robustness } from "./experiments.ts";

const FOLDER = join(import.meta.dirname, "..", "..", "..", "docs", "figures");

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { only: { type: "string", multiple: true } },
    allowPositionals: true,
  });
  const france =
    positionals[0] === undefined ? undefined : parseGame(JSON.parse(readFileSync(positionals[0], "utf8")));
  const experiments: Record<string, (() => Promise<Panel[]>) | undefined> = {
    "figure-1": figure1,
    "figure-2": figure2,
    "figure-3": figure3,
    "figure-4": france && (() => figure4(france)),
    robustness,
  };
  const names = Object.keys(experiments);
  const unknown = values.only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Error(`There is no figure "${unknown}". Choose from: ${names.join(", ")}.`);
  return Object.entries(experiments).filter(([name]) => values.only?.includes(name) ?? true);
}

let chosen;
try {
  chosen = readArguments();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(2);
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, run] of chosen) {
  console.log(`# ${name}\n`);
  if (!run) {
    console.log("Skipped: name a game file of the French 2002 data to draw it.\n");
    continue;
  }
  const panels = await run();
  writeFileSync(join(FOLDER, `${name}.svg`), drawFigure(panels));
  for (const panel of panels) console.log(tabulate(panel));
}
