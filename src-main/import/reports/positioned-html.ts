import { IMPORT_LIMITS } from "../limits.ts";
import { toCell } from "../table/table.ts";
import { tidy } from "../words.ts";
import { type Fragment, type Report, TYPEWRITER } from "./page.ts";
import { rowsOf } from "./positioned.ts";
import { paginate, type PlacedRow, unescaped } from "./typed-text.ts";

const TOKEN = /<(\/?)(div|span|p)\b([^<>]{0,2000})>|<[^<>]{0,2000}>|([^<]+)/gi;
const RULE = /\.([\w-]{1,60})\s{0,20}\{([^{}]{0,2000})\}/g;

type Style = ReadonlyMap<string, string>;

export const isPositionedHtml = (start: string): boolean =>
  /position: ?absolute/i.test(start) && /<(html|div|style)\b/i.test(start) && !/<(table|pre)\b/i.test(start);

function declarations(css: string): [string, string][] {
  return css.split(";").map((declaration) => {
    const [property = "", value = ""] = declaration.split(":");
    return [property.trim().toLowerCase(), value.trim()];
  });
}

function points(style: Style, property: string): number | undefined {
  const [, amount, unit] = /^(-?[\d.]+)(pt|px)?/.exec(style.get(property) ?? "") ?? [];
  return Number.isFinite(Number(amount)) ? Number(amount) * (unit === "px" ? 0.75 : 1) : undefined;
}

/** A page gives boxes and not the text's own width, which is estimated. */
function toFragment(text: string, style: Style): Fragment {
  const left = points(style, "left") ?? 0;
  const natural = (text.length * TYPEWRITER.width * 2) / 3;
  const room = points(style, "width") ?? natural;
  const width = Math.min(natural, room);
  const share = { right: 1, center: 0.5 }[style.get("text-align") ?? ""] ?? 0;
  const start = left + share * (room - width);
  return { text, left: start, right: start + width, y: points(style, "top") ?? 0, size: TYPEWRITER.size };
}

/** The boxes of each band of the page, with the line of the file on which the band ends. */
function* bands(html: string): Generator<{ fragments: Fragment[]; line: number }> {
  const rules = new Map([...html.matchAll(RULE)].map(([, name, css = ""]) => [name, declarations(css)]));
  const open: { style: Style; text: string }[] = [];
  let [fragments, line] = [[] as Fragment[], 1];
  for (const [token, closing, tag, attributes = "", text] of html.matchAll(TOKEN)) {
    line += token.split("\n").length - 1;
    const box = open.filter(({ style }) => style.get("position") === "absolute").at(-1);
    if (!tag) {
      if (box) box.text += text ?? (/^<br/i.test(token) ? " " : "");
    } else if (!closing) {
      const classes = /class="?([^"]*)/i.exec(attributes)?.[1]?.split(" ") ?? [];
      const own = declarations(/style="([^"]*)/i.exec(attributes)?.[1] ?? "");
      open.push({ style: new Map([...classes.flatMap((name) => rules.get(name) ?? []), ...own]), text: "" });
      if (open.length > IMPORT_LIMITS.nesting) open.shift();
    } else if (box && open.pop() === box) {
      const words = toCell(tidy(unescaped(box.text)));
      if (words !== "") fragments.push(toFragment(words, box.style));
    } else if (!box) {
      open.pop();
      yield { fragments, line };
      fragments = [];
    }
  }
  yield { fragments, line };
}

function* placedRows(html: string): Generator<PlacedRow> {
  let row = 0;
  for (const { fragments, line } of bands(html)) {
    for (const cells of rowsOf(fragments)) yield { cells, row: (row += 2), place: line, startsPage: false };
  }
}

/** A web page that places each piece of text by coordinates, in bands that follow one another down the page. */
export const positionedReport = (html: string): Report =>
  paginate(placedRows(html), (line) => `line ${line}`);
