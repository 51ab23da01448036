import { InvalidInput } from "../problem.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Decoded {
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

const BYTE_ORDER_MARK = "\uFEFF";

// Bytes 0x80 to 0x9F. Some Node 20 releases decode Windows-1252 as Latin-1, which has control codes there.
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

function unicodeEncodingOf([first, second, third]: Uint8Array): Encoding {
  if (third === undefined) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function decodeBytes(bytes: Uint8Array): [string, Encoding] {
  const encoding = unicodeEncodingOf(bytes);
  try {
    return [new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), encoding];
  } catch {
    const markedAsUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb;
    if (encoding !== "utf-8" || markedAsUtf8) {
      throw InvalidInput.because(
        `The file starts as ${encoding.toUpperCase()}, then breaks off. Save it again as UTF-8.`,
      );
    }
    const high = (char: string): string => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80);
    return [
      Buffer.from(bytes)
        .toString("latin1")
        .replace(/[\x80-\x9F]/g, high),
      "windows-1252",
    ];
  }
}

export function decode(content: Uint8Array | string): Decoded {
  const [text, encoding] = typeof content === "string" ? [content, "utf-8" as const] : decodeBytes(content);
  if (text.includes("\0"))
    throw InvalidInput.because("This is not a text file. Save the design as JSON or YAML, in UTF-8.");
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** The reverse of `decode`. For Windows-1252, the text holds only characters that the code page has. */
export function encode({ text, encoding, byteOrderMark }: Decoded): Uint8Array {
  const whole = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === "utf-8") return Buffer.from(whole, "utf8");
  if (encoding === "utf-16le") return Buffer.from(whole, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(whole, "utf16le").swap16();
  const low = (char: string): string => String.fromCharCode(0x80 + WINDOWS_1252_HIGH.indexOf(char));
  return Buffer.from(whole.replace(/[\u0100-\uFFFF]/g, low), "latin1");
}
