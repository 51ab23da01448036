import { pitch } from "../facts/belt/belt.js";
import { type Drive, fieldOf, type Pulley } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { placedByBelt } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import type { DesignInput } from "../generated/design-input.js";
import { leavesOf, parsePath, patched, valueAt } from "../input/paths.js";
import { asPlaceholder } from "../input/placeholders.js";
import { type BeltType, designFields, fieldAt } from "../input/schema/fields.js";
import { placeholderPatch } from "../layout/derived.js";
import type { Draft } from "../layout/draft.js";
import { gripsOf, lengthFor, sketchRadius } from "../layout/shafts.js";
import { cyclic } from "../mechanics/numeric.js";
import { roundLength } from "../proposals/patch.js";
import { starterDesign } from "./starters.js";

/** The same machine with another kind of belt. */

export interface Converted {
  design: DesignInput;
  /** Stated fields of the machine that the new kind of belt does not have. */
  dropped: string[];
}

/** These describe the machine. The belt, and what was approved for it, do not carry over. */
const MACHINE = ["description", "units", "load", "requirements", "layout", "environment", "storage", "application"];
/** Where a shaft is and what it carries, as against the pulley that was on it. */
const SHAFT = [
  ...["id", "role", "side", "x", "y", "mount", "lockable", "slot", "pivot", "cantilevered"],
  ...["torque", "power", "inertia", "bore", "maxShaftLoad", "maxPeakShaftLoad"],
];

const only = (record: object, keys: string[]): object =>
  Object.fromEntries(Object.entries(record).filter(([key]) => keys.includes(key)));

const isStated = (root: object, field: string): boolean => valueAt(root, parsePath(field)) !== undefined;

/** Leaves out whatever of the machine the new belt has no field for, or cannot have. */
function fitted(design: DesignInput, machine: object, draft: Draft): DesignInput {
  const refused = draft.invalidFieldsOf(design).find((field) => isStated(machine, field) && isStated(design, field));
  return refused ? fitted(patched(design, { [refused]: null }), machine, draft) : design;
}

/** The new belt may have the same field with other choices, such as its maker's classes of machine. */
function choiceToMake(type: BeltType, field: string): [field: string, placeholder: string][] {
  const { classes, choices } = fieldAt(designFields(type), parsePath(field)) ?? {};
  const first = classes?.[0]?.value ?? choices?.[0];
  return first === undefined ? [] : [[field, asPlaceholder(first)]];
}

/** A pulley of the starter's kind, as near as can be to the old one's diameter. It is only a placeholder. */
function sizeOf(old: Pulley, starter: Draft): object {
  const diameter = orUndefined(pathDiameter(old)) ?? 2 * sketchRadius(old);
  const { teeth, pitchDiameter } = cyclic(starter.drive.pulleys, 0).stated;
  if (teeth && old.stated.side !== "backside")
    return { teeth: Math.round((Math.PI * diameter) / (pitch(starter.drive) as number)) };
  const rounded = lengthFor(starter.drive, "", roundLength(diameter, starter.system));
  return pitchDiameter && old.stated.side !== "backside" ? { datumDiameter: rounded } : { diameter: rounded };
}

/** Where the old belt's length placed the shafts, their distance is written down. */
function withShaftsPlaced(drive: Drive): DesignInput {
  const { input } = drive.parsed;
  if (!placedByBelt(drive)) return input;
  return patched(input, { "layout.centerDistance": lengthFor(drive, "", cyclic(gripsOf(drive), 1).x) });
}

export function withBeltType(old: Draft, type: BeltType): Converted {
  const starter = old.replacedBy(starterDesign(type, old.system));
  const { name, belt } = starterDesign(type, old.system);
  const input = withShaftsPlaced(old.drive);
  const machine = { ...only(input, MACHINE), pulleys: input.pulleys.map((pulley) => only(pulley, SHAFT)) };
  const { pulleys, ...rest } = machine;
  const whole = {
    schemaVersion: 1,
    name: input.name ?? name,
    belt: patched(belt, { teeth: null, length: null }),
    pulleys: pulleys,
    ...rest,
  } as DesignInput;
  const design = fitted(whole, machine, old);
  const lost = leavesOf(machine).flatMap(([field]) => (isStated(design, field) ? [] : field));
  const askedAgain = Object.fromEntries(lost.flatMap((field) => choiceToMake(type, field)));
  const sizes = old.drive.pulleys.flatMap((pulley) =>
    Object.entries(sizeOf(pulley, starter)).map(([name, size]) => [fieldOf(pulley, name), asPlaceholder(size)]),
  );
  const marks = placeholderPatch(old, { ...design, belt: { type } });
  return {
    design: patched(design, { ...marks, ...askedAgain, ...Object.fromEntries(sizes) }),
    dropped: lost.filter((field) => !(field in askedAgain)),
  };
}
