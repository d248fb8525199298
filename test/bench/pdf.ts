// Compares reading a PDF of about 500 pages with extracting its text and nothing more.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readFiles } from "../../src-main/import/read.ts";
import { electionware, unity } from "../support/block-reports.ts";
import { dominion } from "../support/canvass-reports.ts";
import { typedPages, writePdf } from "../support/pdf-writer.ts";
import { CONTESTS, county } from "../support/reported-county.ts";

const RUNS = 3;

function precincts(count, contests) {
  const ballot = Array.from({ length: contests }, (_, at) => ({
    title: `Office ${at + 1}`,
    seats: 1,
    candidates: CONTESTS[0].candidates.map(({ name, party }) => ({
      name: `${name} ${String.fromCharCode(65 + at)}.`,
      party,
    })),
  }));
  return county(
    Array.from({ length: count }, (_, at) => `Ward ${at + 1}`),
    1,
    ballot,
  );
}

const REPORTS = {
  "Electionware, a block per precinct": () => electionware(precincts(125, 12)),
  "Unity, in a typewriter face": () => typedPages(unity(precincts(500, 12))),
  "Dominion, with counting groups": () =>
    dominion(precincts(64, 10), { groups: ["Election Day", "Mail", "Early"] }),
};

const TASKS = {
  async extract(bytes) {
    const { extractText } = await import("unpdf");
    return (await extractText(new Uint8Array(bytes))).totalPages;
  },
  async read(bytes) {
    const { contests, problems } = await readFiles([{ name: "report.pdf", bytes }]);
    if (contests.length === 0 || problems.length > 0)
      throw new Error(`The report was misread: ${problems[0]?.message}`);
    return contests.length;
  },
};

/** Each run has a process to itself, so that its peak memory is its own. The one with least CPU time stands. */
function measure(task, path) {
  const run = () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, task, path]).toString());
  return Array.from({ length: RUNS }, run).sort((a, b) => a.seconds - b.seconds)[0];
}

const [task, taskPath] = process.argv.slice(2);
if (task in TASKS) {
  const start = process.cpuUsage();
  const result = await TASKS[task](readFileSync(taskPath));
  const { user, system } = process.cpuUsage(start);
  console.log(
    JSON.stringify({
      result,
      seconds: (user + system) / 1e6,
      megabytes: Math.round(process.resourceUsage().maxRSS / 1024),
    }),
  );
} else {
  const folder = mkdtempSync(join(tmpdir(), "pollwarden-bench-"));
  try {
    console.log(
      "| Report | Pages | Text alone | Whole import | Ratio | Peak memory |\n| --- | ---: | ---: | ---: | ---: | ---: |",
    );
    for (const [name, pages] of Object.entries(REPORTS)) {
      const path = join(folder, "report.pdf");
      writeFileSync(path, writePdf(pages()));
      const [bare, whole] = [measure("extract", path), measure("read", path)];
      const times = [bare, whole].map(({ seconds }) => `${seconds.toFixed(1)} s`);
      console.log(
        `| ${[name, bare.result, ...times, (whole.seconds / bare.seconds).toFixed(2), `${whole.megabytes} MB`].join(" | ")} |`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
