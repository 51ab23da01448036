import type { Pulley } from "../../facts/core/drive.js";
import { derive, isKnown, type Maybe } from "../../facts/core/maybe.js";
import { belt } from "../../facts/core/stated.js";
import {
  belowPitchCircle,
  flatOutsideDiameter,
  outsideDiameter,
  toothOutsideDiameter,
} from "../../facts/layout/pulley-size.js";
import type { BeltFamily } from "../family.js";
import { ALLOYS, alloyNamed } from "./alloys.js";
import { stressChart } from "./chart.js";
import * as facts from "./facts/index.js";
import { metalAdjustments } from "./repairs.js";
import { metalSizing } from "./sizing.js";
import { METAL_FIGURES } from "./stated-figures.js";

/** The neutral line runs in the middle of the strip. */
const halfThickness = ({ drive }: Pulley): Maybe<number> => derive([belt(drive, "thickness")], (each) => each / 2);

export const metalBelts: BeltFamily = {
  type: "metal",
  facts,
  products: ALLOYS,
  resolve(resolver) {
    resolver.attempt(["belt", "alloy"], (written) => alloyNamed(written, resolver.catalogue));
    resolver.matchLength();
  },
  takesStress: true,
  starters: { metal: "metal" },

  neutralDiameter: (pulley, outside) => derive([halfThickness(pulley)], (offset) => outside + 2 * offset),
  outsideDiameter: (pulley) => (pulley.stated.teeth ? toothOutsideDiameter(pulley) : flatOutsideDiameter(pulley)),
  loadDiameter: outsideDiameter,
  // A guess at the density would be a guess at the tension.
  massPerLength: (drive) => (isKnown(facts.density(drive)) ? facts.stripMass(drive) : undefined),
  faces: ({ design: { belt } }) =>
    belt.thickness ? { inside: belt.thickness / 2, back: belt.thickness / 2 } : undefined,
  replacements: METAL_FIGURES,
  capacity: facts.pullAtAllowableStress,
  tensionRoom: facts.roomInStress,
  advisedTension: facts.advisedTension,
  leastTightSide: facts.tightSideLimit,

  teeth: { optional: true, outsideDiameter: (pulley) => belowPitchCircle(pulley, halfThickness(pulley)) },
  // It drives by friction, but its guide judges it by stress and has its own rules on slip.
  friction: undefined,
  duty: undefined,
  stock: undefined,

  sizing: metalSizing,
  adjustments: metalAdjustments,
  capacityChart: stressChart,
};
