// `npm run bench -- [NAME...] [OPTION...]` runs the named benchmarks, or all of them, each in its own process.
// Everything from the first option on is passed to each.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts") && file !== basename(import.meta.filename))
  .map((file) => basename(file, ".ts"));
const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith("-"));
const options = firstOption < 0 ? [] : args.splice(firstOption);

const unknown = args.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

for (const name of args.length > 0 ? args : all) {
  console.log(`\n# ${name}\n`);
  const script = join(import.meta.dirname, `${name}.ts`);
  if (spawnSync(process.execPath, [script, ...options], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
}
