import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { countyOffice } from "../../support/office-test.ts";
import { textOf } from "../../support/office.ts";

it("records each step with its operator, in a chain that holds for any text", async () => {
  const { api } = await countyOffice();
  await api.setOperator({ name: "Deputy \ud83d" });
  await api.saveElection({ name: "Half \udc00 a character, \0 and a 🗳", jurisdiction: "" });
  const log = await api.readLog();
  expect(log.map(({ event }) => event)).toEqual([
    "workspace-created",
    "edit",
    "import",
    "import",
    "edit",
    "edit",
    "solve",
    "edit",
  ]);
  expect([log[0].operator, log.at(-1).operator]).toEqual(["Clerk", "Deputy \ufffd"]);
  expect(await api.checkLog()).toEqual({ entries: 8, lastHash: log.at(-1).hash, brokenAt: null });
  expect(textOf(await api.exportLog({ format: "csv" }))).toContain(log.at(-1).hash);
});

it.each(["UPDATE log SET operator = 'Someone' WHERE number = 3", "DELETE FROM log WHERE number = 3"])(
  "refuses, and failing that detects: %s",
  async (sql) => {
    const { api, app, path } = await countyOffice();
    app.close();
    const db = new Database(path);
    expect(() => db.exec(sql)).toThrow("append-only");
    db.exec(`DROP TRIGGER log_never_changes; DROP TRIGGER log_stays; ${sql}`).close();
    app.openPath(path);
    expect((await api.checkLog()).brokenAt).toBe(3);
  },
);
