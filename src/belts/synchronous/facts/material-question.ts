import { positions } from "../../../facts/belt/application.js";
import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { isKnown, needs, orUndefined } from "../../../facts/core/maybe.js";
import { requiredServiceFactor } from "../../../facts/load/duty.js";
import { patched } from "../../../input/paths.js";
import { atMost } from "../../../mechanics/numeric.js";
import type { Patch } from "../../../proposals/patch.js";
import { SECTIONS, variantsOf } from "../sections.js";
import { serviceFactor } from "./rating.js";
import { ratingStated } from "./section.js";
import { ratedByToothForce } from "./tooth-force.js";

/** The service factor below which a rule gives an error. A motor's holding torque is left out, as a profile may accept it. */
function neededFactor(loadCase: LoadCase): number {
  const { kind, point, threshold } = loadCase;
  if (kind === "running") {
    const least = threshold(positions(loadCase) ? "sync/servo-running-factor" : "sync/service-factor", "least");
    return Math.max(least, orUndefined(requiredServiceFactor(loadCase)) ?? 0);
  }
  if (point.lasting) return 1 / threshold(kind === "peak" ? "sync/cyclic-overload" : "sync/held-load", "most");
  if (kind === "holding") return 0;
  return positions(loadCase)
    ? threshold("sync/servo-peak-factor", "least")
    : 1 / threshold("sync/peak-overload", "most");
}

function isStrongEnough({ cases }: Drive): boolean {
  return cases.every((loadCase) => {
    const [needed, factor] = [neededFactor(loadCase), serviceFactor(loadCase)];
    return !needed || (isKnown(factor) && atMost(needed, factor));
  });
}

/** The steel-cord belt of this section, if the design may mean it but does not say so. */
function possibleSteelBuild(drive: Drive): Patch | undefined {
  const { material, cord, section: name } = drive.design.belt;
  if (!name || name === "custom" || ratingStated(drive) || ratedByToothForce(drive) === true) return undefined;
  const section = drive.catalogue(SECTIONS).get(name);
  const steel = variantsOf(section).find((each) => each.toothForce && !each.forms);
  const mayBe =
    steel && (material ?? section.material ?? steel.material) === steel.material && (cord ?? steel.cord) === steel.cord;
  return mayBe ? { "belt.material": steel.material, "belt.cord": steel.cord } : undefined;
}

export const materialSettled = factsFor("synchronous").driveFact(
  "materialSettled",
  "boolean",
  "True, but unknown where a belt of unstated material is too weak as rubber and strong enough as steel-cord urethane.",
  ({ main }) => {
    const steel = possibleSteelBuild(main);
    if (!steel || isStrongEnough(main) || !isStrongEnough(main.with({ design: patched(main.design, steel) })))
      return true;
    return needs(main.design.belt.material ? "belt.cord" : "belt.material", "rubberOrSteel");
  },
);
