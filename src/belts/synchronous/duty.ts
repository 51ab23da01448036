import { atMost, stepFrom } from "../../mechanics/numeric.js";
import { factor, table } from "../../tables/tables.js";
import type { BeltFamily } from "../family.js";
import { diameterOnMotor } from "./facts/pulley-size.js";

type Factors = Record<"machineClass" | "upTo8Hours" | "under16Hours" | "from16Hours", number> & {
  startingTorque: string;
};

export const timingDuty: BeltFamily["duty"] = {
  factor(machineClass, starting, hours) {
    const row = table<Factors>("service-factors").find(
      (each) => each.machineClass === machineClass && each.startingTorque === starting,
    );
    if (!row) throw new Error(`rules/tables/service-factors.json has no row for class ${machineClass}`);
    if (atMost(hours, factor("shortDayHours"))) return row.upTo8Hours;
    return atMost(factor("longDayHours"), hours) ? row.from16Hours : row.under16Hours;
  },
  speedUpAddition: (speedUp) =>
    stepFrom(table<{ from: number; addition: number }>("speed-up-additions"), speedUp)?.addition ?? 0,
  motorPulleyDiameter: diameterOnMotor,
};
