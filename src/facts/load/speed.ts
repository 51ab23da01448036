import { shaftSpeed, surfaceSpeed } from "../../mechanics/kinematics.js";
import type { LoadCase } from "../core/drive.js";
import { factsFor, memo } from "../core/fact.js";
import { derive, greatest, type Maybe, needs } from "../core/maybe.js";
import { outsideDiameter, speedDiameter } from "../layout/pulley-size.js";
import { hasMove, moveSpeed } from "./move.js";

const { caseFact, pulleyCaseFact } = factsFor();

/** The belt speed according to each of the case's figures that gives it. */
export const speedsOf = memo(({ point, driver, main }: LoadCase): Maybe<number>[] => {
  const { speed, beltSpeed } = point.figures;
  return [
    ...(speed === undefined ? [] : [derive([speedDiameter(driver)], (diameter) => surfaceSpeed(speed, diameter))]),
    ...(beltSpeed === undefined ? [] : [beltSpeed]),
    ...(point.field === main.point.field && hasMove(main) ? [moveSpeed(main)] : []),
  ];
});

/** True even where that speed is not known. */
export function isAtMainSpeed(loadCase: LoadCase): boolean {
  const { kind, point, main } = loadCase;
  return point.field === main.point.field || (kind === "peak" && !speedsOf(loadCase).length);
}

function speedIn(loadCase: LoadCase): Maybe<number> {
  if (loadCase.kind === "holding") return 0;
  if (speedsOf(loadCase).length) return greatest(speedsOf(loadCase));
  if (loadCase.kind === "peak") return speedIn(loadCase.main);
  return needs(`${loadCase.point.field}.speed`, "speedOrBeltSpeed");
}

export const beltSpeed = caseFact(
  "beltSpeed",
  "speed",
  "Speed of the belt. A peak that states none is at the running speed.",
  speedIn,
);

export const pulleySpeed = pulleyCaseFact("pulley.speed", "rotationalSpeed", "Speed of the pulley.", (pulley) =>
  derive([beltSpeed(pulley.drive), speedDiameter(pulley)], shaftSpeed),
);

export const rimSpeed = pulleyCaseFact(
  "pulley.rimSpeed",
  "speed",
  "Speed at the pulley's outside diameter.",
  (pulley) => {
    const outside = outsideDiameter(pulley);
    return derive([pulleySpeed(pulley), typeof outside === "number" ? outside : speedDiameter(pulley)], surfaceSpeed);
  },
);

export const highestRimSpeed = caseFact("highestRimSpeed", "speed", "The highest rim speed of any pulley.", (drive) =>
  greatest(drive.pulleys.map(rimSpeed)),
);
