import { addDays, daySchema } from "../../days.ts";
import { drawSites } from "../../draw/draw.ts";
import { verifyRecord } from "../../draw/record.ts";
import { deriveDaySeed } from "../../draw/seed.ts";
import { parseOrRefuse } from "../../parse.ts";
import { parseResult } from "../../solver/model/result.ts";
import { readJson, readOneDay } from "./files.ts";
import type { Output } from "./output.ts";

export function draw(path: string, options: { seed: string; from: string; days: number }): Output {
  const { plan } = parseResult(readOneDay(path, "draw takes the result of one day's game, or of plan"));
  const deployments = Array.from({ length: options.days }, (_, offset) => {
    const day = parseOrRefuse(daySchema, addDays(options.from, offset), "The last day");
    return { day, sites: drawSites(plan, deriveDaySeed(options.seed, day)) };
  });
  return { json: { deployments }, lines: deployments.map(({ day, sites }) => `${day}: ${sites.join(" ")}`) };
}

export function verify(path: string, dice?: string): Output {
  const verdict = verifyRecord(readJson(path), dice);
  const lines = verdict.valid
    ? [
        "Valid. Compare each commitment with the one published before that day:",
        ...verdict.commitments.map(({ day, commitment }) => `  ${day}: ${commitment}`),
        verdict.diceChecked
          ? "The seeds come from these dice rolls."
          : "This does not show how the seeds were chosen. For a draw by dice, add --dice with the witnesses' rolls.",
      ]
    : ["Not valid.", ...verdict.faults.map((fault) => `  ${fault}`)];
  return { json: verdict, lines, failed: !verdict.valid };
}
