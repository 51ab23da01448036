import { cyclic, sum } from "../../mechanics/numeric.js";
import { distance, toDegrees } from "../../mechanics/plane.js";
import type { Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, NONE } from "../core/maybe.js";
import { fittedPathOf } from "./fitted-path.js";
import { contactOf } from "./geometry.js";
import { pathDiameter } from "./pulley-size.js";

/** The pieces that the path's length is made of, so that a checker can follow it. */

const { driveFact, pulleyFact } = factsFor();

const stepToNext = (pulley: Pulley) =>
  derive([fittedPathOf(pulley.drive), contactOf(pulley)], ({ wheels }, { leaving }) => {
    const [from, to] = leaving.wheels.map((index) => cyclic(wheels, index));
    if (!from || !to) return NONE;
    return {
      centres: distance(from, to),
      radii: from.backside === to.backside ? Math.abs(from.radius - to.radius) : from.radius + to.radius,
    };
  });

const compass = (radians: number): number => (toDegrees(radians) + 720) % 360;

export const nextCenters = pulleyFact("pulley.nextCenters", "length", "Centre distance to the next pulley.", (pulley) =>
  derive([stepToNext(pulley)], ({ centres }) => centres),
);

export const radiusStep = pulleyFact(
  "pulley.radiusStep",
  "length",
  "The difference between this pulley's radius and the next one's; their sum if the belt changes faces.",
  (pulley) => derive([stepToNext(pulley)], ({ radii }) => radii),
);

export const leavingSpan = pulleyFact("pulley.leavingSpan", "length", "The span that leaves the pulley.", (pulley) =>
  derive([contactOf(pulley)], ({ leaving }) => leaving.length),
);

export const arrivingHeading = pulleyFact(
  "pulley.arrivingHeading",
  "angle",
  "Direction of the arriving span, anticlockwise from x.",
  (pulley) => derive([contactOf(pulley)], ({ arriving }) => compass(arriving.heading)),
);

export const leavingHeading = pulleyFact(
  "pulley.leavingHeading",
  "angle",
  "Direction of the leaving span, anticlockwise from x.",
  (pulley) => derive([contactOf(pulley)], ({ leaving }) => compass(leaving.heading)),
);

export const arcLength = pulleyFact(
  "pulley.arcLength",
  "length",
  "Length of belt in contact with the pulley.",
  (pulley) => derive([contactOf(pulley), pathDiameter(pulley)], ({ wrap }, diameter) => (wrap * diameter) / 2),
);

export const spanTotal = driveFact("spanTotal", "length", "All the free spans together.", (drive) =>
  derive([fittedPathOf(drive)], ({ spans }) => sum(spans.map(({ length }) => length))),
);

export const arcTotal = driveFact("arcTotal", "length", "All the arcs of contact together.", (drive) =>
  derive([allOf(drive.pulleys.map(arcLength))], sum),
);

export const fittedLength = driveFact("fittedLength", "length", "The spans and the arcs together.", (drive) =>
  derive([fittedPathOf(drive)], ({ length }) => length),
);
