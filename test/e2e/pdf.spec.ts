import { electionware } from "../support/block-reports.ts";
import { dominion } from "../support/canvass-reports.ts";
import { writePdf } from "../support/pdf-writer.ts";
import { county } from "../support/reported-county.ts";
import { expect, test } from "./fixtures.ts";
import { button, chooseFile, createWorkspace, goTo, keepImport } from "./steps.ts";

const pdfFile = (name, pages) => ({ name, mimeType: "application/pdf", buffer: writePdf(pages) });

test("a PDF is read in the worker, offline, and a long one can be cancelled", async ({ pollwarden }) => {
  const { page } = pollwarden;
  await createWorkspace(page);
  await goTo(page, "Past results");

  const long = electionware(county(Array.from({ length: 3000 }, (_, at) => `Ward ${at + 1}`)));
  await chooseFile(page, "Choose a file…", pdfFile("long.pdf", long));
  await button(page, "Cancel").click();

  await chooseFile(page, "Choose a file…", pdfFile("scan.pdf", [[]]));
  await expect(page.getByText("scan.pdf is a scan")).toBeVisible();

  await chooseFile(page, "Choose a file…", pdfFile("statement.pdf", dominion(county())));
  await expect(page.getByText("Canvass report (PDF)")).toBeVisible();
  await keepImport(page);
  expect(await pollwarden.outsideRequests()).toEqual([]);
});
