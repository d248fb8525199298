import { defineConfig } from "@playwright/test";
import { findTestBrowser } from "./build/test-browser.ts";

// Chromium's own services call home unless told not to.
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export default defineConfig({
  testDir: "test/e2e",
  outputDir: "test-results/e2e",
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { actionTimeout: 60_000, launchOptions: { executablePath: findTestBrowser(), args: OFFLINE } },
  projects: [
    { name: "browser", testIgnore: ["desktop.spec.ts", "install.spec.ts"] },
    {
      name: "desktop",
      testMatch: ["journey.spec.ts", "changed-plans.spec.ts", "desktop.spec.ts", "pdf.spec.ts"],
    },
    { name: "install", testMatch: "install.spec.ts" },
  ],
});
