import { createHash } from "node:crypto";

export function sha256(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

/** SHA-256 over netstrings, so that no two lists of fields share a hash. Stored data depends on this form. */
export function hashFields(fields: Iterable<string | number>): string {
  const hash = createHash("sha256");
  for (const field of fields) hash.update(`${Buffer.byteLength(String(field))}:${field},`);
  return hash.digest("hex");
}
