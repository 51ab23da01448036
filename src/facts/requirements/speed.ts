import { atMost } from "../../mechanics/numeric.js";
import { type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, type Maybe, needs } from "../core/maybe.js";
import { speedDiameter } from "../layout/pulley-size.js";
import { pulleySpeed } from "../load/speed.js";
import { speedTolerance } from "./wanted.js";

const { driveFact, pulleyFact } = factsFor();

export const speedRatio = pulleyFact("pulley.speedRatio", "number", "The driver's speed ÷ this pulley's.", (pulley) =>
  derive([speedDiameter(pulley), speedDiameter(pulley.drive.driver)], (own, driver) => own / driver),
);

export const speedError = pulleyFact(
  "pulley.speedError",
  "percent",
  "How far the pulley's speed or ratio is from the required one; where both are required, the further.",
  (pulley) => {
    const { drivenSpeed, ratio } = pulley.drive.design.requirements ?? {};
    const running = pulleyIn(pulley.drive.main, pulley);
    const error = (wanted: number | undefined, actual: (pulley: Pulley) => Maybe<number>): Maybe<number>[] =>
      wanted === undefined ? [] : [derive([actual(running)], (value) => (100 * Math.abs(value - wanted)) / wanted)];
    const errors = [...error(drivenSpeed, pulleySpeed), ...error(ratio, speedRatio)];
    return errors.length ? greatest(errors) : needs("requirements.ratio", "ratioOrSpeed");
  },
);

export const speedsContradict = driveFact(
  "speedsContradict",
  "boolean",
  "No ratio gives both the required ratio and the required driven speed, within the tolerance.",
  (drive) => {
    const { requirements: { ratio, drivenSpeed } = {}, load: { speed } = {} } = drive.design;
    if (!ratio || !drivenSpeed || !speed) return false;
    const [less, more] = [1 - speedTolerance(drive) / 100, 1 + speedTolerance(drive) / 100];
    const ofSpeed = speed / (ratio * drivenSpeed);
    return !atMost(ofSpeed, more * more) || !atMost(Math.max(0, less) ** 2, ofSpeed);
  },
);
