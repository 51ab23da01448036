import { atMost, stepFrom } from "../../mechanics/numeric.js";
import { factor, table } from "../../tables/tables.js";
import { factsFor } from "../core/fact.js";
import { derive, least, needs, orUndefined, total, withFloors } from "../core/maybe.js";
import { application, load } from "../core/stated.js";
import { pathDiameter } from "../layout/pulley-size.js";

const { driveFact } = factsFor("synchronous");

export const startingTorque = driveFact(
  "startingTorque",
  ["normal", "high"],
  "The motor's starting torque: as stated, else normal for a stepper and high for a servo.",
  (drive) =>
    drive.design.load?.startingTorque ??
    derive([load(drive, "motor")], (motor) => {
      if (motor === "other") return needs("load.startingTorque", "startingTorque");
      const usual = motor === "servo" ? "high" : "normal";
      drive.assumeDefault("load.startingTorque", usual);
      return usual;
    }),
);

function tabulatedFactor(machineClass: number, starting: string, hours: number): number {
  const row = table("service-factors").find(
    (each) => each.machineClass === machineClass && each.startingTorque === starting,
  );
  if (!row) throw new Error(`rules/tables/service-factors.json has no row for class ${machineClass}`);
  if (atMost(hours, factor("shortDayHours"))) return row.upTo8Hours;
  return atMost(factor("longDayHours"), hours) ? row.from16Hours : row.under16Hours;
}

export const machineFactor = driveFact(
  "machineFactor",
  "number",
  "The service factor for the class of machine, the starting torque and the hours a day.",
  (drive) =>
    derive([application(drive, "machineClass")], (machineClass) => {
      const [starting, hours] = [startingTorque(drive), application(drive, "hoursPerDay")];
      const tabulated = derive([starting, hours], (...duty) => tabulatedFactor(machineClass, ...duty));
      // A drive that is too weak for the gentlest duty fails, whatever the duty turns out to be.
      return withFloors(
        tabulated,
        tabulatedFactor(machineClass, orUndefined(starting) ?? "normal", orUndefined(hours) ?? 0),
      );
    }),
);

export const speedUp = driveFact(
  "speedUp",
  "number",
  "Speed of the fastest loaded pulley ÷ the driver's; 1 where none is faster.",
  (drive) =>
    derive(
      [pathDiameter(drive.driver), least(drive.loaded.map(pathDiameter))],
      (driver, smallest) => driver / smallest,
    ),
);

export const speedUpAddition = driveFact(
  "speedUpAddition",
  "number",
  "What a speed-up adds to the machine's service factor.",
  (drive) => derive([speedUp(drive)], (ratio) => stepFrom(table("speed-up-additions"), ratio)?.addition ?? 0),
);

export const dutyFactor = driveFact(
  "dutyFactor",
  "number",
  "The machine's service factor, with the addition for a speed-up.",
  (drive) => total([machineFactor(drive), speedUpAddition(drive)]),
);
