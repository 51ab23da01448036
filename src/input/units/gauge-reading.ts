import { quote, Unreadable } from "../problem.js";
import { plainText } from "../typography.js";
import { type ParsedQuantity, parseQuantity } from "./quantity.js";

const LINK = / ?@ ?| (?:at|with|for|per|bei) |(?<=N|lbf?|kgf?) ?\/ ?(?=\d)/i;
const NOUN = / (?:of )?(?:deflection|force)$/i;

export const isGaugeReading = (input: string | number): input is string =>
  typeof input === "string" && LINK.test(plainText(input));

/**
 * Reads a force at a deflection, in either order: `20 N at 9 mm`, `1/2 in with 7 lb`. The value is the force for each
 * millimetre, and the unit is the force's.
 */
export function parseGaugeReading(input: string): ParsedQuantity {
  // Many gauges are marked in kilograms.
  const parts = plainText(input)
    .split(LINK)
    .map((part) => part.replace(NOUN, "").replace(/kg$/i, "kgf"));
  const [pressed = "", moved = "", extra] = /(?:m|in|inch|inches|")$/i.test(parts[0] ?? "") ? parts.reverse() : parts;
  if (extra !== undefined || /\d ?(?:-|to) ?\d(?![\d]*\/)/.test(parts.join("|")))
    throw new Unreadable(
      `${quote(input)} is not one reading. Give one force at one deflection, such as "20 N at 9 mm".`,
    );
  const [force, { value: deflection }] = [parseQuantity(pressed, "force"), parseQuantity(moved, "length")];
  if (force.value <= 0 || deflection <= 0)
    throw new Unreadable(`${quote(input)} is no reading. Give a force and a deflection that are both above zero.`);
  return { ...force, value: force.value / deflection, deflection };
}
