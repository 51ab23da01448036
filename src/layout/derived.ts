import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { pathOf } from "../facts/layout/placement.js";
import type { DesignInput } from "../generated/design-input.js";
import { leavesOf, patched } from "../input/paths.js";
import { asPlaceholder, settledPlaceholders } from "../input/placeholders.js";
import { designFields } from "../input/schema/fields.js";
import type { Patch } from "../proposals/patch.js";
import type { Draft } from "./draft.js";

/** A figure that was worked out from a placeholder is one too. */

/** A pulley's field goes by the pulley's id here, since its place in the list may change. */
const keyOf = (field: string, { pulleys }: DesignInput): string =>
  field.replace(/^pulleys\[(\d+)\]/, (_, index) => `pulley ${pulleys[Number(index)]?.id}`);

/** A coordinate of zero is only the datum. */
const isFigure = (field: string, value: unknown): boolean =>
  /^belt\.(section|designation)$/.test(field) || (!field.endsWith(".id") && Boolean(Number.parseFloat(String(value))));

export function pathRestsOnPlaceholders({ given, drive }: Draft): boolean {
  const lengthOf = (each: Drive): number | undefined => orUndefined(pathOf(each))?.length;
  return given.parsed.placeholders.length > 0 && lengthOf(given) !== lengthOf(drive);
}

interface Origins {
  /** The fields that the user has set by hand. */
  given?: string[];
  /** Fields that are placeholders, whatever the design had before. */
  guessed?: string[];
}

/** What marks the placeholders of a design that was made from `start`, and removes those that have given way. */
export function placeholderPatch(start: Draft, after: DesignInput, { given = [], guessed = [] }: Origins = {}): Patch {
  if (!start.given.parsed.placeholders.length && !guessed.length) return {};
  const before = start.drive.parsed.input;
  const was = new Map(leavesOf(before).map(([field, value]) => [keyOf(field, before), value]));
  const marked = start.given.parsed.placeholders.map((field) => keyOf(field, before));
  const isSketch = pathRestsOnPlaceholders(start);
  const patch: Patch = {};
  for (const [field, value] of leavesOf(after)) {
    const key = keyOf(field, after);
    const wasMarked = marked.includes(key);
    if (given.includes(field)) Object.assign(patch, wasMarked && { [field]: value });
    else if (wasMarked || guessed.includes(field) || (isSketch && was.get(key) !== value && isFigure(field, value)))
      patch[field] = asPlaceholder(value);
  }
  for (const field of settledPlaceholders(patched(after, patch), designFields())) patch[field] = null;
  return patch;
}
