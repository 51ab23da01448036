import iconv from "iconv-lite";
import { InvalidInput, quote } from "../problem.js";
import { decodeCodePage } from "./code-pages.js";

export interface Decoded {
  text: string;
  encoding: string;
  byteOrderMark: boolean;
  /** What the reader must be told, if the encoding is a guess. */
  assumed?: string;
}

const BYTE_ORDER_MARK = "\uFEFF";

export const isUnicode = ({ encoding }: Decoded): boolean => encoding.startsWith("utf-");

function unicodeEncodingOf([first, second, third]: Uint8Array): string {
  if (third === undefined) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function refuseBinary(isBinary: boolean): void {
  if (isBinary) throw InvalidInput.because("This is not a text file. Save the design as JSON or YAML, in UTF-8.");
}

/** The first bytes of a ZIP archive, as `.xlsx` and `.ods` are, and of an `.xls` file. */
const WORKBOOK_STARTS = ["80,75,3,4", "208,207,17,224"];

export const isWorkbook = (bytes: Uint8Array): boolean => WORKBOOK_STARTS.includes(bytes.subarray(0, 4).join());

export const WORKBOOK =
  'This looks like a workbook, which beltcheck cannot read. Save its sheet as "CSV UTF-8" under a name like plant.belt.csv, or copy its cells with their headings and paste them into the web page.';

function decodeBytes(bytes: Uint8Array): Omit<Decoded, "byteOrderMark"> {
  const unicode = unicodeEncodingOf(bytes);
  try {
    return { text: new TextDecoder(unicode, { fatal: true, ignoreBOM: true }).decode(bytes), encoding: unicode };
  } catch {
    const markedAsUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb;
    if (unicode !== "utf-8" || markedAsUtf8) {
      throw InvalidInput.because(
        `The file starts as ${unicode.toUpperCase()}, then breaks off. Save it again as UTF-8.`,
      );
    }
    refuseBinary(bytes.includes(0));
    const { text, encoding } = decodeCodePage(bytes);
    const sample = /\w{0,20}[^\0-\x7F][^\0-/:-@]{0,20}/u.exec(text)?.[0];
    const assumed = `The file is not UTF-8. It was read as ${encoding}, which gives ${quote(sample)}. Save it as UTF-8 to be sure.`;
    return { text, encoding, assumed };
  }
}

export function decode(content: Uint8Array | string): Decoded {
  const { text, ...how } = typeof content === "string" ? { text: content, encoding: "utf-8" } : decodeBytes(content);
  refuseBinary(text.includes("\0"));
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { ...how, text: byteOrderMark ? text.slice(1) : text, byteOrderMark };
}

function encode({ text, encoding, byteOrderMark }: Decoded): Uint8Array {
  const whole = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  return encoding === "utf-8" ? new TextEncoder().encode(whole) : iconv.encode(whole, encoding);
}

/** An edited text in the encoding of its original, or a refusal if that would alter any character. */
export function reencoded(original: Uint8Array, text: string): Uint8Array {
  const source = decode(original);
  const bytes = encode({ ...source, text });
  const unedited = encode(source);
  const survives = unedited.length === original.length && unedited.every((byte, index) => byte === original[index]);
  if (!survives || decode(bytes).text !== text)
    throw InvalidInput.because(
      `Writing the file as ${source.encoding} would alter some of its characters. Save it as UTF-8, and try again.`,
    );
  return bytes;
}
