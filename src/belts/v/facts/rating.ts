import { factsFor } from "../../../facts/core/fact.js";
import { NONE } from "../../../facts/core/maybe.js";
import { groovesNeeded } from "../../../facts/grooved/capacity.js";
import { unrated } from "../../../facts/grooved/rating.js";
import { table } from "../../../tables/tables.js";

const { driveFact } = factsFor("v");

export const idlerFactor = driveFact(
  "idlerFactor",
  "number",
  "c₄: the factor on a V belt's rating for the pulleys and idlers beyond the first two.",
  (drive) => {
    if (drive.loaded.length > 2) drive.assume("pulleys", "vFurtherPulleys");
    const further = Math.max(0, drive.pulleys.length - 2);
    return (
      table<{ idlers: number; factor: number }>("v-idler-factors").find(({ idlers }) => idlers === further)?.factor ??
      unrated("vManyIdlers")
    );
  },
);

export const beltsNeeded = driveFact(
  "beltsNeeded",
  "number",
  "How many single V belts reach `designFactor` at every lasting load.",
  (drive) => (drive.design.belt.ribs ? NONE : groovesNeeded(drive)),
);
