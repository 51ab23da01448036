import type { Drive, Pulley } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { allOf, derive, every, greatest, isKnown, least, type Maybe, NONE, some } from "../../../facts/core/maybe.js";
import { belt, own } from "../../../facts/core/stated.js";
import { wrapAngle } from "../../../facts/layout/geometry.js";
import { atMost } from "../../../mechanics/numeric.js";
import { alternating, everyOtherOnBothSides, type Flanging, hasFlange } from "../flange-patterns.js";
import { figure } from "./section.js";

const { driveFact, pulleyFact } = factsFor("synchronous");

const SAME_SIDE = { bottom: "left", top: "right" } as const;

export const flangedSides = pulleyFact(
  "pulley.flangedSides",
  ["none", "both", "left", "right"],
  "The pulley's flanges, with bottom as left and top as right.",
  (pulley) =>
    derive([own(pulley, "flanges")], (flanges) =>
      flanges === "bottom" || flanges === "top" ? SAME_SIDE[flanges] : flanges,
    ),
);

const flangedOn =
  (side: "left" | "right") =>
  (pulley: Pulley): Maybe<boolean> =>
    derive([flangedSides(pulley)], (sides) => hasFlange(sides, side));

export const someOnBothSides = driveFact(
  "flanges.someOnBothSides",
  "boolean",
  "Some pulley is flanged on both sides.",
  (drive) => some(drive.pulleys.map((pulley) => derive([flangedSides(pulley)], (sides) => sides === "both"))),
);

export const onOppositeSides = driveFact(
  "flanges.onOppositeSides",
  "boolean",
  "There is a flange on the left and one on the right.",
  ({ pulleys }) => every([some(pulleys.map(flangedOn("left"))), some(pulleys.map(flangedOn("right")))]),
);

export const loadedAtBottom = driveFact(
  "flanges.loadedAtBottom",
  "boolean",
  "Every loaded pulley is flanged at the bottom.",
  ({ loaded }) => every(loaded.map(flangedOn("left"))),
);

export const unsupportedIdlerWrap = driveFact(
  "flanges.unsupportedIdlerWrap",
  "angle",
  "The greatest wrap on an idler that has no bottom flange. Flanges are asked for only where `sync/flange-vertical` needs them.",
  (drive) => {
    const harmless = drive.threshold("sync/flange-vertical", "idlerWrap");
    const unsupportedWrap = (idler: Pulley): Maybe<number> => {
      const flanged = flangedOn("left")(idler);
      if (flanged === true) return 0;
      return derive([wrapAngle(idler)], (wrap) => (atMost(wrap, harmless) ? wrap : derive([flanged], () => wrap)));
    };
    return greatest([0, ...drive.pulleys.filter(({ stated }) => stated.role === "idler").map(unsupportedWrap)]);
  },
);

/** Unstated flanges are wanted only if the pattern turns on them. */
function patternHolds(drive: Drive, pattern: (loop: Flanging[]) => boolean): Maybe<boolean> {
  const holdsWith = (unstated: Flanging): boolean =>
    pattern(
      drive.pulleys.flatMap((pulley) => {
        const stated = flangedSides(pulley);
        const sides = isKnown(stated) ? stated : unstated;
        return sides === "none" && pulley.stated.role === "idler" ? [] : [sides];
      }),
    );
  const atWorst = holdsWith("none");
  return atWorst === holdsWith("both") ? atWorst : derive([allOf(drive.pulleys.map(flangedSides))], pattern);
}

export const everyOther = driveFact(
  "flanges.everyOther",
  "boolean",
  "Round the loop, skipping unflanged idlers, every other pulley is flanged on both sides.",
  (drive) => patternHolds(drive, everyOtherOnBothSides),
);

export const alternate = driveFact(
  "flanges.alternating",
  "boolean",
  "Round the loop, skipping unflanged idlers, the flanges alternate sides.",
  (drive) => patternHolds(drive, alternating),
);

export const facesStated = driveFact(
  "facesStated",
  "number",
  "Pulleys whose face width is stated.",
  ({ pulleys }) => pulleys.filter(({ stated }) => stated.faceWidth).length,
);

export const opposed = driveFact(
  "flanges.opposed",
  "boolean",
  "One pulley's left flange faces another's right flange.",
  ({ pulleys }) =>
    derive([allOf(pulleys.map(flangedSides))], (flanging) => {
      const flanged = flanging.filter((sides) => sides !== "none");
      return flanged.length > 1 && flanged.some((sides) => sides === "both" || sides !== flanged[0]);
    }),
);

export const play = driveFact(
  "flanges.play",
  "length",
  "The parallel offset at which opposite flanges of two pulleys would pinch the belt.",
  (drive) =>
    derive([allOf(drive.pulleys.map(flangedSides))], () => {
      const [lefts, rights] = [drive.pulleys.filter(flangedOn("left")), drive.pulleys.filter(flangedOn("right"))];
      const plays = lefts.flatMap((left) =>
        rights
          .filter((right) => right !== left)
          .map((right) =>
            derive(
              [own(left, "faceWidth"), own(right, "faceWidth"), belt(drive, "width")],
              (a, b, width) => (a + b) / 2 - width,
            ),
          ),
      );
      return plays.length ? least(plays) : NONE;
    }),
);

export const neededFace = pulleyFact(
  "pulley.neededFace",
  "length",
  "The belt's width plus the allowance, which is larger without flanges.",
  (pulley) => {
    const allowance = figure(
      pulley.drive,
      "faceAllowance",
      ({ faceAllowance }) =>
        faceAllowance &&
        derive([flangedSides(pulley)], (sides) => (sides === "none" ? faceAllowance.unflanged : faceAllowance.flanged)),
    );
    return derive([belt(pulley.drive, "width"), allowance], (width, extra) => width + extra);
  },
);
