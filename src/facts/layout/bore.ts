import type { Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, orUndefined } from "../core/maybe.js";
import { own } from "../core/stated.js";

const { pulleyFact } = factsFor();

/** A conveyor or an axis has no driven pulley, and its return pulleys sit on the other shafts. */
function isOnDrivenShaft({ drive, stated: { role, side } }: Pulley): boolean {
  return drive.loaded.length > 1 ? role === "driven" : side !== "backside";
}

export const requiredBore = pulleyFact(
  "pulley.requiredBore",
  "length",
  "The shaft that the requirements give for this pulley. With no driven pulley, `drivenBore` is for the inside idlers.",
  (pulley): Maybe<number> => {
    const { driverBore, drivenBore } = pulley.drive.design.requirements ?? {};
    if (pulley.stated.role === "driver") return driverBore ?? NONE;
    return (isOnDrivenShaft(pulley) ? drivenBore : undefined) ?? NONE;
  },
);

export const shaftDiameter = pulleyFact(
  "pulley.shaftDiameter",
  "length",
  "The shaft that this pulley has to take: the required one, else its stated bore.",
  (pulley) => orUndefined(requiredBore(pulley)) ?? own(pulley, "bore"),
);

export const boreError = pulleyFact(
  "pulley.boreError",
  "percent",
  "How far the stated bore is from the required one.",
  (pulley) =>
    derive([own(pulley, "bore"), requiredBore(pulley)], (bore, shaft) => (100 * Math.abs(bore - shaft)) / shaft),
);
