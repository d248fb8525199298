import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { STYLE_HASHES } from "../report/document.ts";

export interface Page {
  readonly mediaType: string;
  readonly body: Buffer<ArrayBuffer>;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

export const pageOf = (name: string, body: Buffer<ArrayBuffer>): Page => ({
  mediaType: MEDIA_TYPES[extname(name)] ?? "application/octet-stream",
  body,
});

/** The built UI, by file name. A request is looked up here and never becomes a path on the disk. */
export function loadPages(folder: string): Map<string, Page> {
  return new Map(readdirSync(folder).map((name) => [name, pageOf(name, readFileSync(join(folder, name)))]));
}

/** `connect` is where the page may send requests: its own server, or nowhere. */
export function securityHeaders(connect: "'self'" | "'none'"): Record<string, string> {
  return {
    "Content-Security-Policy": [
      "default-src 'none'",
      "script-src 'self'",
      // A report's preview inherits this policy.
      `style-src 'self' ${STYLE_HASHES.join(" ")}`,
      "img-src 'self' data:",
      `connect-src ${connect}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join("; "),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
  };
}
