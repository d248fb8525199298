import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { parseGame } from "../../../src-main/solver/model/game.ts";
import { solve } from "../../../src-main/solver/solve.ts";
import { hasShared, sharedPath } from "../../support/shared.ts";

const files = (folder: string) =>
  hasShared ? readdirSync(sharedPath("games", folder)).map((name) => `${folder}/${name}`) : [];

describe.skipIf(!hasShared)("the reference games", () => {
  it.each([...files("rules"), ...files("paper")])(
    "auto solves %s exactly, and passes the audit",
    async (file) => {
      const { checkResult } = await import(pathToFileURL(sharedPath("tools", "check-result.mjs")).href);
      const game = JSON.parse(readFileSync(sharedPath("games", file), "utf8"));
      const result = await solve(parseGame(game), { method: "auto", timeLimit: 100 });
      expect(checkResult(game, result).faults).toEqual([]);
      expect(result.optimal).toBe(true);
      expect(Math.abs(result.risk.upper - game.reference.upper)).toBeLessThan(1e-6);
    },
  );
});
