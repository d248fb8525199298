type Library = typeof import("unpdf/pdfjs");

/** PDF.js extends `Iterator.prototype` as it loads. Before Node 22 that object exists, but has no global name. */
function nameIteratorPrototype(): void {
  if ("Iterator" in globalThis) return;
  const prototype: unknown = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  Object.assign(globalThis, { Iterator: { prototype } });
}

/** Loaded on demand, since it is 2 MB of code that other files do not need. */
export function loadPdfLibrary(): Promise<Library> {
  nameIteratorPrototype();
  return import("unpdf/pdfjs");
}
