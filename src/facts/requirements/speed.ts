import { type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, type Maybe, needs } from "../core/maybe.js";
import { pathDiameter } from "../layout/pulley-size.js";
import { pulleySpeed } from "../load/speed.js";

const { pulleyFact } = factsFor();

export const speedRatio = pulleyFact("pulley.speedRatio", "number", "The driver's speed ÷ this pulley's.", (pulley) =>
  derive([pathDiameter(pulley), pathDiameter(pulley.drive.driver)], (own, driver) => own / driver),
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
