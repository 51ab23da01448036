import { fieldOf } from "../../facts/core/drive.js";
import { derive, greatest, NONE, scaled } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { pathDiameter, toothOutsideDiameter, toothPitchDiameter } from "../../facts/layout/pulley-size.js";
import { forwardCases } from "../../facts/load/load.js";
import { highestTension } from "../../facts/load/tension.js";
import { idlerAdjustments, otherChoices, teethAdjustments } from "../../proposals/adjustments.js";
import type { BeltFamily } from "../family.js";
import * as facts from "./facts.js";

export const cableBelts: BeltFamily = {
  type: "cable",
  facts,
  products: undefined,
  resolve: (resolver) => resolver.matchLength(),
  starters: { cable: "cable" },

  neutralDiameter(pulley, outside) {
    pulley.drive.assume(fieldOf(pulley, "pitchDiameter"), "cordDepth", pulley);
    return outside;
  },
  outsideDiameter: (pulley) => (pulley.stated.teeth ? toothOutsideDiameter(pulley) : pathDiameter(pulley)),
  replacements: [],
  tensionRoom: (drive) =>
    derive(
      [facts.cableStrength(drive), greatest(forwardCases(drive).map(highestTension))],
      (strength, most) => strength - most,
    ),
  capacity: (drive) => scaled(facts.cableStrength(drive), drive.threshold("cable/working-load", "share")),

  teeth: {
    standProud: true,
    outsideDiameter: toothPitchDiameter,
    allowedMisalignment: (drive) =>
      derive([belt(drive, "style")], (style) =>
        style === "timing" ? NONE : drive.threshold("cable/misalignment", style),
      ),
  },
  friction: undefined,
  duty: undefined,
  stock: undefined,

  sizing: undefined,
  adjustments: (context) => [
    otherChoices(context.drive, "belt.cord"),
    ...teethAdjustments(context),
    ...idlerAdjustments(context),
  ],
};
