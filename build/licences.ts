import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const RULE = `\n\n${"=".repeat(80)}\n\n`;
/** Shipped as they are, so the bundler never sees them. */
const UNBUNDLED = ["better-sqlite3", "highs", "electron"];
const INNER = "dist/licenses";
const WITHIN_THOSE = `SQLite, inside better-sqlite3, is in the public domain.
The HiGHS solver, inside highs, is by the HiGHS team at the University of Edinburgh, under the MIT licence.
PDF.js, inside unpdf, is by the Mozilla Foundation, under the Apache License 2.0.
The licences of Chromium and Node.js are in LICENSES.chromium.html, which comes with Electron.`;

function notice(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  // unpdf holds a copy of PDF.js, whose licences lie in a folder of their own.
  const inner = existsSync(join(folder, INNER)) ? readdirSync(join(folder, INNER)) : [];
  const texts = [
    ...readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim()),
    ...inner.map((file) => `${file}\n\n${readFileSync(join(folder, INNER, file), "utf8").trim()}`),
  ];
  if (texts.length === 0) texts.push(`Copyright ${author?.name ?? author}, under the ${license} licence.`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** Writes dist/renderer/licences.txt: our licence, then that of every package that ships. */
export function licences(root: string): Plugin {
  const folders = new Set(UNBUNDLED.map((name) => join(root, "node_modules", name)));
  return {
    name: "licences",
    sharedDuringBuild: true,
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        for (const id of output.type === "chunk" ? output.moduleIds : []) {
          const folder = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
          if (folder) folders.add(folder);
        }
      }
    },
    async buildApp(builder) {
      for (const environment of Object.values(builder.environments)) await builder.build(environment);
      const notices = [notice(root), ...[...folders].map(notice).sort(), WITHIN_THOSE];
      const wrapped = notices.join(RULE).replace(/(?=.{91})(.{1,90}) /g, "$1\n");
      writeFileSync(join(root, "dist/renderer/licences.txt"), `${wrapped}\n`);
    },
  };
}
