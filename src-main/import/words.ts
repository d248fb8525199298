/** One line, single spaces, no invisible characters. */
export function tidy(text: string): string {
  if (!/[^!-~ ]|^ | $| {2}/.test(text)) return text;
  return text
    .replace(/[\u200B-\u200D\u2060\uFEFF\u00AD]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** Lower-case words without accents or punctuation: the form in which labels are compared. */
export function plain(text: string): string {
  if (!/[^ -~]/.test(text))
    return text
      .toLowerCase()
      .replace(/[^a-z\d]+/g, " ")
      .trim();
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

export function withoutLeadingZeros(text: string): string {
  return text.replace(/(?<!\d)0+(?=\d)/g, "");
}

/** "BUCKS" and "Bucks County" have one key. "Baltimore City" keeps its last word, since it is not the county. */
export function countyKey(county: string): string {
  return withoutLeadingZeros(plain(county))
    .replace(/^county of | (county|co|cnty|parish)$/g, "")
    .replace(/\bsaint\b/g, "st")
    .replaceAll(" ", "");
}

/** A pattern for a whole label that is any one of the alternatives. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join("|")})$`);
}

export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
}
