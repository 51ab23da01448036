import { beltCount } from "../../facts/belt/belt.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { builtInPull, hasMakersFormula, sectionMaxSpeed } from "../../facts/grooved/index.js";
import { factorsIn } from "../../facts/load/duty.js";
import type { BeltFamily } from "../family.js";
import { GROOVED_FAMILY } from "../grooved-family.js";
import { groovedStock } from "../grooved-parts.js";
import { groovedAdjustments } from "../grooved-repairs.js";
import { groovedSizing } from "../grooved-sizing.js";
import { findVDesignation } from "./designation.js";
import * as facts from "./facts/index.js";
import { vPulleyDatum, vPulleyRim, vSizeField } from "./pulley-size.js";
import { resolveVBelt } from "./resolve.js";
import { V_SECTIONS } from "./sections.js";
import { listedVPulleys, V_RANGE } from "./stock.js";
import { makersSlipTension, runInTension, tensionConstant } from "./tension.js";

export const vBelts: BeltFamily = {
  ...GROOVED_FAMILY,
  type: "v",
  facts,
  products: V_SECTIONS,
  knowsName: (written, catalogue) => findVDesignation(written, catalogue(V_SECTIONS)) !== undefined,
  resolve: resolveVBelt,
  soldDiameter: ({ section }, catalogue) =>
    section && catalogue(V_SECTIONS).get(section).groove.rim > 0 ? "datumDiameter" : "diameter",
  starters: { v: "v-section" },

  neutralDiameter: vPulleyDatum,
  outsideDiameter: vPulleyRim,
  sizeField: vSizeField,
  bandWidth(drive) {
    const section = orUndefined(facts.vSectionOf(drive));
    return section && (beltCount(drive) - 1) * (section.groove.pitch ?? section.topWidth) + section.topWidth;
  },
  faces(drive) {
    const { height, groove, datumDepth = groove?.rim ?? 0 } = orUndefined(facts.vSectionOf(drive)) ?? {};
    return height ? { inside: height - datumDepth, back: datumDepth } : undefined;
  },
  isSoldInMillimetres: (name, catalogue) => catalogue(V_SECTIONS).get(name).designation.style === "datum-millimetres",
  band: ({ design }) => design.belt.section,
  tighteningWhenNew: (drive) => orUndefined(facts.newBeltFactor(drive)) ?? 1,

  friction: {
    rating: { pull: builtInPull, withoutSection: "vNoSection" },
    maxSpeed: sectionMaxSpeed,
    makersFormula: { applies: hasMakersFormula, slipTension: makersSlipTension },
  },
  grooves: {
    sections: V_SECTIONS,
    section: facts.vSectionOf,
    ribs: () => 1,
    joinedBelts: ({ design }) => design.belt.ribs ?? 1,
    wrapFactors: "v-wrap-factors",
    idlerFactor: facts.idlerFactor,
    tensionFor: runInTension,
    tensionMass: tensionConstant,
    dutyRule: "v/service-factor",
    leastFactor: (drive) => drive.threshold("v/service-factor", "least"),
  },
  duty: { factor: factorsIn("v-service-factors"), lightestClass: "light" },
  stock: groovedStock(V_RANGE, "v/stock-parts", ({ drive }, datum) => ({
    datumDiameter: orUndefined(facts.grooveRim(drive)) ? datum : undefined,
  })),

  sizing: groovedSizing(V_RANGE, "v/center-distance"),
  adjustments: (context) => groovedAdjustments(context, V_RANGE),
  diameterName: "Datum",
  newPulley: {
    datumDiameters: ({ design: { belt }, catalogue }) =>
      belt.section ? listedVPulleys(catalogue, belt.section).map(({ diameter }) => diameter) : [],
  },
};
