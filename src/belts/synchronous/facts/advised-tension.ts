import { registration } from "../../../facts/belt/application.js";
import type { Drive, LoadCase } from "../../../facts/core/drive.js";
import { factsFor } from "../../../facts/core/fact.js";
import { derive, greatest, isKnown, type Maybe, NONE, orUndefined, scaled } from "../../../facts/core/maybe.js";
import { conveyor, hasCarriage } from "../../../facts/layout/carriage.js";
import { longestSpan } from "../../../facts/layout/geometry.js";
import { heldBy } from "../../../facts/layout/springs.js";
import { lastingCases, motorHolds, pullOrIdle, pullPerBelt } from "../../../facts/load/load.js";
import { dropBeyondHalf, settingFor, slackDrop } from "../../../facts/load/spans.js";
import { leastBy, nearlyEqual } from "../../../mechanics/numeric.js";
import { tensionAgainstSag } from "../../../mechanics/span.js";
import { factor } from "../../../tables/tables.js";
import { formulaTension, generalTension, massPerLength, minimumTension } from "./tension-table.js";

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

/** The share of the pull that the slack side of a loop needs at rest. A live spring there keeps it all. */
const loopShare = (drive: Drive): number =>
  drive.threshold(
    "sync/tension-ratchet",
    heldBy(drive) === "idler-spring" && !hasCarriage(drive) ? "onSpring" : "least",
  );

export const tautTension = caseFact(
  "tautTension",
  "force",
  "The tension at rest that keeps every span taut, and at least the share of the pull that `sync/tension-ratchet` asks for. A carriage is taken to be far from the driver.",
  (drive) => greatest([scaled(pullPerBelt(drive), loopShare(drive)), hasCarriage(drive) ? 0 : slackDrop(drive)]),
);

export const shortSpanDrop = caseFact(
  "shortSpanDrop",
  "force",
  "`slackDrop`, where it is more than half the pull. On a belt with a carriage it is left to `sync/axis-tension`.",
  (drive) => (!hasCarriage(drive) && orUndefined(dropBeyondHalf(drive)) ? slackDrop(drive) : NONE),
);

export const formulaSetting = caseFact(
  "formulaSetting",
  "force",
  "The tension at rest that meets Formula 1. With a live spring, the mean of the driver's two spans has to meet it.",
  (drive) => settingFor(drive, formulaTension(drive)),
);

/** The share of the pull that the rules and the makers of axes and conveyors ask for as tension. */
function shareIn(loadCase: LoadCase): number {
  const brief = !loadCase.point.lasting;
  if (motorHolds(loadCase)) return 0;
  if (hasCarriage(loadCase)) return loadCase.threshold(brief ? "sync/axis-peak-tension" : "sync/axis-tension", "least");
  if (conveyor(loadCase)) return loadCase.threshold("sync/tension-ratchet", "least");
  return brief ? 0 : loopShare(loadCase);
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
      loadCase.point.lasting ? tautTension(loadCase) : 0,
      loadCase.kind === "running" ? formulaSetting(loadCase) : 0,
    ]);
  },
);

export const sagTension = driveFact(
  "sagTension",
  "force",
  "The tension that keeps the sag of the longest span within beltcheck's limit, or nothing if the belt's mass is not known.",
  (drive) => {
    const mass = orUndefined(massPerLength(drive));
    return mass ? derive([mass, longestSpan(drive), factor("greatestSag")], tensionAgainstSag) : 0;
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
  "The advised tension: the least that meets the needs of every load case, the section's minimum, registration, and the limit on sag.",
  (drive) => {
    const advised = greatest([loadTension(drive), whereListed(minimumTension(drive)), registrationTension(drive)]);
    // With no load and no minimum there is nothing to go by.
    return advised === 0 ? minimumTension(drive) : greatest([advised, sagTension(drive)]);
  },
);

export const tensionBasis = driveFact(
  "tensionBasis",
  ["load", "minimum", "registration", "sag"],
  "What sets the advised tension.",
  (drive) =>
    derive(
      [recommendedTension(drive), loadTension(drive), registrationTension(drive)],
      (advised, load, registering) => {
        if (nearlyEqual(advised, load)) return "load";
        if (advised === sagTension(drive)) return "sag";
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
  "The share of `tensionCasePull` that is advised as tension, unless Formula 1 or a span that would go loose asks for more.",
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
  "The most of `loadTension`, of Formula 1, and of what keeps the slack span taut at a brief peak in motion.",
  (drive) => {
    const loaded = drive.casesOf(["running"]).filter((each) => pullOrIdle(each) !== 0);
    return greatest([loadTension(drive), ...loaded.map(formulaTension), ...tautIn(movingOrLasting(drive))]);
  },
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
  (drive) =>
    greatest([recommendedTension(drive), ...tautIn([...movingOrLasting(drive), ...drive.cases.filter(motorHolds)])]),
);
