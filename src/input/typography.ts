const SUPERSCRIPTS = /[⁰¹²³⁴-⁹⁻⁺]+/g;
const VULGAR_FRACTIONS = /[¼-¾⅐-⅞]/g;

/** Replaces what word processors and input methods type with what a keyboard would. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return (
    text
      // These go first: normalising would turn 10⁸ into 108, 1½ into 11/2, and º into o.
      .replace(SUPERSCRIPTS, "^$&")
      .replace(VULGAR_FRACTIONS, " $&")
      .replace(/[º˚]/g, "°")
      .replace(/[″“”]/g, '"')
      .normalize("NFKC")
      .replace(/[′’]/g, "'")
      .replace(/[‐-―−]/g, "-")
      .replace(/[⁄∕]/g, "/")
      .replace(/[\u200B\uFEFF]/g, "")
      .replace(/\s+/g, " ")
      .replace(/^([+-]) /, "$1")
      .trim()
  );
}
