import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import util from "node:util";
import manifest from "../../package.json" with { type: "json" };

/** Where this copy of Pollwarden keeps its own files. */
export interface Installation {
  readonly version: string;
  /** Holds package.json. */
  readonly root: string;
  readonly migrationsFolder: string;
  readonly rendererFolder: string;
  readonly workerEntry: string;
}

/** The bundle is CommonJS, which has no import.meta. The sources are modules, which have no __filename. */
function thisFile(): string {
  return typeof __filename === "string" ? __filename : fileURLToPath(util.getCallSites(1)[0]!.scriptName);
}

export function installation(): Installation {
  const file = thisFile();
  // src-main/hosts and dist/main are equally deep.
  const root = join(dirname(file), "..", "..");
  return {
    version: manifest.version,
    root,
    migrationsFolder: join(root, "migrations"),
    rendererFolder: join(root, "dist", "renderer"),
    workerEntry: join(root, file.endsWith(".ts") ? "src-main/jobs/worker.ts" : "dist/main/worker.cjs"),
  };
}
