import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { callReleasedMethods, DIALOGS } from "../../fixtures/released-calls.ts";
import { inlineWorker } from "../../support/inline-worker.ts";
import { FIXTURES, testOffice } from "../../support/office-test.ts";

it("has every method of the first release, taking its arguments and answering with its fields", async () => {
  const released = JSON.parse(readFileSync(join(FIXTURES, "api-1.json"), "utf8"));
  const found = await callReleasedMethods(testOffice({ dialogs: DIALOGS, spawnWorker: inlineWorker }).api);
  expect(Object.keys(found).sort()).toEqual(Object.keys(released).sort());
  const lost = Object.entries(released).flatMap(([method, fields]) =>
    fields.filter((field) => !found[method].includes(field)).map((field) => `${method}: ${field}`),
  );
  expect(lost).toEqual([]);
});
