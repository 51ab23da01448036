import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { allOf, derive, NONE, needs } from "../../../facts/core/maybe.js";
import { longestSpan } from "../../../facts/layout/geometry.js";
import { lengthInUse, takeUpShaft } from "../../../facts/layout/take-up.js";
import { frequencyAt } from "../../../facts/load/installed-tension.js";
import { staticShaftLoad } from "../../../facts/load/shaft-load.js";
import { staticTension } from "../../../facts/load/tension.js";
import { stepUpTo } from "../../../mechanics/numeric.js";
import { deflectionOf } from "../../../mechanics/span.js";
import { table } from "../../../tables/tables.js";
import { deflectionForces } from "../formulas.js";
import { flangedSides } from "./flanges.js";
import { figure } from "./section.js";
import { deflectionConstant } from "./tension-table.js";

const { driveFact } = factsFor("synchronous");

type Travel = Record<"upTo" | "install" | "tension", number>;

export const deflection = driveFact(
  "deflection",
  "length",
  "How far to press the middle of the longest span when checking tension.",
  (drive) => derive([longestSpan(drive)], deflectionOf),
);

const forcesOf = (drive: Drive) =>
  derive([staticTension(drive), deflectionConstant(drive), longestSpan(drive), lengthInUse(drive)], deflectionForces);

export const deflectionForceMin = driveFact(
  "deflectionForceMin",
  "force",
  "The least force that gives the test deflection at the right tension.",
  (drive) => derive([forcesOf(drive)], ({ min }) => min),
);

export const deflectionForceMax = driveFact(
  "deflectionForceMax",
  "force",
  "The most force that gives the test deflection at the right tension.",
  (drive) => derive([forcesOf(drive)], ({ max }) => max),
);

export const spanFrequency = driveFact(
  "spanFrequency",
  "frequency",
  "Natural frequency of `frequencySpan` at the right tension.",
  (drive) => frequencyAt(drive, staticTension(drive)),
);

export const takeUpForce = driveFact(
  "takeUpForce",
  "force",
  "The belt's pull at rest on the shaft that moves to set the tension.",
  (drive) => derive([takeUpShaft(drive)], staticShaftLoad),
);

export const travelWithoutFlanges = driveFact(
  "travelWithoutFlanges",
  "length",
  "Centre travel to install and to tension the belt, flanges aside.",
  (drive) =>
    drive.design.belt.requiredTravel ??
    derive([lengthInUse(drive)], (length) => {
      const step = stepUpTo(table<Travel>("take-up-travel"), length);
      return step ? step.install + step.tension : needs("belt.requiredTravel", "pastTable");
    }),
);

const travelFor = (purpose: "install" | "tension") => (drive: Drive) =>
  derive([lengthInUse(drive)], (length) => stepUpTo(table<Travel>("take-up-travel"), length)?.[purpose] ?? NONE);

export const installingTravel = driveFact(
  "installingTravel",
  "length",
  "Centre travel to put the belt on, flanges aside.",
  travelFor("install"),
);

export const tensioningTravel = driveFact(
  "tensioningTravel",
  "length",
  "Centre travel to tension the belt.",
  travelFor("tension"),
);

export const requiredTravel = driveFact(
  "requiredTravel",
  "length",
  "Centre travel to install and to tension the belt, with the lift over flanged pulleys that stay in place.",
  (drive) =>
    figure(drive, "requiredTravel", ({ flangeTravel }) =>
      derive([travelWithoutFlanges(drive), allOf(drive.pulleys.map(flangedSides))], (travel, flanging) => {
        const flanged = flanging.filter((sides) => sides !== "none").length;
        if (!flanged) return travel;
        return flangeTravel && travel + (flanged > 1 ? flangeTravel.two : flangeTravel.one);
      }),
    ),
);
