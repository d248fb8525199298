import fc from "fast-check";
import { expect, it } from "vitest";
import { textWidth, wrap } from "../../../src-main/report/layout/measure.ts";
import { paginate } from "../../../src-main/report/layout/pages.ts";

it("wraps text into lines that fit and lose nothing", () => {
  const words = fc.array(fc.stringMatching(/^[a-zW投é-]{1,60}$/));
  fc.assert(
    fc.property(words, fc.integer({ min: 40, max: 700 }), fc.boolean(), (words, width, bold) => {
      const font = { size: 12, bold };
      const lines = wrap(words.join(" \n"), font, width);
      expect(lines.join("").trim()).toBe(words.join(" "));
      for (const line of lines) expect(textWidth(line.trim(), font)).toBeLessThanOrEqual(width + 1e-6);
    }),
    { seed: 1 },
  );
});

it("fills pages in order, within their room, and reopens a table on each", () => {
  const wrapper = { open: "<", close: ">", height: 30 };
  const shapes = fc.array(fc.record({ height: fc.integer({ min: 1, max: 200 }), row: fc.boolean() }), {
    maxLength: 60,
  });
  fc.assert(
    fc.property(shapes, (shapes) => {
      const blocks = shapes.map(({ height, row }, index) => ({
        html: `${row ? "row" : "text"}${index}`,
        height,
        wrapper: row ? wrapper : undefined,
      }));
      const pages = paginate(blocks, 300);
      expect(pages.flatMap(({ html }) => html.match(/\w+/g) ?? [])).toEqual(blocks.map(({ html }) => html));
      for (const { html, height } of pages) {
        expect(height).toBeLessThanOrEqual(300);
        expect(html).toMatch(/^(text\d+\n|<(row\d+\n)+>)*$/);
      }
    }),
    { seed: 1 },
  );
});

it("moves a heading to the page of what follows it", () => {
  const blocks = [
    { html: "text", height: 60 },
    { html: "heading", height: 20, keepWithNext: true },
    { html: "row", height: 30 },
  ];
  expect(paginate(blocks, 100).map(({ html }) => html)).toEqual(["text\n", "heading\nrow\n"]);
});
