import { endless } from "../../../facts/belt/belt.js";
import { type Drive, type Pulley, pulleyIn } from "../../../facts/core/drive.js";
import { factsFor, sharedMemo } from "../../../facts/core/fact.js";
import { allOf, derive, greatest, type Maybe, NONE, orUndefined } from "../../../facts/core/maybe.js";
import { layout } from "../../../facts/core/stated.js";
import { contactOf } from "../../../facts/layout/geometry.js";
import { fittedLength } from "../../../facts/layout/path-parts.js";
import { liveSpring } from "../../../facts/layout/springs.js";
import { lengthInUse, lengthTolerance, takeUp } from "../../../facts/layout/take-up.js";
import { caseShaftLoad, highestShaftLoad } from "../../../facts/load/shaft-load.js";
import { staticTension } from "../../../facts/load/tension.js";
import { cyclic, sum } from "../../../mechanics/numeric.js";
import { notedStiffness } from "./spring-rate.js";

/** On fixed centres, the tolerances decide how far the belt is stretched. The shafts and the frame are taken as rigid. */

const { driveFact, directedFact, pulleyFact } = factsFor("synchronous");

export const setByTolerances = driveFact(
  "setByTolerances",
  "boolean",
  "The belt is a loop on fixed centres, with no live spring.",
  (drive) => orUndefined(takeUp(drive)) === "none" && endless(drive) === true && !liveSpring(drive),
);

export const pathTolerance = driveFact(
  "pathTolerance",
  "length",
  "How much `layout.centerTolerance` can change the path: each shaft but one is off by that much, in its worst direction.",
  (drive) =>
    derive([layout(drive, "centerTolerance"), allOf(drive.pulleys.map(contactOf))], (tolerance, contacts) => {
      const gains = contacts.map(({ wrap }) => 2 * Math.sin(wrap / 2));
      return tolerance * (sum(gains) - Math.min(...gains));
    }),
);

/** A belt is measured under tension, so at its nominal length it has its tension at rest, and the tolerances add to that. */
function tensionAtEnd(drive: Drive, end: 1 | -1): Maybe<number> {
  if (!setByTolerances(drive)) return NONE;
  if (drive.design.belt.lengthTolerance === undefined) drive.imply("belt.lengthTolerance", "fromTables");
  const strain = derive(
    [fittedLength(drive), pathTolerance(drive), lengthInUse(drive), lengthTolerance(drive)],
    (path, onPath, length, onLength) => (path - length + end * (onPath + onLength)) / length,
  );
  return derive([strain, staticTension(drive)], (stretch, nominal) =>
    derive([notedStiffness(drive)], (rate) => Math.max(0, nominal + rate * stretch)),
  );
}

export const tightestTension = driveFact(
  "tightestTension",
  "force",
  "On fixed centres: the tension at rest of the shortest belt on the longest centres.",
  (drive) => tensionAtEnd(drive, 1),
);

export const loosestTension = driveFact(
  "loosestTension",
  "force",
  "On fixed centres: the tension at rest of the longest belt on the shortest centres.",
  (drive) => tensionAtEnd(drive, -1),
);

const tightestDrive = sharedMemo((drive: Drive) =>
  derive([tightestTension(drive)], (tension) => drive.changed({ "belt.tension": tension })),
);

/** The same pulley in the same load case, with the shortest belt on the longest centres. */
const atTightest = (pulley: Pulley): Maybe<Pulley> =>
  derive([tightestDrive(pulley.drive)], ({ cases }) =>
    pulleyIn(cyclic(cases, Math.max(0, pulley.drive.cases.indexOf(pulley.drive))), pulley),
  );

export const tightestCaseShaftLoad = directedFact(
  "pulley.tightestCaseShaftLoad",
  "force",
  "`pulley.caseShaftLoad` at `tightestTension`.",
  (pulley) => derive([atTightest(pulley)], caseShaftLoad),
);

export const tightestShaftLoad = pulleyFact(
  "pulley.tightestShaftLoad",
  "force",
  "`pulley.highestShaftLoad` at `tightestTension`.",
  (pulley) => derive([atTightest(pulley)], highestShaftLoad),
);

export const loosestShaftLoad = pulleyFact(
  "pulley.loosestShaftLoad",
  "force",
  "The belt's pull on the shaft at rest, at `loosestTension`.",
  (pulley) =>
    derive([loosestTension(pulley.drive), contactOf(pulley)], (tension, { wrap }) => 2 * tension * Math.sin(wrap / 2)),
);

export const largestTightestLoad = driveFact(
  "largestTightestLoad",
  "force",
  "The highest `pulley.tightestShaftLoad`.",
  ({ pulleys }) => greatest(pulleys.map(tightestShaftLoad)),
);

export const largestLoosestLoad = driveFact(
  "largestLoosestLoad",
  "force",
  "The highest `pulley.loosestShaftLoad`.",
  ({ pulleys }) => greatest(pulleys.map(loosestShaftLoad)),
);
