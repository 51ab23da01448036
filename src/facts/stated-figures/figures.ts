import type { BeltModel, Reader, Replacement } from "../core/drive.js";
import { isKnown, NONE } from "../core/maybe.js";

export const firstOf =
  (...readers: Reader[]): Reader =>
  (bare, stated) =>
    readers.map((read) => read(bare, stated)).find(isKnown) ?? NONE;

export const ruleFigure =
  (rule: string, name: string): Reader =>
  (bare) =>
    bare.threshold(rule, name);

const FOR_FRICTION: Replacement[] = [
  [
    "maxSpeed",
    "higher",
    firstOf((bare) => bare.model.friction?.maxSpeed?.(bare) ?? NONE, ruleFigure("drive/belt-speed", "speed")),
  ],
  [
    "friction",
    "higher",
    (bare) => bare.model.friction?.onlyByDataSheet?.highestFriction() ?? bare.threshold("drive/slip", bare.model.type),
  ],
];

export const replacementsOf = ({ replacements, friction }: BeltModel): Replacement[] => [
  ...replacements,
  ...(friction ? FOR_FRICTION : []),
];
