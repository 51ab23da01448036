import { type Contact, type Span, type Turn, tracePath } from "../../mechanics/belt-path.js";
import { cyclic, leastBy, wholePart } from "../../mechanics/numeric.js";
import { faultOf, PATH_FAULTS } from "../../mechanics/path-faults.js";
import { distance, FULL_TURN, toDegrees } from "../../mechanics/plane.js";
import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { allOf, derive, least, type Maybe, NONE } from "../core/maybe.js";
import { own } from "../core/stated.js";
import { fittedPathOf } from "./fitted-path.js";
import { pathOf, placementOf } from "./placement.js";
import { outsideDiameter } from "./pulley-size.js";

const { driveFact, pulleyFact } = factsFor();

export const idsOf = (drive: Drive, indexes: number[]): string =>
  indexes
    .map((index) => `"${cyclic(drive.pulleys, index).stated.id}"`)
    .join(", ")
    .replace(/, ("[^"]*")$/, " and $1");

export const isTwoPulleyLoop = ({ pulleys, design }: Drive): boolean => pulleys.length === 2 && !design.layout?.clamps;

export function contactOf(pulley: Pulley): Maybe<Contact> {
  return derive([fittedPathOf(pulley.drive)], ({ contacts }) => cyclic(contacts, pulley.index));
}

export const pathFault = driveFact(
  "pathFault",
  ["none", ...PATH_FAULTS],
  "Why no real belt can follow the layout.",
  (drive) => derive([placementOf(drive)], ({ fault }) => fault?.kind ?? "none"),
);

export const pathFaultPulleys = driveFact(
  "pathFaultPulleys",
  "text",
  "The pulleys at which the path is impossible.",
  (drive) => derive([placementOf(drive)], ({ fault }) => (fault ? idsOf(drive, fault.wheels) : NONE)),
);

export const otherRotationWorks = driveFact(
  "otherRotationWorks",
  "boolean",
  "The path would be real if the driver turned the other way.",
  (drive) =>
    derive(
      [placementOf(drive)],
      ({ path, fault }) =>
        fault?.kind !== "too-short" &&
        fault?.kind !== "no-triangle" &&
        !faultOf(tracePath({ ...path, turn: -path.turn as Turn })),
    ),
);

export const rotation = driveFact(
  "rotation",
  ["cw", "ccw"],
  "The driver's direction, as stated or as the path needs it.",
  (drive) =>
    derive([placementOf(drive)], ({ path }) => (cyclic(path.contacts, drive.driver.index).turn > 0 ? "ccw" : "cw")),
);

export const beltLength = driveFact(
  "beltLength",
  "length",
  "Length of the path along the belt's neutral line.",
  (drive) => derive([pathOf(drive)], ({ length }) => length),
);

export const centerDistance = driveFact(
  "centerDistance",
  "length",
  "Distance between the shafts of a two-pulley drive.",
  (drive) =>
    isTwoPulleyLoop(drive)
      ? derive([pathOf(drive)], ({ wheels }) => distance(cyclic(wheels, 0), cyclic(wheels, 1)))
      : NONE,
);

export const longestOf = (spans: Span[]): Span => leastBy(spans, ({ length }) => -length);

const spanLengths = (drive: Drive): Maybe<number[]> =>
  derive([fittedPathOf(drive)], ({ spans }) => spans.map(({ length }) => length));

export const longestSpan = driveFact("longestSpan", "length", "The longest free span, with the belt fitted.", (drive) =>
  derive([spanLengths(drive)], (lengths) => Math.max(...lengths)),
);

export const longestSpanEnds = driveFact(
  "longestSpanEnds",
  "text",
  "The pulleys at the ends of the longest span.",
  (drive) => derive([fittedPathOf(drive)], ({ spans }) => idsOf(drive, longestOf(spans).wheels)),
);

export const shortestSpan = driveFact("shortestSpan", "length", "The shortest free span.", (drive) =>
  derive([spanLengths(drive)], (lengths) => Math.min(...lengths)),
);

export const spanLength = driveFact("spanLength", "length", "The free span of a two-pulley drive.", (drive) =>
  isTwoPulleyLoop(drive) ? longestSpan(drive) : NONE,
);

function spanRatio(drive: Drive, spans: Span[]): Maybe<number> {
  const ratios = spans.map(({ length, wheels }) =>
    derive(
      [least(wheels.map((index) => outsideDiameter(cyclic(drive.pulleys, index))))],
      (diameter) => length / diameter,
    ),
  );
  return derive([allOf(ratios)], (known) => Math.max(...known));
}

export const longestSpanRatio = driveFact(
  "longestSpanRatio",
  "number",
  "The most that any span is a multiple of the smaller pulley at its ends.",
  (drive) => derive([fittedPathOf(drive)], ({ spans }) => spanRatio(drive, spans)),
);

export const pulleySpanRatio = pulleyFact(
  "pulley.spanRatio",
  "number",
  "The most that either of this pulley's spans is a multiple of the smaller pulley at its ends.",
  (pulley) => derive([contactOf(pulley)], ({ arriving, leaving }) => spanRatio(pulley.drive, [arriving, leaving])),
);

export const shaftX = pulleyFact(
  "pulley.shaftX",
  "length",
  "Where the shaft stands, once any slot or pivot is solved: to the right.",
  (pulley) => derive([pathOf(pulley.drive)], ({ wheels }) => cyclic(wheels, pulley.index).x),
);

export const shaftY = pulleyFact(
  "pulley.shaftY",
  "length",
  "Where the shaft stands, once any slot or pivot is solved: upwards.",
  (pulley) => derive([pathOf(pulley.drive)], ({ wheels }) => cyclic(wheels, pulley.index).y),
);

export const wrapAngle = pulleyFact("pulley.wrapAngle", "angle", "Arc of contact.", (pulley) =>
  derive([contactOf(pulley)], ({ wrap }) => toDegrees(wrap)),
);

export const teethInMesh = pulleyFact(
  "pulley.teethInMesh",
  "number",
  "Teeth within the arc of contact, with the fraction.",
  (pulley) => derive([own(pulley, "teeth"), contactOf(pulley)], (teeth, { wrap }) => (teeth * wrap) / FULL_TURN),
);

export const wholeTeethInMesh = pulleyFact(
  "pulley.wholeTeethInMesh",
  "number",
  "Whole teeth within the arc of contact.",
  (pulley) => derive([teethInMesh(pulley)], wholePart),
);

export const fewestTeethInMesh = driveFact(
  "fewestTeethInMesh",
  "number",
  "The fewest whole teeth in mesh on any loaded pulley.",
  (drive) => least(drive.loaded.map(wholeTeethInMesh)),
);

export const smallestLoadedWrap = driveFact(
  "smallestLoadedWrap",
  "angle",
  "The smallest wrap on any loaded pulley.",
  (drive) => least(drive.loaded.map(wrapAngle)),
);
