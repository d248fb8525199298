import { rmSync } from "node:fs";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { newHome, openOffice } from "./office.ts";

export const FIXTURES = join(import.meta.dirname, "../fixtures");

/** An office in a folder of its own, or in `home` again, cleared away when the test ends. */
export function testOffice(overrides = {}, home = newHome()) {
  const office = openOffice(home, overrides);
  onTestFinished(() => {
    office.app.close();
    rmSync(home, { recursive: true, force: true });
  });
  return office;
}

/** The county of `prepareCounty`, made once for the whole run. */
export async function countyOffice(overrides = {}) {
  const office = testOffice(overrides);
  await office.api.setOperator({ name: "Clerk" });
  return { ...office, path: office.openCopy(inject("countyWorkspace")) };
}
