import fc from "fast-check";
import { expect, it } from "vitest";
import { safeFileName } from "../../../src-main/report/file-name.ts";

it.each([
  ["Doña Ana 2028", "Doña Ana 2028.pdf"],
  ["Don\u0303a", "Doña.pdf"],
  ["../../Team 1/2: east?", "Team 1 2 east.pdf"],
  ["C:\\teams\\oak. ", "C teams oak.pdf"],
  ["-rf\n", "rf.pdf"],
  ["oak\u202eexe", "oakexe.pdf"],
  ["nul", "_nul.pdf"],
  ["COM1.backup", "_COM1.backup.pdf"],
  ["Concord", "Concord.pdf"],
  ["...", "Untitled.pdf"],
])("turns %j into %j", (text, expected) => {
  expect(safeFileName(text, "pdf")).toBe(expected);
});

it("gives a short, visible name with no forbidden character for any text", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.string()), size: "large" }),
      (text) => {
        const name = safeFileName(text, "ics");
        expect(name).toMatch(/^(?![ .-])[^<>:"/\\|?*\p{Cc}\p{Cs}]+(?<![ .])\.ics$/u);
        expect(Buffer.byteLength(name)).toBeLessThanOrEqual(128);
      },
    ),
    { seed: 1 },
  );
});
