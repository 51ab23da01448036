import { tightSideForce } from "../../mechanics/capstan.js";
import { toRadians } from "../../mechanics/plane.js";
import { centrifugalTension } from "../../mechanics/span.js";
import type { Drive } from "../core/drive.js";
import { derive, type Maybe, NONE, orUndefined } from "../core/maybe.js";
import { smallestLoadedWrap } from "../layout/geometry.js";
import { massOf } from "../load/installed-tension.js";
import { beltCount, pullOrIdle } from "../load/load.js";
import { beltSpeed } from "../load/speed.js";

/** The capstan law, applied to one friction belt in one load case. */

export function gripOf(drive: Drive) {
  const mass = orUndefined(massOf(drive));
  if (mass === undefined && drive.design.belt.tension === undefined) drive.imply("belt.massPerLength", "zero");
  else if (mass === undefined) drive.assume("belt.massPerLength", "weightless");
  const centrifugal = mass === undefined ? 0 : derive([mass, beltSpeed(drive)], centrifugalTension);
  return derive(
    [pullOrIdle(drive), beltCount(drive), smallestLoadedWrap(drive), centrifugal],
    (pull, count, wrap, lift) => ({
      pull: pull / count,
      wrap: toRadians(wrap),
      lift,
    }),
  );
}

/** The least tension in each span at which friction carries the pull. */
export function capstanTension(drive: Drive): Maybe<number> {
  const { friction, type } = drive.design.belt;
  if (friction === undefined) drive.imply("belt.friction", "ruleFigure");
  return derive([gripOf(drive)], ({ pull, wrap, lift }) =>
    wrap > 0 ? tightSideForce(pull, friction ?? drive.threshold("drive/slip", type), wrap) - pull / 2 + lift : NONE,
  );
}
