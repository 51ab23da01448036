import type { BeltModel, Reader, Replacement } from "../core/drive.js";
import { derive, isKnown, NONE } from "../core/maybe.js";

export const firstOf =
  (...readers: Reader[]): Reader =>
  (bare, stated) =>
    readers.map((read) => read(bare, stated)).find(isKnown) ?? NONE;

export const ruleFigure =
  (rule: string, name: string): Reader =>
  (bare) =>
    bare.threshold(rule, name);

/** The highest figure that is published for any such belt says nothing of one that states less. */
export const ifExceeded =
  (highest: Reader): Reader =>
  (bare, stated) =>
    derive([highest(bare, stated)], (figure) => (stated > figure ? figure : NONE));

const FOR_FRICTION: Replacement[] = [
  [
    "maxSpeed",
    "higher",
    firstOf((bare) => bare.model.friction?.maxSpeed?.(bare) ?? NONE, ruleFigure("drive/belt-speed", "speed")),
  ],
  [
    "friction",
    "higher",
    (bare) => (bare.model.friction?.onlyByDataSheet ? NONE : bare.threshold("drive/slip", bare.model.type)),
    ifExceeded((bare) => bare.model.friction?.onlyByDataSheet?.highestFriction() ?? NONE),
  ],
];

export const replacementsOf = ({ replacements, friction }: BeltModel): Replacement[] => [
  ...replacements,
  ...(friction ? FOR_FRICTION : []),
];
