const TITLE_OR_TABLE = /<(h[1-6]|caption)\b[^<>]{0,500}>(.{0,500}?)<\/\1>|<(\/?)table\b[^<>]{0,500}>/gis;

/** A web page names its contests in headings and captions, which the spreadsheet library drops. Makes them rows of their tables. */
export function withHeadingsAsRows(page: Buffer): Buffer {
  let [rows, depth] = ["", 0];
  const toRow = (title: string): string => `<tr><td>${title}</td></tr>`;
  const text = page
    .toString("latin1")
    .replace(TITLE_OR_TABLE, (whole, tag?: string, title?: string, end?: string) => {
      if (title !== undefined) {
        if (tag?.toLowerCase() === "caption") return toRow(title);
        if (depth === 0) rows += toRow(title);
        return whole;
      }
      depth = Math.max(0, depth + (end ? -1 : 1));
      const above = rows;
      rows = "";
      return whole + above;
    });
  return Buffer.from(text, "latin1");
}
