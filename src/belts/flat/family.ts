import type { Drive } from "../../facts/core/drive.js";
import { derive, NONE, needs } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { allowedPull } from "../../facts/friction/grip.js";
import { pathDiameter } from "../../facts/layout/pulley-size.js";
import { ifExceeded } from "../../facts/stated-figures/figures.js";
import { idlerAdjustments } from "../../proposals/adjustments.js";
import { factor } from "../../tables/tables.js";
import type { BeltFamily } from "../family.js";
import * as facts from "./facts.js";

function thicknessOf(drive: Drive): number {
  const { thickness } = drive.design.belt;
  if (thickness === undefined) drive.assume("belt.thickness", "thinFlatBelt");
  return thickness ?? 0;
}

export const flatBelts: BeltFamily = {
  type: "flat",
  facts,
  products: undefined,
  starters: { flat: "flat" },

  neutralDiameter: ({ drive }, outside) => outside + thicknessOf(drive),
  outsideDiameter: (pulley) =>
    derive([pathDiameter(pulley)], (path) => {
      const outside = path - thicknessOf(pulley.drive);
      return outside > 0 ? outside : needs("belt.thickness");
    }),
  faces: ({ design: { belt } }) =>
    belt.thickness ? { inside: belt.thickness / 2, back: belt.thickness / 2 } : undefined,
  replacements: [
    [
      "workingLoad",
      "higher",
      () => NONE,
      ifExceeded((bare) => derive([belt(bare, "width")], (width) => width * factor("strongestFlatBelt"))),
    ],
  ],
  capacity: allowedPull,

  teeth: undefined,
  friction: {
    onlyByDataSheet: {
      highestFriction: () => factor("highestFlatFriction"),
      weightlessUpTo: () => factor("weightlessFlatSpeed"),
    },
  },
  duty: { factor: facts.serviceFactorFor, lightestClass: "light", byMachineAlone: true },
  stock: undefined,

  sizing: undefined,
  adjustments: idlerAdjustments,
};
