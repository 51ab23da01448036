import chardet from "chardet";
import iconv from "iconv-lite";
import { SourceMap } from "./source-map.js";

/** Files that are neither UTF-8 nor UTF-16. */

/** Node's own decoder misreads some Korean and Chinese. A browser's does not, and its bundle leaves iconv-lite out. */
const decoded = (bytes: Uint8Array, encoding: string): string =>
  iconv.decode ? iconv.decode(bytes, encoding) : new TextDecoder(encoding).decode(bytes);

const WESTERN = "windows-1252";
const MULTI_BYTE = ["Shift_JIS", "EUC-JP", "GB18030", "Big5", "EUC-KR"];
const SINGLE_BYTE = ["windows-1250", "ISO-8859-2", "windows-1251"];
/** On chardet's scale of 100. Below these, a refusal is safer than a guess. */
const LEAST_CONFIDENCE = 40;
const LEAST_LEAD = 15;
/** chardet scores no multi-byte text of ten characters or fewer, which most names are; so a sample is repeated. */
const SAMPLE_BYTES = 400;
const LONGEST_SAMPLE = 20_000;

/** Any other script, read as Windows-1252, soon strays from these. */
const EVERYDAY_WESTERN = /^[\0-\x7FäöüßÄÖÜåæøÅÆØéèêàáíóúñç°±µ×½¼¾²³€–—“”‘’…·\xA0]*$/;
/** Marks of another script that has been read as Windows-1252. */
const NOT_WESTERN = [
  /\uFFFD/,
  /(?=[^\0-\x7F]{0,3}[À-ÖØ-öø-ÿ])[^\0-\x7F\xA0]{4}/,
  /(?<![A-Za-zÀ-ÿ])[À-ÖØ-öø-ÿ]{2,}(?![A-Za-zÀ-ÿ])/,
  /[ƒˆ˜¸¨¯¦¤¬†‡][^\0-\x7F]|[^\0-\x7F][ƒˆ˜¸¨¯¦¤¬†‡]|ƒ[A-Za-z]/,
  /[£¥][a-zà-ÿ]{2}|[a-zà-ÿ]Ÿ/,
];
/** Central European letters, read so; but "m³h" is written too. */
const SIGN_IN_WORD = /[a-z][³¹¿¾][a-z]/;
/** Accented letters and punctuation in UTF-8, which no one writes in Windows-1252: "Ã¶", "â€“". */
const WESTERN_UTF8 = /[\xC2\xC3][\x80-\xBF]|\xE2[\x80-\x89][\x80-\xBF]/;

function detected(latin1: string): string | undefined {
  // The keys and units of a design are English, and would outvote a few words in any other language.
  const words = latin1.split(/[^0-9@-\xFF]+/).filter((word) => /[\x80-\xFF]/.test(word));
  const once = ` ${words.join(" ").slice(0, LONGEST_SAMPLE)} `;
  const sample = Uint8Array.from(once.repeat(Math.ceil(SAMPLE_BYTES / once.length)), (char) => char.charCodeAt(0));
  const [best, next] = chardet.analyse(sample);
  if (!best || best.confidence < Math.max(LEAST_CONFIDENCE, (next?.confidence ?? 0) + LEAST_LEAD)) return undefined;
  // Any Korean is also valid as Chinese, and a few words of it may score better as that.
  const allHangul = /^[\0-\x7F가-힣]+$/.test(decoded(sample, "EUC-KR"));
  if (allHangul && best.name !== "EUC-KR" && MULTI_BYTE.includes(best.name)) return undefined;
  return [...MULTI_BYTE, ...SINGLE_BYTE].find((name) => name === best.name);
}

/** Decodes bytes that are not valid UTF-8, or refuses them where their encoding cannot be told. */
export function decodeCodePage(bytes: Uint8Array): { text: string; encoding: string } {
  const [asUtf8, western] = [new TextDecoder().decode(bytes), decoded(bytes, WESTERN)];
  const latin1 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const refusal = (message: string) => new SourceMap(asUtf8).refusalAt(asUtf8.indexOf("\uFFFD"), message);
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0;
  const everyday = EVERYDAY_WESTERN.test(western);
  const foreign = !everyday && NOT_WESTERN.some((mark) => mark.test(western));
  const mostlyUtf8 = !everyday && count(/[^\0-\x7F\uFFFD]/gu) >= count(/\uFFFD/g);
  const found = !mostlyUtf8 && (foreign || SIGN_IN_WORD.test(western)) ? detected(latin1) : undefined;
  if (mostlyUtf8 || (!found && !foreign && WESTERN_UTF8.test(latin1)))
    throw refusal(
      "The file reads as UTF-8, but for a byte here that is not. Retype this character, and save the file as UTF-8.",
    );
  const encoding = found ?? WESTERN;
  const text = decoded(bytes, encoding);
  if ((foreign && !found) || text.includes("\uFFFD"))
    throw refusal("The text here is not UTF-8, and its encoding cannot be told for certain. Save the file as UTF-8.");
  return { text, encoding };
}
