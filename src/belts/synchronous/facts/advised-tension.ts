import { registration } from "../../../facts/belt/application.js";
import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, isKnown, type Maybe, NONE, scaled } from "../../../facts/core/maybe.js";
import { conveyor, hasCarriage } from "../../../facts/layout/carriage.js";
import { lastingCases, motorHolds, pullOrIdle, pullPerBelt } from "../../../facts/load/load.js";
import { leastBy, nearlyEqual } from "../../../mechanics/numeric.js";
import { formulaTension, generalTension, minimumTension } from "./tension-table.js";

/** The one tension that is advised, and the figures from which the upper limits are measured. All are for one belt. */

const { driveFact, caseFact } = factsFor("synchronous");

/** A figure that no table has asks for nothing. One that is unknown for another reason stays unknown. */
const whereListed = (figure: Maybe<number>): Maybe<number> =>
  !isKnown(figure) && figure.needs.every(({ gap }) => gap === "noFigure") ? 0 : figure;

/** The lasting cases, with a cyclic peak that is still to be given, and then the brief peaks in motion. */
const movingOrLasting = (drive: Drive): LoadCase[] => [
  ...lastingCases(drive),
  ...drive.cases.filter(({ point }) => !point.lasting && !point.reversed && point.kind === "peak"),
];

export const tautTension = caseFact(
  "tautTension",
  "force",
  "The tension at rest that just keeps the slack span of a loop taut: half the pull on one belt.",
  (drive) => scaled(pullPerBelt(drive), 1 / 2),
);

/** The share of the pull that the rules ask for as tension. */
function shareIn(loadCase: LoadCase): number {
  const brief = !loadCase.point.lasting;
  if (motorHolds(loadCase)) return 0;
  if (hasCarriage(loadCase)) return loadCase.threshold(brief ? "sync/axis-peak-tension" : "sync/axis-tension", "least");
  return brief && !conveyor(loadCase) ? 0 : loadCase.threshold("sync/tension-ratchet", "least");
}

export const caseTension = caseFact(
  "caseTension",
  "force",
  "The tension that this case calls for: enough to keep the slack side taut, and in a running case Formula 1's too.",
  (loadCase) => {
    if (pullOrIdle(loadCase) === 0) return 0;
    const share = shareIn(loadCase);
    return greatest([
      share && scaled(pullPerBelt(loadCase), share),
      loadCase.kind === "running" ? formulaTension(loadCase) : 0,
    ]);
  },
);

export const loadTension = driveFact("loadTension", "force", "The most that any load case calls for.", (drive) =>
  greatest(movingOrLasting(drive).map(caseTension)),
);

function registrationTension(drive: Drive): Maybe<number> {
  if (registration(drive) !== true) return 0;
  return scaled(whereListed(generalTension(drive)), drive.threshold("sync/registration-tension", "least"));
}

export const recommendedTension = driveFact(
  "recommendedTension",
  "force",
  "The advised tension: the least that meets the needs of every load case, the section's minimum, and registration.",
  (drive) => {
    const advised = greatest([loadTension(drive), whereListed(minimumTension(drive)), registrationTension(drive)]);
    // With no load and no minimum there is nothing to go by.
    return advised === 0 ? minimumTension(drive) : advised;
  },
);

export const tensionBasis = driveFact(
  "tensionBasis",
  ["load", "minimum", "registration"],
  "What sets the advised tension.",
  (drive) =>
    derive(
      [recommendedTension(drive), loadTension(drive), registrationTension(drive)],
      (advised, load, registering) => {
        if (nearlyEqual(advised, load)) return "load";
        return nearlyEqual(advised, registering) ? "registration" : "minimum";
      },
    ),
);

const governingCase = (drive: Drive): Maybe<LoadCase> =>
  tensionBasis(drive) === "load" ? leastBy(movingOrLasting(drive), (each) => -Number(caseTension(each))) : NONE;

export const tensionCase = driveFact(
  "tensionCase",
  "text",
  "The name of the load case that sets the advised tension, if one does.",
  (drive) => derive([governingCase(drive)], ({ name }) => name),
);

export const tensionCasePull = driveFact(
  "tensionCasePull",
  "force",
  "The pull on one belt in `tensionCase`.",
  (drive) => derive([governingCase(drive)], pullPerBelt),
);

export const tensionCaseShare = driveFact(
  "tensionCaseShare",
  "number",
  "The share of `tensionCasePull` that is advised as tension, unless Formula 1 asks for more.",
  (drive) =>
    derive([governingCase(drive), tensionCasePull(drive), loadTension(drive)], (loadCase, pull, tension) =>
      nearlyEqual(shareIn(loadCase) * pull, tension) ? shareIn(loadCase) : NONE,
    ),
);

const tautIn = (cases: LoadCase[]): Maybe<number>[] =>
  cases.map((each) => (pullOrIdle(each) === 0 ? 0 : tautTension(each)));

export const referenceTension = driveFact(
  "referenceTension",
  "force",
  "`loadTension`, or what keeps the slack span taut at a brief peak in motion if that is more.",
  (drive) => greatest([loadTension(drive), ...tautIn(movingOrLasting(drive))]),
);

export const holdingTension = driveFact(
  "holdingTension",
  "force",
  "`tautTension` at the motor's holding torque, if the design states one.",
  ({ cases }) => tautIn(cases.filter(motorHolds))[0] ?? NONE,
);

export const tensionForPeaks = driveFact(
  "tensionForPeaks",
  "force",
  "The advised tension, or more where a peak would let the slack span go loose. No fix lowers a tension below it.",
  (drive) => greatest([recommendedTension(drive), referenceTension(drive), ...tautIn(drive.cases.filter(motorHolds))]),
);
