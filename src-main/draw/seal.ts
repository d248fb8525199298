import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { stretch } from "./seed.ts";

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function keyFromPassphrase(passphrase: string, salt: string): Buffer {
  // Keyboards differ in how they compose accents.
  return stretch(passphrase.normalize("NFKC"), salt);
}

/** AES-256-GCM, as base64 of nonce, tag and cipher text. `context` ties it to one row, so rows cannot be swapped. */
export function seal(key: Buffer, text: string, context: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, nonce).setAAD(Buffer.from(context));
  const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64");
}

/** Null where the key is wrong or the data was changed. */
export function unseal(key: Buffer, sealed: string, context: string): string | null {
  const bytes = Buffer.from(sealed, "base64");
  try {
    const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
    const body = decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES));
    return Buffer.concat([body, decipher.final()]).toString("utf8");
  } catch {
    return null;
  }
}
