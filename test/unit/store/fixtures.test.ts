import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sha256 } from "../../../src-main/hash.ts";
import { installation } from "../../../src-main/hosts/installation.ts";
import { PASSPHRASE, storedFacts } from "../../fixtures/stored-facts.ts";
import { FIXTURES, testOffice } from "../../support/office-test.ts";
import { textOf } from "../../support/office.ts";

const { migrationsFolder } = installation();
const kept = (name) => readFileSync(join(FIXTURES, name), "utf8");
const versions = readdirSync(migrationsFolder)
  .sort()
  .map((name, i) => ({ name, version: i + 1 }));

describe.each(versions)("format $version", ({ name, version }) => {
  const { migration, facts } = JSON.parse(kept(`workspace-${version}.json`));

  it("has a migration that was never edited", () => {
    expect(sha256(readFileSync(join(migrationsFolder, name)))).toBe(migration);
  });

  it("opens whole, with its sealed day, and gives the same draw record", async () => {
    const { api, openCopy } = testOffice();
    openCopy(join(FIXTURES, `workspace-${version}.pollwarden`));
    await api.unlockDraws({ passphrase: PASSPHRASE });
    const found = await storedFacts(api);
    expect({ ...found, log: found.log.slice(0, facts.log.length) }).toMatchObject(facts);
    expect((await api.checkLog()).brokenAt).toBeNull();

    const text = kept(`record-${version}.json`);
    expect((await api.verifyRecord({ text })).valid).toBe(true);
    expect(JSON.parse(textOf(await api.exportDrawRecord({ id: facts.draws[1].id })))).toEqual(
      JSON.parse(text),
    );
  });
});
