/** File systems allow 255 bytes, and Windows 260 characters for the whole path. */
const MAX_STEM_BYTES = 120;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)/i;

/** Users' text as a file name that Windows, macOS and Linux all accept. */
export function safeFileName(text: string, extension: string): string {
  const cleaned = text
    .replace(/[\p{Bidi_Control}\p{Cs}]/gu, "")
    .normalize("NFC")
    .replace(/[<>:"/\\|?*\p{Cc}\s]+/gu, " ")
    .replace(/^[ .-]+/, "");
  let stem = "";
  for (const character of cleaned) {
    if (Buffer.byteLength(stem + character) > MAX_STEM_BYTES) break;
    stem += character;
  }
  stem = stem.replace(/[ .]+$/, "") || "Untitled";
  return `${WINDOWS_DEVICE.test(stem) ? "_" : ""}${stem}.${extension.replace(/^\./, "")}`;
}
