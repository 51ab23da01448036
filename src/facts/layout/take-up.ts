import { atMost, cyclic } from "../../mechanics/numeric.js";
import { distance } from "../../mechanics/plane.js";
import { type Fit, fitAlong, pullTrack } from "../../mechanics/take-up.js";
import { centerDistanceFor } from "../../mechanics/two-pulley.js";
import { beltChosen, chosenLength, endless } from "../belt/belt.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, type Maybe, NONE } from "../core/maybe.js";
import { belt, layout, own } from "../core/stated.js";
import { movingPulley } from "./fitted-path.js";
import { beltLength, isTwoPulleyLoop } from "./geometry.js";
import { pathOf, placedByBelt, placementOf, wantedLength } from "./placement.js";
import { pathDiameter } from "./pulley-size.js";

const { driveFact, pulleyFact } = factsFor();

const onTrack = ({ stated }: Pulley): boolean => Boolean(stated.slot || stated.pivot);

export const mounting = pulleyFact(
  "pulley.mounting",
  ["fixed", "adjustable", "spring-locked", "spring"],
  "The pulley's mount; one with a slot or a pivot is adjustable unless it says otherwise.",
  (pulley) => (onTrack(pulley) ? (pulley.stated.mount ?? "adjustable") : own(pulley, "mount")),
);

export const takeUp = driveFact(
  "takeUp",
  ["slot", "pivot", "idler", "none"],
  "How the belt is tensioned, as stated or as a pulley's slot or pivot implies.",
  (drive) => {
    const mover = drive.pulleys.find(onTrack)?.stated;
    if (!mover || drive.design.layout?.takeUp) return layout(drive, "takeUp");
    if (mover.role === "idler") return "idler";
    return mover.slot ? "slot" : "pivot";
  },
);

export const movableIdlers = driveFact(
  "movableIdlers",
  "number",
  "Idlers that are not fixed.",
  (drive) => drive.pulleys.filter((pulley) => pulley.stated.role === "idler" && mounting(pulley) !== "fixed").length,
);

export const takeUpTravel = driveFact(
  "takeUpTravel",
  "length",
  "Total travel of the shaft that moves: its slot's length, or as stated.",
  (drive) => {
    const slot = drive.pulleys.find(onTrack)?.stated.slot;
    return slot ? distance(slot.from, slot.to) : layout(drive, "takeUpTravel");
  },
);

export const shaftsPlaced = driveFact(
  "shaftsPlaced",
  "boolean",
  "The design places the shafts; they are not solved from the belt.",
  (drive) => !placedByBelt(drive),
);

/** On two pulleys both shafts carry the same force, so it does not matter which one moves. */
export function takeUpShaft(drive: Drive): Maybe<Pulley> {
  return derive([takeUp(drive)], (kind) => {
    const movable = drive.pulleys.filter((pulley) => mounting(pulley) !== "fixed");
    const mover =
      movable.find(({ stated }) => stated.slot ?? stated.pivot) ??
      movable.find(({ stated }) => (stated.role === "idler") === (kind === "idler")) ??
      (isTwoPulleyLoop(drive) ? (movable[0] ?? drive.driver) : undefined);
    return (kind !== "none" && mover) || NONE;
  });
}

export const takeUpPulley = driveFact(
  "takeUpPulley",
  "text",
  "The pulley that moves to set the tension, where the design shows which.",
  (drive) => derive([takeUpShaft(drive)], ({ stated }) => stated.id),
);

const fitOf = memo(
  (drive: Drive): Maybe<Fit> =>
    derive([placementOf(drive), pathOf(drive), takeUpTravel(drive)], ({ fit }, path, travel) => {
      return (
        fit ??
        fitAlong(path, pullTrack(movingPulley(drive).index, path, travel)) ?? {
          drawn: path,
          shortest: path.length,
          longest: path.length,
        }
      );
    }),
);

