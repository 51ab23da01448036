import type { Pulley } from "../../facts/core/drive.js";
import { derive, type Maybe, orUndefined } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import { builtInPull, hasMakersFormula, sectionMaxSpeed, standardInUse } from "../../facts/grooved/index.js";
import { pathDiameter, speedDiameter } from "../../facts/layout/pulley-size.js";
import { factorsIn } from "../../facts/load/duty.js";
import type { BeltFamily } from "../family.js";
import { GROOVED_FAMILY } from "../grooved-family.js";
import { groovedStock } from "../grooved-parts.js";
import { groovedAdjustments } from "../grooved-repairs.js";
import { groovedSizing } from "../grooved-sizing.js";
import { findRibbedBelt } from "./designation.js";
import * as facts from "./facts.js";
import { resolveRibbedBelt } from "./resolve.js";
import { RIBBED_SECTIONS } from "./sections.js";
import { RIBBED_RANGE } from "./stock.js";

/** On the belt's back, the effective line lies outside the pitch line. No table says how deep the cords lie there. */
function pitchOffset({ drive, stated: { side, diameter, pitchDiameter } }: Pulley): Maybe<number> {
  if (side === "backside") return derive([facts.pitchLineOffset(drive)], (offset) => -offset);
  return diameter && pitchDiameter ? (pitchDiameter - diameter) / 2 : facts.pitchLineOffset(drive);
}

function effectiveDiameter(pulley: Pulley, outside: number): Maybe<number> {
  if (pulley.stated.side !== "backside") return outside;
  pulley.drive.assume("pulleys[].pitchDiameter", "ribbedCordsAtBack");
  return derive([facts.pitchLineOffset(pulley.drive)], (offset) => outside + 2 * offset);
}

export const ribbedBelts: BeltFamily = {
  ...GROOVED_FAMILY,
  type: "ribbed",
  facts,
  products: RIBBED_SECTIONS,
  knowsName: (written, catalogue) => findRibbedBelt(written, catalogue(RIBBED_SECTIONS)) !== undefined,
  resolve: resolveRibbedBelt,
  starters: { ribbed: "ribbed" },

  neutralDiameter: effectiveDiameter,
  outsideDiameter: (pulley) => (pulley.stated.side === "backside" ? speedDiameter : pathDiameter)(pulley),
  pitchOffset,
  bandWidth: (drive) =>
    orUndefined(derive([facts.ribbedSectionOf(drive), belt(drive, "ribs")], ({ groove }, ribs) => ribs * groove.pitch)),
  faces(drive) {
    const { height, pitchLineOffset = 0 } = orUndefined(facts.ribbedSectionOf(drive)) ?? {};
    return height ? { inside: height - pitchLineOffset, back: pitchLineOffset } : undefined;
  },
  isSoldInMillimetres: () => true,

  friction: {
    rating: { pull: builtInPull, withoutSection: "ribbedNoSection" },
    maxSpeed: sectionMaxSpeed,
    makersFormula: { applies: hasMakersFormula },
  },
  grooves: {
    sections: RIBBED_SECTIONS,
    section: facts.ribbedSectionOf,
    ribs: (drive) => belt(drive, "ribs"),
    wrapFactors: "ribbed-wrap-factors",
    // The mean of the two sides, which stand as Kr to 1 and differ by the pull.
    tensionFor: (drive, pull) =>
      derive([pull, facts.tensionRatio(drive)], (force, ratio) => (force * (ratio + 1)) / (2 * (ratio - 1))),
    dutyRule: "ribbed/service-factor",
  },
  duty: {
    factor: factorsIn("ribbed-service-factors"),
    lightestClass: "light",
    idlerAddition: facts.additionForIdlers,
  },
  stock: groovedStock(RIBBED_RANGE, "ribbed/stock-parts", (_, effectiveDiameter) => ({ effectiveDiameter })),

  sizing: groovedSizing(RIBBED_RANGE, "ribbed/center-distance"),
  adjustments: (context) => groovedAdjustments(context, RIBBED_RANGE),
  notesOnRepair(_, repaired) {
    const standard = standardInUse(repaired);
    return standard ? [`It is rated by the standard ${standard}, and not by a maker.`] : [];
  },
};
