import { positions } from "../facts/belt/application.js";
import { isKnown, type Need } from "../facts/core/maybe.js";
import { clampsItsLoad } from "../facts/core/operating-point.js";
import { machineFactor } from "../facts/load/duty.js";
import { requiresSpeed, speedTolerance } from "../facts/requirements/wanted.js";
import { states } from "../input/paths.js";
import { type Brief, isAxis } from "../proposals/wants.js";
import type { Obstacle } from "../search/types.js";
import { planFor } from "./brief.js";

/** What a brief need not state, but would do well to. */

const CENTRES = [
  "layout.centerDistance",
  "layout.stroke",
  "requirements.minCenterDistance",
  "belt.teeth",
  "belt.length",
];

/** A tolerance of more than this, in percent, multiplies the pairs of pulleys. */
const WIDE_TOLERANCE = 5;

/** The guides' service factors by machine are for ordinary motors that transmit power. */
function dependsOnMachine(brief: Brief): boolean {
  const { application } = brief.design;
  const { duty = "power", serviceFactor } = application ?? {};
  return brief.model.duty !== undefined && !isAxis(brief) && !positions(brief) && duty === "power" && !serviceFactor;
}

/** The fields that an engineer would want to know before buying, and that the brief does not state. */
export function leftOutOf(brief: Brief): string[] {
  const machine = dependsOnMachine(brief) ? ["application.machineClass", "application.hoursPerDay"] : [];
  const motor = isAxis(brief) && clampsItsLoad(brief.design) ? ["load.motor"] : [];
  return [
    ...[...machine, ...motor, "requirements.driverBore"].filter((field) => !states(brief.design, field)),
    ...(CENTRES.some((field) => states(brief.design, field)) ? [] : ["layout.centerDistance"]),
  ];
}

/** What would shorten a search that gave up. */
export function waysToNarrow(brief: Brief): Obstacle[] {
  const tolerance = speedTolerance(brief);
  const unstated = Object.entries({
    [planFor(brief).narrowedBy]: "State it, so that only one is searched.",
    "requirements.maxDiameter": "State the largest pulley that there is room for.",
    "requirements.maxCenterDistance": "State the greatest centre distance.",
    "requirements.maxWidth": "State the widest belt that there is room for.",
  }).filter(([name]) => !states(brief.design, name));
  const wide = requiresSpeed(brief) && tolerance > WIDE_TOLERANCE;
  const ways = [
    ...(wide
      ? [["requirements.tolerance", `It is ${tolerance} %. A smaller one leaves far fewer pulleys to try.`]]
      : []),
    ...unstated,
  ];
  const tighter = ["requirements", "Bring the bounds closer together, or allow the search more time."];
  return (ways.length ? ways : [tighter]).map(([name = "", message]) => ({ kind: "narrow", name, message }));
}

/** A weak drive fails whatever these are, so a few sample drives may not show that they are needed. */
export function dutyNeeds(brief: Brief): readonly Need[] {
  const factor = dependsOnMachine(brief) && brief.design.application?.machineClass ? machineFactor(brief) : 0;
  return isKnown(factor) ? [] : factor.needs;
}
