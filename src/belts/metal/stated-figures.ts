import type { Reader, Replacement } from "../../facts/core/drive.js";
import { derive } from "../../facts/core/maybe.js";
import type { Alloy } from "../../generated/alloy.js";
import { leastBy } from "../../mechanics/numeric.js";
import { allEntries } from "../../tables/catalogue.js";
import { ALLOYS } from "./alloys.js";
import { alloyOf, density, expansion, modulus, poissonRatio, tensileStrength, yieldStrength } from "./facts/alloy.js";
import { stripMass } from "./facts/friction.js";

/** The alloy's own figure when cold; for a custom alloy, that of whichever listed alloy comes nearest. */
const ofAlloy =
  (key: keyof Alloy & Replacement[0]): Reader =>
  (bare, stated) =>
    derive([alloyOf(bare)], (alloy) => {
      const candidates = alloy[key] === undefined ? allEntries(bare.catalogue(ALLOYS)) : [alloy];
      const figures = candidates.map((each) => each[key]).filter((figure) => typeof figure === "number");
      return leastBy(figures, (figure) => Math.abs(figure - stated));
    });

export const METAL_FIGURES: Replacement[] = [
  ["yieldStrength", "higher", yieldStrength, ofAlloy("yieldStrength")],
  ["tensileStrength", "higher", tensileStrength, ofAlloy("tensileStrength")],
  ["modulus", "lower", modulus, ofAlloy("modulus")],
  ["poissonRatio", "lower", poissonRatio, ofAlloy("poissonRatio")],
  ["density", "either", density, ofAlloy("density")],
  ["thermalExpansion", "lower", expansion, ofAlloy("thermalExpansion")],
  ["massPerLength", "lower", stripMass],
];
