import type { Drive } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { allOf, derive, NONE, needs } from "../../../facts/core/maybe.js";
import { lengthInUse } from "../../../facts/layout/take-up.js";
import { cyclic, stepUpTo } from "../../../mechanics/numeric.js";
import { table } from "../../../tables/tables.js";
import { flangedSides } from "./flanges.js";
import { figure } from "./section.js";

const { driveFact } = factsFor("synchronous");

type Travel = Record<"upTo" | "install" | "tension", number>;

/** Past the table's end, that of its longest belt. It is for proposals, which the rules then judge. */
export function tableTravel(length: number): Travel {
  const steps = table<Travel>("take-up-travel");
  return stepUpTo(steps, length) ?? cyclic(steps, -1);
}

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
