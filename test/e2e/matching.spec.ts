import { AxeBuilder } from "@axe-core/playwright";
import { redrawnCounty } from "../support/renamed-county.ts";
import { expect, test } from "./fixtures.ts";
import { button, chooseFile, createWorkspace, csvFile, goTo, keepImport, step } from "./steps.ts";

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const [SPLIT, GROWN] = ["Alderridge 1", "Elmridge 6"];

async function expectAccessible(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).withTags(WCAG_22_AA).setLegacyMode().analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
}

const row = (page, name) =>
  page.getByRole("row").filter({ has: page.getByRole("checkbox", { name, exact: true }) });

test("a redrawn county of 150 precincts is settled in bulk, by keyboard and through a sheet", async ({
  pollwarden,
}) => {
  const { page } = pollwarden;
  const { older, newer } = redrawnCounty(150, 120);
  await createWorkspace(page);
  await goTo(page, "Past results");
  for (const [name, text, date] of [
    ["newer.csv", newer, "2024-11-05"],
    ["older.csv", older, "2020-11-03"],
  ]) {
    await chooseFile(page, "Choose a file…", csvFile(name, text));
    await keepImport(page, date);
  }
  await expect(step(page, "Past results")).toContainText("122 precincts to match");

  await test.step("four clicks settle it", async () => {
    await button(page, "Review").click();
    const figures = [/^[\d,]+$/, /^\d+%$/];
    await expect(row(page, GROWN).getByRole("cell")).toHaveText([
      GROWN,
      ...figures,
      GROWN,
      ...figures,
      "Area changed?",
      /Accept/,
    ]);
    await expectAccessible(page);
    await button(page, "Confirm 120 proposed").click();
    await button(page, "Select 2 to review").click();
    await expectAccessible(page);
    await button(page, "Accept 2 suggestions").click();
    await expect(page.getByText("150 of 150 settled.")).toBeVisible();
    await expect(step(page, "Past results")).toContainText("done");
  });

  await test.step("the keyboard undoes, marks and accepts, and keeps its place", async () => {
    const box = (name) => page.getByRole("checkbox", { name, exact: true });
    await expect(box("Alderfield 1")).toBeFocused();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("u");
    await expect(row(page, "Alderfield 2")).toContainText("Proposed");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Space");
    await expect(box("Alderfield 2")).toBeChecked();
    await page.keyboard.press("a");
    await expect(row(page, "Alderfield 2")).toContainText(/7002.*Your decision/s);
    await page.keyboard.press("n");
    await expect(row(page, "Alderfield 1")).toContainText("No counterpart");
    await page.keyboard.press("c");
    await expect(page.getByRole("dialog", { name: "Alderfield 1" })).toContainText(
      /7001 \([\d,]+ voters, \d+%\)/,
    );
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(box("Alderfield 1")).toBeFocused();
  });

  await test.step("a sheet comes back with one good row and one bad", async () => {
    const sheet = String(await pollwarden.nextSavedFile(() => button(page, "Export CSV").click()));
    expect(sheet).toMatch(new RegExp(`${SPLIT},.*"${SPLIT}[AB]; ${SPLIT}[AB]"`));
    const edited = sheet
      .replace("none,,,", "7001,,,yes")
      .replace(/,7002,(\d+),([\d.]+),/, ",<b>9</b>,$1,$2,yes");
    await chooseFile(page, "Import a sheet…", csvFile("edited.csv", edited));
    await expect(page.getByText("Took 1 new decision from edited.csv.")).toBeVisible();
    await expect(page.getByRole("alert")).toContainText('line 3: "<b>9</b>" is not the name');
    await expect(row(page, "Alderfield 1")).toContainText("7001");
    await expect(row(page, "Alderfield 2")).toContainText("7002");
    await expectAccessible(page);
  });
});
