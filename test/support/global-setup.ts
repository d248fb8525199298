import { rmSync } from "node:fs";
import { join } from "node:path";
import { newHome, openOffice, prepareCounty } from "./office.ts";

export async function setup(project) {
  const home = newHome();
  // Many tests start the app or its worker from the sources, which is far quicker once they are compiled.
  process.env.NODE_COMPILE_CACHE = join(home, "compiled");
  const office = openOffice(home);
  await prepareCounty(office);
  project.provide("countyWorkspace", (await office.api.getSession()).workspace.path);
  office.app.close();
  return () => rmSync(home, { recursive: true, force: true });
}
