import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { ParsedDesign } from "../facts/core/parsed-design.js";
import { leavesOf } from "../input/paths.js";
import { folded } from "../input/schema/spelling.js";
import { dimensionName } from "../input/units/units.js";

// Enough digits to show any real change, and few enough to hide the rounding of a change of units.
const SIGNIFICANT_DIGITS = 9;

export function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16);
}

/** The fields that describe the drive itself, by path, in canonical units. */
function engineeringContent({ design, input }: ParsedDesign): [string, unknown][] {
  const { belt, pulleys, layout, load, application, environment, storage, requirements } = design;
  // A designation has been expanded by now, and a length in whole pitches counted.
  const { designation = "", length, ...named } = belt;
  // The first releases read no generation from a designation's figures, so only one that is written out counts.
  const isWritten = input.belt.generation || folded(designation).includes(folded(named.generation ?? ""));
  const rest = isWritten ? named : { ...named, generation: undefined };
  const chosen = belt.teeth === undefined && length !== undefined ? { ...rest, length } : rest;
  return leavesOf({ belt: chosen, pulleys, layout, load, application, environment, storage, requirements })
    .filter(([, value]) => value !== undefined)
    .map(([path, value]) => [path, typeof value === "number" ? Number(value.toPrecision(SIGNIFICANT_DIGITS)) : value]);
}

/** Stored sign-offs hold this, so it must give the same for the same design in every release. */
export function fingerprintOf(parsed: ParsedDesign): string {
  const { writtenAs, gaugeDeflection } = parsed;
  const lines = engineeringContent(parsed).map(([path, value]) => `${path}=${JSON.stringify(value)}`);
  lines.sort();
  for (const [field, dimension] of Object.entries(writtenAs).sort())
    if (dimension) lines.push(`${field} is ${dimensionName(dimension)}`);
  if (gaugeDeflection) lines.push(`gauge at ${gaugeDeflection.toPrecision(SIGNIFICANT_DIGITS)}`);
  return digest(lines.join("\n"));
}
