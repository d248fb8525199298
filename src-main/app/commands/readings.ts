import { inspection } from "../../import/inspect.ts";
import { count } from "../../words.ts";
import { readPath } from "./files.ts";
import type { Output } from "./output.ts";

const CANDIDATES_SHOWN = 3;

export async function inspect(path: string): Promise<Output> {
  const found = inspection(await readPath(path));
  const contests = found.contests.map(({ name, units, totals }) => {
    const leaders = Object.entries(totals)
      .sort(([, a], [, b]) => b - a)
      .slice(0, CANDIDATES_SHOWN);
    const votes = leaders.map(([candidate, total]) => `${candidate} ${total.toLocaleString("en-US")}`);
    return `  ${name} (${count(units, "precinct")}): ${votes.join("; ")}`;
  });
  const heading = `${found.format}: ${count(contests.length, "contest")}, ${count(found.places, "polling place")}`;
  return { json: found, lines: [heading, ...contests, ...found.warnings] };
}
