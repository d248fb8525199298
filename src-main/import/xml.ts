import { SaxesParser } from "saxes";
import { Refusal } from "../refusal.ts";
import { IMPORT_LIMITS, refuseTooMany } from "./limits.ts";

const CHUNK_BYTES = 1 << 20;

interface XmlVisitor {
  /** Names come without their namespace prefix. */
  open(name: string, attributes: Readonly<Record<string, string>>, line: number): void;
  close(name: string): void;
  text?(text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The root element's name, or null for text that is not markup. */
export function rootElement(text: Buffer): string | null {
  const start = text.toString("utf8", 0, 16_384).trimStart();
  if (!start.startsWith("<")) return null;
  const name = /<([A-Za-z_][\w:.-]*)/.exec(start.replace(/<!--.*?(-->|$)/gs, ""))?.[1];
  return name ? localName(name) : null;
}

/** Streams a document. Entities that it declares are never expanded or fetched. */
export function walkXml(
  file: string,
  text: Buffer,
  visitor: XmlVisitor,
  onProgress: (share: number) => void,
): void {
  const parser = new SaxesParser();
  let depth = 0;
  parser.on("error", (error) => {
    throw new Refusal(
      `${file}, line ${parser.line}: the XML is damaged or cut short (${error.message.replace(/^[\d:]+ |\.$/g, "")}).`,
    );
  });
  parser.on("opentag", ({ name, attributes }) => {
    refuseTooMany("levels of nesting", ++depth, IMPORT_LIMITS.nesting);
    visitor.open(localName(name), attributes, parser.line);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close(localName(name));
  });
  if (visitor.text) for (const event of ["text", "cdata"] as const) parser.on(event, visitor.text);
  const decoder = new TextDecoder();
  for (let start = text.indexOf("<"); start < text.length; start += CHUNK_BYTES) {
    parser.write(decoder.decode(text.subarray(start, start + CHUNK_BYTES), { stream: true }));
    onProgress(Math.min(1, (start + CHUNK_BYTES) / text.length));
  }
  parser.close();
}
