import { stepUpTo } from "../../mechanics/numeric.js";
import { table } from "../../tables/tables.js";
import { positions } from "../belt/application.js";
import type { BeltModel, Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, isKnown, least, needs, orUndefined, total, withFloors } from "../core/maybe.js";
import { application, load } from "../core/stated.js";
import { speedDiameter } from "../layout/pulley-size.js";

const { driveFact } = factsFor(({ duty }) => duty);

const dutyOf = ({ model }: Drive) => model.duty as NonNullable<BeltModel["duty"]>;

type Factors = { machineClass: string; startingTorque: string; upTo: number; factor: number };

/** Reads a table of service factors by class of machine, starting torque and hours a day. */
export const factorsIn =
  (name: string) =>
  (machineClass: number | string, starting: string, hours: number): number => {
    const rows = table<Factors>(name).filter(
      (each) => each.machineClass === machineClass && each.startingTorque === starting,
    );
    const row = stepUpTo(rows, hours);
    if (!row) throw new Error(`rules/tables/${name}.json has no row for class ${machineClass}`);
    return row.factor;
  };

export const startingTorque = driveFact(
  "startingTorque",
  ["normal", "high"],
  "The motor's starting torque: as stated, else normal for a stepper and high for a servo.",
  (drive) =>
    drive.design.load?.startingTorque ??
    derive([load(drive, "motor")], (motor) => {
      if (!positions(drive)) return needs("load.startingTorque", "startingTorque");
      const usual = motor === "servo" ? "high" : "normal";
      drive.assumeDefault("load.startingTorque", usual);
      return usual;
    }),
);

export const machineClassName = driveFact(
  "machineClassName",
  "text",
  "`application.machineClass` as text, since it is a number for one kind of belt and a word for another.",
  (drive) => derive([application(drive, "machineClass")], String),
);

export const machineFactor = driveFact(
  "machineFactor",
  "number",
  "The service factor for the class of machine, the starting torque and the hours a day.",
  (drive) => {
    const machineClass = application(drive, "machineClass");
    const [starting, hours] = dutyOf(drive).byMachineAlone
      ? ["normal", 0]
      : [startingTorque(drive), application(drive, "hoursPerDay")];
    const tabulated = derive([machineClass, starting, hours], dutyOf(drive).factor);
    if (!isKnown(machineClass)) return tabulated;
    // A drive that is too weak for the gentlest duty fails, whatever the duty turns out to be.
    return withFloors(
      tabulated,
      dutyOf(drive).factor(machineClass, orUndefined(starting) ?? "normal", orUndefined(hours) ?? 0),
    );
  },
);

export const speedUp = driveFact(
  "speedUp",
  "number",
  "Speed of the fastest loaded pulley ÷ the driver's; 1 where none is faster.",
  (drive) =>
    derive(
      [speedDiameter(drive.driver), least(drive.loaded.map(speedDiameter))],
      (driver, smallest) => driver / smallest,
    ),
);

export const speedUpAddition = driveFact(
  "speedUpAddition",
  "number",
  "What a speed-up adds to the machine's service factor. The maker of the V belts adds nothing.",
  (drive) => {
    const { speedUpAddition: additionFor } = dutyOf(drive);
    return additionFor ? derive([speedUp(drive)], additionFor) : 0;
  },
);

export const idlerAddition = driveFact(
  "idlerAddition",
  "number",
  "What the idlers add to the machine's service factor. Only the standard for ribbed belts has such a figure.",
  (drive) => dutyOf(drive).idlerAddition?.(drive) ?? 0,
);

export const dutyFactor = driveFact(
  "dutyFactor",
  "number",
  "The machine's service factor, with the additions for a speed-up and for idlers.",
  (drive) => total([machineFactor(drive), speedUpAddition(drive), idlerAddition(drive)]),
);

export const dutyStated = driveFact(
  "dutyStated",
  "boolean",
  "The design states the class of machine, or a service factor to reach.",
  ({ design: { application } }) => (application?.machineClass ?? application?.serviceFactor) !== undefined,
);

export const requiredServiceFactor = driveFact(
  "requiredServiceFactor",
  "number",
  "The higher of the machine's service factor and the stated one, as far as they are given.",
  (drive) => {
    const { machineClass, serviceFactor } = drive.design.application ?? {};
    if (serviceFactor === undefined) return dutyFactor(drive);
    if (machineClass !== undefined) return greatest([dutyFactor(drive), serviceFactor]);
    const { lightestClass, factor } = dutyOf(drive);
    if (!lightestClass) return serviceFactor;
    // Whatever the machine is, it needs the factor of the lightest class for this start and these hours.
    const { load, application: duty } = drive.design;
    const lightest = factor(lightestClass, load?.startingTorque ?? "normal", duty?.hoursPerDay ?? 0);
    return greatest([serviceFactor, total([lightest, idlerAddition(drive)])]);
  },
);
