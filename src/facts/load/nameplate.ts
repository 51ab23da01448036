import { factsFor } from "../core/fact.js";
import { derive, NONE } from "../core/maybe.js";
import { effectiveTension } from "./load.js";
import { beltSpeed, pulleySpeed } from "./speed.js";

/** The load as a motor's nameplate gives it, however the design states it. */

const { caseFact } = factsFor();

export const transmittedPower = caseFact("transmittedPower", "power", "Belt pull × belt speed.", (drive) =>
  derive([effectiveTension(drive), beltSpeed(drive)], (pull, speed) => pull * speed),
);

export const driverSpeed = caseFact("driverSpeed", "rotationalSpeed", "Speed of the driver.", (drive) =>
  pulleySpeed(drive.driver),
);

export const drivenSpeed = caseFact(
  "drivenSpeed",
  "rotationalSpeed",
  "Speed of the driven pulley, where there is just one.",
  (drive) => {
    const [driven, other] = drive.loaded.filter((pulley) => pulley !== drive.driver);
    return driven && !other ? pulleySpeed(driven) : NONE;
  },
);