/** How much longer the path must become, from where the shafts are drawn. An open belt is cut to length. */
const shortfallOf = (drive: Drive): Maybe<number> =>
  derive([placementOf(drive), beltLength(drive), wantedLength(drive)], ({ fit }, length, wanted) => {
    const shortfall = wanted - (fit?.drawn.length ?? length);
    return endless(drive) ? shortfall : Math.min(0, shortfall);
  });

export const lengthMismatch = driveFact(
  "lengthMismatch",
  "length",
  "How far the path as drawn is from the chosen belt's length.",
  (drive) =>
    derive([shortfallOf(drive), chosenLength(drive)], (shortfall, length) =>
      atMost(length + Math.abs(shortfall), length) ? 0 : Math.abs(shortfall),
    ),
);

export const drawnLength = driveFact(
  "drawnLength",
  "length",
  "Length of the path before any slot or pivot is solved.",
  (drive) => derive([placementOf(drive), beltLength(drive)], ({ fit }, length) => fit?.drawn.length ?? length),
);

export const takeUpReach = driveFact(
  "takeUpReach",
  "length",
  "How far the take-up can bring the path towards the belt's length.",
  (drive) =>
    derive([fitOf(drive), shortfallOf(drive)], ({ drawn, shortest, longest }, shortfall) =>
      shortfall > 0 ? longest - drawn.length : drawn.length - shortest,
    ),
);

export const centerTravel = driveFact(
  "centerTravel",
  "length",
  "The take-up's travel as a change of centre distance: with more than two pulleys, half the change in path length.",
  (drive) =>
    isTwoPulleyLoop(drive)
      ? takeUpTravel(drive)
      : derive([fitOf(drive)], ({ shortest, longest }) => (longest - shortest) / 2),
);

const solvedFit = (drive: Drive): Maybe<Fit & { length: number }> =>
  derive([placementOf(drive)], ({ fit }) => {
    if (!endless(drive)) return NONE;
    if (fit) return fit.solved ? { ...fit, length: fit.solved.length } : NONE;
    // A stated travel lies half to each side of the stated positions, wherever the belt fits.
    const isPlaced = shaftsPlaced(drive) && beltChosen(drive) && drive.design.layout?.takeUpTravel !== undefined;
    return isPlaced ? derive([fitOf(drive), chosenLength(drive)], (about, length) => ({ ...about, length })) : NONE;
  });

export const travelToTighten = driveFact(
  "travelToTighten",
  "length",
  "Where the belt and the ends of the travel are known: the centre travel that is left to tighten the belt.",
  (drive) => derive([solvedFit(drive)], ({ longest, length }) => (longest - length) / 2),
);

export const travelToSlacken = driveFact(
  "travelToSlacken",
  "length",
  "Where the belt and the ends of the travel are known: the centre travel that is left to slacken the belt.",
  (drive) => derive([solvedFit(drive)], ({ shortest, length }) => (length - shortest) / 2),
);

export const lengthInUse = driveFact(
  "lengthInUse",
  "length",
  "Length of the belt that will be bought: the chosen one, or one as long as the path.",
  (drive) => (beltChosen(drive) ? chosenLength(drive) : beltLength(drive)),
);

export const lengthTolerance = driveFact(
  "lengthTolerance",
  "length",
  "Tolerance on the belt's length, plus or minus.",
  (drive) =>
    drive.design.belt.lengthTolerance ?? drive.model.lengthTolerance?.(drive) ?? belt(drive, "lengthTolerance"),
);

export function centresFor(drive: Drive, length: Maybe<number>): Maybe<number> {
  if (!isTwoPulleyLoop(drive)) return NONE;
  const [first, second] = [pathDiameter(cyclic(drive.pulleys, 0)), pathDiameter(cyclic(drive.pulleys, 1))];
  return derive([length, first, second], (belt, a, b) => centerDistanceFor(belt, a / 2, b / 2) ?? NONE);
}

export const fittedCenterDistance = driveFact(
  "fittedCenterDistance",
  "length",
  "The centre distance at which the chosen belt fits exactly, where the design states another.",
  (drive) => (shaftsPlaced(drive) && endless(drive) ? centresFor(drive, chosenLength(drive)) : NONE),
);
