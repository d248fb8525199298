import { expect, type Page } from "@playwright/test";
import { extractText, getDocumentProxy } from "unpdf";
import { resultsCsv } from "../support/county-files.ts";

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const step = (page: Page, name) => button(page.getByRole("navigation"), new RegExp(`^${name}`));
export const table = (page: Page, name) => page.getByRole("table", { name, exact: true });
export const csvFile = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

export async function goTo(page: Page, name) {
  await step(page, name).click();
  await expect(page.getByRole("heading", { name, level: 1 })).toBeVisible();
}

/** Fills the open dialog's fields, by label, and submits it. */
export async function answer(page: Page, action, fields = {}) {
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields))
    await dialog.getByLabel(label, { exact: true }).fill(value);
  await button(dialog, action).click();
  await expect(dialog).toBeHidden();
}

export async function createWorkspace(page: Page) {
  await button(page, "New workspace").click();
  await answer(page, "Create", {
    Election: "General election",
    "County or state": "Testing County",
    "Election day": "2096-11-06",
    "Your name": "Clerk",
  });
}

export async function chooseFile(page: Page, label, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(file);
}

export async function keepImport(page: Page, date?: string) {
  if (date) await page.getByLabel("Date of that election").fill(date);
  await button(page, "Keep this import").click();
  await expect(page.getByText(/^Imported \d/)).toBeVisible();
}

export async function importResults(page: Page, date = "2024-11-05", options = {}) {
  await goTo(page, "Past results");
  await chooseFile(page, "Choose a file…", csvFile(`results ${date.slice(0, 4)}.csv`, resultsCsv(options)));
  await keepImport(page, date);
}

export async function saveBudget(page: Page, teams, disruptions) {
  await goTo(page, "Resources");
  await page.getByLabel("Teams per day").fill(String(teams));
  await page.getByLabel("Disruptions to withstand").fill(String(disruptions));
  await button(page, "Save the budget").click();
  await expect(page.getByText("Saved the budget.")).toBeVisible();
}

export async function computeSchedule(page: Page, options = {}) {
  await goTo(page, "Schedule");
  await button(page, "Options").click();
  await answer(page, "Save", { "Search time, in seconds": "1", ...options });
  await button(page, /^Compute/).click();
  await expect(step(page, "Schedule")).toContainText("done", { timeout: 180_000 });
}

export async function pdfPages(bytes: Buffer) {
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(bytes)));
  return text.map((page) => page.replace(/\s+/g, " "));
}
