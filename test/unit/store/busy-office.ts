// usage: busy-office.ts HOME WORK WRITES. Works until killed, and prints a line for each thing that the app called saved.
// With WRITES above 0, it kills itself straight after that many SQL writes, which is inside a transaction.
import { writeSync } from "node:fs";
import Database from "better-sqlite3";
import { resultsCsv } from "../../support/county-files.ts";
import { COMING_DAY, openOffice } from "../../support/office.ts";

const [home, work, writes] = process.argv.slice(2);
const { api, preview, setBudget, compute } = openOffice(home);
const say = (line) => writeSync(1, `${line}\n`);

let writesLeft = Number(writes);
const statement = Object.getPrototypeOf(new Database(":memory:").prepare("SELECT 1"));
const { run } = statement;
statement.run = function (...parameters) {
  // With so small a cache, SQLite writes to the file before the commit, as it does in a large import.
  if (this.database.inTransaction) this.database.exec("PRAGMA cache_size = 2");
  const result = run.apply(this, parameters);
  if (--writesLeft === 0) process.kill(process.pid, "SIGKILL");
  return result;
};

const jobs = {
  async import(round) {
    const name = `${process.pid}-${round}.csv`;
    await preview(name, resultsCsv({ precincts: 200, seed: name }));
    say("ready");
    await api.keepImport({
      date: new Date(86_400_000 * (await api.listImports()).length).toISOString().slice(0, 10),
      counties: null,
    });
    return name;
  },
  async solve(round) {
    say("ready");
    await setBudget(3 + (round % 2));
    return (await compute()).hash.slice(0, 8);
  },
  async draw() {
    say("ready");
    await api.drawDays({ days: [COMING_DAY], dice: null, reason: "Again" });
    return (await api.listDeployments()).at(-1).draws.at(-1).commitment;
  },
};

for (let round = 0; ; round++) say(`saved ${await jobs[work](round)}`);
