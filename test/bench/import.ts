import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { readFiles } from "../../src-main/import/read.ts";

const OFFICES = 20;
const CANDIDATES = 5;
const RUNS = 3;

/** Rows come by precinct, then office, in 67 counties. Half of the offices have districts. */
function writeStatewideFile(path, rows) {
  const file = openSync(path, "w");
  writeSync(file, "county,precinct,office,district,party,candidate,votes,election_day,mail,provisional\n");
  let seed = 1;
  const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  for (let precinct = 0; precinct < rows / (OFFICES * CANDIDATES); precinct++) {
    let text = "";
    for (let office = 0; office < OFFICES; office++) {
      const district = office % 2 ? 1 + Math.floor(precinct / 200) : "";
      for (let candidate = 0; candidate < CANDIDATES; candidate++) {
        const modes = [random(600), random(300), random(9)];
        const name = `Candidate ${office}-${district}-${candidate}`;
        const place = `County ${Math.floor(precinct / 150)},Township ${precinct >> 3} Ward ${precinct & 7}`;
        text += `${place},Office ${office},${district},P${candidate},${name},${modes[0] + modes[1] + modes[2]},${modes}\n`;
      }
    }
    writeSync(file, text);
  }
  closeSync(file);
}

const TASKS = {
  parse: (path) => parse(readFileSync(path)).length,
  read: async (path) => (await readFiles([{ name: "state.csv", bytes: readFileSync(path) }])).contests.length,
};

/** Each run has a process to itself, so that its peak memory is its own. The quickest stands. */
function measure(task, path) {
  const runs = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, [import.meta.filename, task, path]).toString()),
  );
  return runs.sort((a, b) => a.cpu - b.cpu)[0];
}

const time = ({ seconds, cpu }) => `${seconds.toFixed(1)} s (${cpu.toFixed(1)} s of CPU)`;

const [task, taskPath] = process.argv.slice(2);
if (task) {
  const [start, startCpu] = [performance.now(), process.cpuUsage()];
  const result = await TASKS[task](taskPath);
  const { user, system } = process.cpuUsage(startCpu);
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    JSON.stringify({
      result,
      seconds: (performance.now() - start) / 1000,
      cpu: (user + system) / 1e6,
      megabytes,
    }),
  );
} else {
  const folder = mkdtempSync(join(tmpdir(), "pollwarden-bench-"));
  try {
    console.log(
      "| Rows | csv-parse alone | Whole import | Ratio | Peak memory |\n| ---: | ---: | ---: | ---: | ---: |",
    );
    for (const rows of [100_000, 1_000_000]) {
      const path = join(folder, `${rows}.csv`);
      writeStatewideFile(path, rows);
      const [bare, whole] = [measure("parse", path), measure("read", path)];
      const cells = [
        rows.toLocaleString("en-US"),
        time(bare),
        time(whole),
        (whole.cpu / bare.cpu).toFixed(2),
        `${whole.megabytes} MB`,
      ];
      console.log(`| ${cells.join(" | ")} |`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
