// usage: constrained-office.ts ERRAND HOME WORKSPACE. Prints what the app answered, as JSON.
import { join } from "node:path";
import Database from "better-sqlite3";
import { COMING_DAY, openOffice } from "../../support/office.ts";

const NOBODY = 65534;
const [errand, home, path] = process.argv.slice(2);
const { app, api } = openOffice(home, { settingsFolder: join(home, "other settings") });

const errands = {
  open: () => app.openPath(path),

  async unprivileged() {
    // Root may write anywhere. SQLite is loaded first, since the checkout may be closed to others.
    new Database(":memory:").close();
    if (process.getuid() === 0) process.setuid(NOBODY);
    return [
      app.openPath(path),
      await app.call("createWorkspace", { name: "New", jurisdiction: "", electionDay: COMING_DAY }),
    ];
  },

  async fill() {
    app.openPath(path);
    const [place] = await api.listPlaces();
    for (let saved = 0; saved < 10_000; saved++) {
      const outcome = await app.call("savePlace", { ...place, id: null, name: "x".repeat(300) });
      if (outcome.ok) continue;
      const { message: backup } = await app.call("backUp", null);
      app.close();
      app.openPath(path);
      return { saved, refusal: outcome.message, backup, places: (await api.listPlaces()).length };
    }
  },
};

console.log(JSON.stringify(await errands[errand]()));
app.close();
