import type { PDFDocumentLoadingTask } from "unpdf/pdfjs";

/** PDF.js extends `Iterator.prototype` as it loads. Before Node 22 that object exists, but has no global name. */
function nameIteratorPrototype(): void {
  if ("Iterator" in globalThis) return;
  const prototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  Object.assign(globalThis, { Iterator: { prototype } });
}

/**
 * PDF.js fetches pages ahead of need, and leaves the failures of a damaged file unhandled, which would end the
 * process. Each comes again when its page is asked for. Ignores them until the returned function is called.
 */
export function ignoreFailedPrefetches(): () => void {
  const listener = (reason: unknown): void => {
    if (!(reason instanceof Error && /^(XRef|Parser)\w*Exception$|^FormatError$/.test(reason.name)))
      throw reason;
  };
  process.on("unhandledRejection", listener);
  return () => void process.off("unhandledRejection", listener);
}

/**
 * Opens a PDF with PDF.js, for its text alone. This build has no `eval` and no engine for a file's scripts, and
 * is given no address from which it could fetch fonts or character maps.
 */
export async function openPdf(
  bytes: Uint8Array,
  { stopAtErrors }: { stopAtErrors: boolean },
): Promise<PDFDocumentLoadingTask> {
  nameIteratorPrototype();
  // Loaded on demand, since it is 2 MB of code that other files do not need.
  const { getDocument } = await import("unpdf/pdfjs");
  return getDocument({
    // A copy, because the library empties the buffer that it is given.
    data: new Uint8Array(bytes),
    stopAtErrors,
    verbosity: 0,
    useWasm: false,
    useWorkerFetch: false,
    useSystemFonts: false,
    disableFontFace: true,
  });
}
