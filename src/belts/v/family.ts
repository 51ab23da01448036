import type { Drive } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { allowedPull } from "../../facts/friction/grip.js";
import type { VSection } from "../../generated/v-section.js";
import { stepUpTo } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";
import type { BeltFamily } from "../family.js";
import { findVDesignation } from "./designation.js";
import * as facts from "./facts/index.js";
import { vStock } from "./parts.js";
import { vPulleyDatum, vPulleyRim, vSizeField } from "./pulley-size.js";
import { vAdjustments } from "./repairs.js";
import { resolveVBelt } from "./resolve.js";
import { V_SECTIONS } from "./sections.js";
import { vSizing } from "./sizing.js";
import { listedVPulleys } from "./stock.js";

type Factors = { machineClass: string; startingTorque: string; upTo: number; factor: number };

function serviceFactorFor(machineClass: number | string, starting: string, hours: number): number {
  const rows = table<Factors>("v-service-factors").filter(
    (each) => each.machineClass === machineClass && each.startingTorque === starting,
  );
  const row = stepUpTo(rows, hours);
  if (!row) throw new Error(`rules/tables/v-service-factors.json has no row for class ${machineClass}`);
  return row.factor;
}

const sectionIn = (drive: Drive): VSection | undefined => orUndefined(facts.vSectionOf(drive));

export const vBelts: BeltFamily = {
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
    const section = sectionIn(drive);
    return section && ((drive.design.belt.count ?? 1) - 1) * section.groove.pitch + section.topWidth;
  },
  temperatures: sectionIn,
  faces(drive) {
    const { height, groove, datumDepth = groove?.rim ?? 0 } = sectionIn(drive) ?? {};
    return height ? { inside: height - datumDepth, back: datumDepth } : undefined;
  },
  massPerLength: facts.massPerLength,
  isSoldInMillimetres: (name, catalogue) => catalogue(V_SECTIONS).get(name).designation.style === "datum-millimetres",
  replacements: [
    ["workingLoad", "higher", facts.builtInPull, facts.nearestBuiltInPull],
    ["ratedPower", "higher", facts.builtInPower, facts.nearestBuiltInPower],
    ["massPerLength", "either", facts.sectionMass],
  ],
  band: ({ design }) => design.belt.section,
  capacity: allowedPull,
  advisedTension: (drive) => (facts.hasMakersFormula(drive) ? facts.recommendedTension(drive) : undefined),
  gauge: facts.tensionByGauge,
  tighteningWhenNew: (drive) => orUndefined(facts.newBeltFactor(drive)) ?? 1,

  teeth: undefined,
  friction: {
    rating: { pull: facts.builtInPull, withoutSection: "vNoSection" },
    maxSpeed: facts.sectionMaxSpeed,
    makersFormula: {
      applies: facts.hasMakersFormula,
      slipTension: facts.makersSlipTension,
    },
  },
  duty: { factor: serviceFactorFor, lightestClass: "light" },
  stock: vStock,

  sizing: vSizing,
  adjustments: vAdjustments,
  diameterName: "Datum",
  newPulley: {
    datumDiameters: ({ design: { belt }, catalogue }) =>
      belt.section ? listedVPulleys(catalogue, belt.section).map(({ diameter }) => diameter) : [],
  },
};
