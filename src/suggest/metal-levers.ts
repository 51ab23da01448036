import { type Drive, fieldOf } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { toothPitchDiameter } from "../facts/layout/pulley-size.js";
import { thickest, thinnest } from "../facts/metal/remedies.js";
import { nearlyEqual } from "../mechanics/numeric.js";
import { table } from "../tables/tables.js";
import { type Lever, lengthText, type Move, roundLength, type Situation } from "./candidate.js";
import {
  idlerLevers,
  keepingShafts,
  LARGER,
  otherChoices,
  SMALLER,
  scaledTeeth,
  setting,
  withDiameter,
  withTeeth,
} from "./common-levers.js";

/** Each timing pulley at the diameter that its teeth call for under a belt of this thickness. */
function timingDiameters(drive: Drive, thickness: number): Move["patch"] {
  const timed = drive.pulleys.filter(({ stated }) => stated.teeth && stated.diameter);
  return Object.assign(
    {},
    ...timed.map((pulley) => withDiameter(pulley, (orUndefined(toothPitchDiameter(pulley)) ?? thickness) - thickness)),
  );
}

function thicknessLever(drive: Drive, present: number): Lever {
  const [least, most] = [orUndefined(thinnest(drive)), orUndefined(thickest(drive))];
  const listed = table("metal-thicknesses").map(({ thickness }) => thickness);
  const inRange = listed.filter(
    (thickness) => least !== undefined && most !== undefined && thickness >= least && thickness <= most,
  );
  const nearestFirst = (sizes: number[]): number[] =>
    sizes
      .filter((size) => !nearlyEqual(size, present))
      .sort((a, b) => Math.abs(Math.log(a / present)) - Math.abs(Math.log(b / present)));
  const sizes = new Set([...nearestFirst(listed).slice(0, 6), ...inRange]);
  const moves = nearestFirst([...sizes]).map((size) => ({
    patch: { "belt.thickness": lengthText(size, drive.spec.system), ...timingDiameters(drive, size) },
  }));
  return { name: "belt thickness", moves };
}

/** The loaded pulleys grow in step, which keeps the ratio; idlers shrink with them, but grow only if they would be the smallest. */
function diameterMove(situation: Situation, factor: number): Move[] {
  const { drive } = situation;
  const { driver } = drive;
  const { teeth, diameter } = driver.stated;
  const timedTeeth = teeth && (scaledTeeth(situation, factor) ?? withTeeth(driver, Math.ceil(teeth * factor)));
  const growth =
    teeth && timedTeeth
      ? Number(timedTeeth[fieldOf(driver, "teeth")]) / teeth
      : diameter && roundLength(diameter * factor, drive.spec.system) / diameter;
  if (!growth) return [];
  const smallest = growth * Math.min(...drive.loaded.map(({ stated }) => stated.diameter ?? Number.POSITIVE_INFINITY));
  const flat = drive.pulleys.flatMap((pulley) => {
    const { teeth, diameter, role } = pulley.stated;
    return teeth || !diameter || (role === "idler" && diameter >= smallest && growth > 1)
      ? []
      : withDiameter(
          pulley,
          role === "idler" && growth > 1 ? Math.min(smallest, diameter * growth) : diameter * growth,
        );
  });
  return [{ patch: Object.assign({}, timedTeeth, ...flat), refit: keepingShafts(drive, growth) }];
}

function crownLevers(drive: Drive, thickness: number): Lever[] {
  return drive.pulleys
    .filter(({ stated }) => stated.crown)
    .flatMap((pulley) => {
      const heights = [1, 0.5]
        .map((share) => share * thickness)
        .filter((height) => height < (pulley.stated.crown?.height ?? 0));
      return [
        {
          name: `a lower crown on "${pulley.stated.id}"`,
          moves: heights.map((height) =>
            setting(fieldOf(pulley, "crown.height"), lengthText(height, drive.spec.system)),
          ),
        },
        otherChoices(drive, fieldOf(pulley, "crown.shape"), `the crown's shape on "${pulley.stated.id}"`),
      ];
    });
}

export function metalLevers(situation: Situation): Lever[] {
  const { drive } = situation;
  const { thickness, width, alloy } = drive.design.belt;
  const { system } = drive.spec;
  const { maxWidth, maxDiameter } = drive.design.requirements ?? {};
  if (!thickness || !width || !alloy) return [];
  return [
    ...crownLevers(drive, thickness),
    { name: "timing pulley diameter", moves: [{ patch: timingDiameters(drive, thickness) }] },
    thicknessLever(drive, thickness),
    {
      name: "belt width",
      moves: [...LARGER.map((factor) => roundLength(width * factor, system)), ...(maxWidth ? [maxWidth] : [])]
        .sort((a, b) => a - b)
        .map((size) => setting("belt.width", lengthText(size, system))),
    },
    { name: "larger pulleys", moves: LARGER.flatMap((factor) => diameterMove(situation, factor)) },
    { name: "smaller pulleys", moves: maxDiameter ? SMALLER.flatMap((factor) => diameterMove(situation, factor)) : [] },
    ...idlerLevers(situation),
    {
      name: "alloy",
      moves: drive.catalogue.alloys.names.filter((name) => name !== alloy).map((name) => setting("belt.alloy", name)),
    },
  ];
}
