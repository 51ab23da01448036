import { MAX_BYTES, TOO_LARGE } from "../input/limits.js";
import { isRecord } from "../input/paths.js";
import { InvalidInput } from "../input/problem.js";
import type { DesignText } from "../page/types.js";
import { SETTINGS, settingsFrom } from "./settings.js";

/** A design and its settings in a link's fragment, which a browser sends to no server. */

const PREFIX = "#design=";
const LONGEST_NAME = 200;
/** JSON writes each quotation mark and line end of the text with two characters. */
const MOST_UNPACKED = 2 * MAX_BYTES + 4096;
const DAMAGED = "The link is damaged or cut short. Ask for it again, or for the design's file.";

export async function linkTo({ name, text, settings }: DesignText): Promise<string> {
  const packing = new Blob([JSON.stringify({ name, text, settings })])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packing).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return (
    location.href.replace(/[?#].*/, "") + PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
  );
}

/** It stops at the limit, since a short link can unpack to a thousand times its length. */
async function unpacked(packed: string): Promise<unknown> {
  let length = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      length += chunk.length;
      if (length > MOST_UNPACKED) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
    return await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited),
    ).json();
  } catch {
    throw InvalidInput.because(length > MOST_UNPACKED ? TOO_LARGE : DAMAGED);
  }
}

/** Nothing if the fragment is not a shared design. Throws `InvalidInput` for one that cannot be opened. */
export async function designInLink(fragment: string): Promise<DesignText | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const content = await unpacked(fragment.slice(PREFIX.length));
  const { name = "", text, settings = {}, ...others } = isRecord(content) ? content : {};
  if (typeof name !== "string" || typeof text !== "string" || !isRecord(settings)) throw InvalidInput.because(DAMAGED);
  if (Object.keys(others).length || Object.keys(settings).some((key) => !SETTINGS.some((known) => known === key)))
    throw InvalidInput.because(
      "The link holds more than a design and its settings. It cannot bring a rule or a config.",
    );
  if (new Blob([text]).size > MAX_BYTES) throw InvalidInput.because(TOO_LARGE);
  return { name: name.slice(0, LONGEST_NAME), text, settings: settingsFrom(settings) };
}
