import { atMost, cyclic, ratio } from "../../mechanics/numeric.js";
import { factor, table } from "../../tables/tables.js";
import { beltCount } from "../belt/belt.js";
import type { Drive } from "../core/drive.js";
import { type Pulley, pulleyIn } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, greatest, isKnown, least, type Maybe, NONE, orUndefined, scaled } from "../core/maybe.js";
import { contactOf } from "../layout/geometry.js";
import { sprungPulleys } from "../layout/springs.js";
import { frequencyAt } from "./installed-tension.js";
import { caseShaftLoad, highestShaftLoad, staticShaftLoad } from "./shaft-load.js";
import { staticTension } from "./tension.js";

/** The band within which a fitter sets the tension, and whether a meter can read it. */

const { driveFact } = factsFor();

interface Band {
  top: number;
  /** For new belts, where the maker gives their band too. */
  newTop?: number;
  source?: string;
}

/** A narrower band would vanish when its ends are rounded inwards. */
const NARROWEST = 1.02;

const bandOf = (drive: Drive): Band => {
  const rows = table<Band & { belts: string }>("tension-bands");
  const name = drive.model.band?.(drive);
  return rows.find(({ belts }) => belts === name) ?? cyclic(rows, -1);
};

const newFactorOf = (drive: Drive): number => drive.model.tighteningWhenNew?.(drive) ?? 1;

export const bandSource = driveFact(
  "bandSource",
  "text",
  "The maker who gives the band of tension. Without one, the band is beltcheck's own.",
  (drive) => bandOf(drive).source ?? NONE,
);

/** A newton more in each span loads a shaft by 2·sin(θ/2) at the most. */
function roomAtShaft(pulley: Pulley): Maybe<number> {
  const { drive, stated } = pulley;
  const rooms = drive.cases.map((loadCase) => {
    const limit =
      loadCase.kind === "running"
        ? (stated.maxShaftLoad ?? stated.maxPeakShaftLoad)
        : (stated.maxPeakShaftLoad ?? stated.maxShaftLoad);
    return limit === undefined ? NONE : derive([caseShaftLoad(pulleyIn(loadCase, pulley))], (load) => limit - load);
  });
  return derive([least(rooms), contactOf(pulley)], (room, { wrap }) =>
    ratio(room, 2 * Math.sin(wrap / 2) * beltCount(drive)),
  );
}

/** How far the tension may rise above `set` before the belt or a shaft reaches its limit, but no further than `top`. */
function reachable(drive: Drive, set: Maybe<number>, top: Maybe<number>, share: number): Maybe<number> {
  const rooms = [drive.model.tensionRoom?.(drive) ?? NONE, ...drive.pulleys.map(roomAtShaft)].filter(isKnown);
  return derive([set, top], (low, high) => {
    const highest = Math.min(high, low + Math.min(...rooms) / share);
    return highest >= NARROWEST * low ? highest : NONE;
  });
}

export const highestSetting = driveFact(
  "highestSetting",
  "force",
  "The upper end of the band that starts at `staticTension`. It stays within the limits of the belt and the shafts.",
  (drive) =>
    reachable(drive, staticTension(drive), scaled(staticTension(drive), bandOf(drive).top), newFactorOf(drive)),
);

export const highestNewSetting = driveFact(
  "highestNewSetting",
  "force",
  "The same for new belts, where they are set tighter.",
  (drive) => {
    const [{ top, newTop }, whenNew] = [bandOf(drive), newFactorOf(drive)];
    const atRest = staticTension(drive);
    return whenNew > 1 ? reachable(drive, scaled(atRest, whenNew), scaled(atRest, newTop ?? top * whenNew), 1) : NONE;
  },
);

export const bandNarrowed = driveFact(
  "bandNarrowed",
  "boolean",
  "A limit of the belt or of a shaft ends the band early.",
  (drive) =>
    derive([staticTension(drive)], (low) => !atMost(low * bandOf(drive).top, orUndefined(highestSetting(drive)) ?? 0)),
);

/** The span's frequency at a tension, if a meter can read it. */
export const onMeter = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([frequencyAt(drive, tension), frequencyAt(drive, staticTension(drive))], (frequency, lowest) =>
    atMost(factor("lowestMeterFrequency"), lowest) && atMost(frequency, factor("highestMeterFrequency"))
      ? frequency
      : NONE,
  );

export const meterFrequency = driveFact(
  "meterFrequency",
  "frequency",
  "The frequency of `frequencySpan` at `staticTension`, if a tension meter can read it.",
  (drive) => onMeter(drive, staticTension(drive)),
);

export const highestMeterFrequency = driveFact(
  "highestMeterFrequency",
  "frequency",
  "The same at `highestSetting`.",
  (drive) => onMeter(drive, highestSetting(drive)),
);

export const largestShaftLoad = driveFact(
  "largestShaftLoad",
  "force",
  "The highest load on any shaft.",
  ({ pulleys }) => greatest(pulleys.map(highestShaftLoad)),
);

export const springForce = driveFact(
  "springForce",
  "force",
  "The belt's pull at rest on the first pulley that stays live on its spring.",
  (drive) => sprungPulleys(drive).map(staticShaftLoad)[0] ?? NONE,
);

export const sprungPulley = driveFact(
  "sprungPulley",
  "text",
  "The pulley that has `springForce`.",
  (drive) => sprungPulleys(drive)[0]?.stated.id ?? NONE,
);

export const replacedTension = driveFact(
  "replacedTension",
  "force",
  "In the figures for a fitter: the stated tension, if the advised one takes its place.",
  ({ parsed }) => parsed.replacedTension?.force ?? NONE,
);

export const replacedBecause = driveFact(
  "replacedBecause",
  ["fails", "both-fail", "low"],
  "`replacedTension` fails a check; or the advised one also fails another; or it passes but is below the advised tension.",
  ({ parsed }) => parsed.replacedTension?.because ?? NONE,
);
