import { type Approach, closestApproach } from "../../mechanics/belt-clearance.js";
import { cyclic } from "../../mechanics/numeric.js";
import { closestCircles } from "../../mechanics/plane.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { allOf, derive, type Maybe, NONE, needs, orUndefined, scaled } from "../core/maybe.js";
import { fittedPathOf } from "./fitted-path.js";
import { idsOf, isTwoPulleyLoop } from "./geometry.js";
import { placementOf } from "./placement.js";
import { outsideDiameter, pathDiameter } from "./pulley-size.js";

const { driveFact } = factsFor();

const bareRadius = (pulley: Pulley): Maybe<number> =>
  scaled(orUndefined(outsideDiameter(pulley)) ?? pathDiameter(pulley), 1 / 2);

/** The radius that a pulley fills, with its flanges where their height is known. */
export function bodyRadius(pulley: Pulley): Maybe<number> {
  const { flanges, flangeHeight } = pulley.stated;
  if (flanges !== "none" && flangeHeight === undefined) pulley.drive.imply("pulleys[].flangeHeight", "zero");
  return derive([bareRadius(pulley)], (radius) => radius + (flangeHeight ?? 0));
}

export const closestOf = memo((drive: Drive) =>
  derive([placementOf(drive), allOf(drive.pulleys.map(bodyRadius))], ({ path, fault, field }, radii) => {
    // With these faults the shafts have no positions, only a sketch.
    if (fault?.kind === "too-short" || fault?.kind === "no-triangle") return needs(field, "impossibleLayout");
    const { wheels } = orUndefined(fittedPathOf(drive)) ?? path;
    return closestCircles(wheels.map(({ x, y }, index) => ({ x, y, radius: cyclic(radii, index) })));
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

const approachOf = memo((drive: Drive): Maybe<Approach> => {
  if (isTwoPulleyLoop(drive)) return NONE;
  return derive([fittedPathOf(drive), allOf(drive.pulleys.map(bareRadius))], (path, radii) => {
    const faces = drive.model.faces?.(drive);
    if (!faces) drive.assume("belt", "noThickness");
    return closestApproach(path, faces ?? { inside: 0, back: 0 }, radii) ?? NONE;
  });
});

export const beltClearance = driveFact(
  "beltClearance",
  "length",
  "The least room between a span and another span, or a pulley that it does not meet. It counts the belt's thickness.",
  (drive) => derive([approachOf(drive)], ({ gap }) => gap),
);

export const closestBeltPart = driveFact(
  "closestBeltPart",
  "text",
  "The pulleys at which the belt has `beltClearance`.",
  (drive) => derive([approachOf(drive)], ({ parts }) => idsOf(drive, parts[0])),
);

export const passedBeltPart = driveFact(
  "passedBeltPart",
  "text",
  "The pulleys whose belt, or which themselves, it passes there.",
  (drive) => derive([approachOf(drive)], ({ parts }) => idsOf(drive, parts[1])),
);
