import { cyclic } from "../../mechanics/numeric.js";
import { closestCircles } from "../../mechanics/plane.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, isKnown, type Maybe, needs } from "../core/maybe.js";
import { idsOf } from "./geometry.js";
import { placementOf } from "./placement.js";
import { outsideDiameter, pathDiameter } from "./pulley-size.js";

const { driveFact } = factsFor();

/** The radius that a pulley fills, with its flanges where their height is known. */
export function bodyRadius(pulley: Pulley): Maybe<number> {
  const { flanges, flangeHeight } = pulley.stated;
  if (flanges !== "none" && flangeHeight === undefined) pulley.drive.imply("pulleys[].flangeHeight", "zero");
  const outside = outsideDiameter(pulley);
  return derive([isKnown(outside) ? outside : pathDiameter(pulley)], (diameter) => diameter / 2 + (flangeHeight ?? 0));
}

export const closestOf = memo((drive: Drive) =>
  derive([placementOf(drive), allOf(drive.pulleys.map(bodyRadius))], ({ path, fault, field }, radii) => {
    // With these faults the shafts have no positions, only a sketch.
    if (fault?.kind === "too-short" || fault?.kind === "no-triangle") return needs(field, "impossibleLayout");
    return closestCircles(path.wheels.map(({ x, y }, index) => ({ x, y, radius: cyclic(radii, index) })));
  }),
);

export const pulleyClearance = driveFact(
  "pulleyClearance",
  "length",
  "The least room between two pulleys; negative where they overlap.",
  (drive) => derive([closestOf(drive)], ({ gap }) => gap),
);

export const closestPulleys = driveFact(
  "closestPulleys",
  "text",
  "The two pulleys with the least room between them.",
  (drive) => derive([closestOf(drive)], ({ pair }) => idsOf(drive, pair)),
);
