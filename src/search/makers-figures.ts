import type { DesignInput } from "../generated/design-input.js";

const BUILD = ["belt.section", "belt.width", "belt.generation", "belt.material", "belt.cord", "belt.construction"];
const ON_PULLEYS = [...BUILD, "belt.teeth", "belt.length", "pulleys[].teeth"];
const ON_V_PULLEYS = ["belt.section", "belt.ribs", "belt.length", "pulleys[].pitchDiameter", "pulleys[].diameter"];
const SIZE = ["belt.section", "belt.width", "belt.ribs"];
const SECTION = ["belt.section"];
const ALLOY = ["belt.alloy"];

export const RATINGS = ["belt.ratedTorque", "belt.ratedPull", "belt.ratedPower", "belt.workingLoad"];

/** Each figure that a maker gives for one belt, with the fields that make it that belt. */
const HOLDS_FOR: Record<string, string[]> = {
  ratedTorque: ON_PULLEYS,
  ratedPull: ON_PULLEYS,
  ratedHoldingTorque: ON_PULLEYS,
  limitingTorque: ON_PULLEYS,
  ratedPower: ON_V_PULLEYS,
  workingLoad: ON_V_PULLEYS,
  breakStrength: BUILD,
  allowableTension: BUILD,
  stiffness: BUILD,
  minTension: SIZE,
  generalTension: SIZE,
  massPerLength: SIZE,
  minTeeth: SECTION,
  minIdlerDiameter: SECTION,
  minFlatIdlerDiameter: SECTION,
  maxSpeed: SECTION,
  faceAllowance: SECTION,
  minFlangeHeight: SECTION,
  requiredTravel: SECTION,
  pitchLineOffset: SECTION,
  lengthTolerance: SECTION,
  yieldStrength: ALLOY,
  tensileStrength: ALLOY,
  modulus: ALLOY,
  poissonRatio: ALLOY,
  density: ALLOY,
  thermalExpansion: ALLOY,
  corrosionResistance: ALLOY,
  magneticPermeability: ALLOY,
  stainless: ALLOY,
};

/** The fields that say which belt a maker's figure is for; none for any other field of the belt. */
export const fieldsBehind = (figure: string): string[] => HOLDS_FOR[figure] ?? [];

/** The maker's figures in a design that these changes would carry over to a different belt. */
export function outdatedFigures(design: DesignInput, changedPaths: string[]): string[] {
  const isIdler = (path: string): boolean =>
    design.pulleys[Number(/^pulleys\[(\d+)/.exec(path)?.[1])]?.role === "idler";
  const changed = new Set(changedPaths.filter((path) => !isIdler(path)).map((path) => path.replace(/\[\d+\]/, "[]")));
  return Object.keys(design.belt).filter((figure) => HOLDS_FOR[figure]?.some((field) => changed.has(field)));
}
