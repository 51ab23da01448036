import { type Drive, fieldOf } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { toothPitchDiameter } from "../../facts/layout/pulley-size.js";
import { nearlyEqual } from "../../mechanics/numeric.js";
import {
  idlerAdjustments,
  keepingShafts,
  LARGER,
  otherChoices,
  SMALLER,
  scaledTeeth,
  setting,
  withDiameter,
  withTeeth,
} from "../../proposals/adjustments.js";
import { lengthText, type Patch, roundLength } from "../../proposals/patch.js";
import type { Adjustment, RepairContext, Step } from "../../proposals/step.js";
import { table } from "../../tables/tables.js";
import { ALLOYS } from "./alloys.js";
import { thickest, thinnest } from "./facts/remedies.js";

/** Each timing pulley at the diameter that its teeth call for under a belt of this thickness. */
function timingDiameters(drive: Drive, thickness: number): Patch {
  const timed = drive.pulleys.filter(({ stated }) => stated.teeth && stated.diameter);
  return Object.assign(
    {},
    ...timed.map((pulley) => withDiameter(pulley, (orUndefined(toothPitchDiameter(pulley)) ?? thickness) - thickness)),
  );
}

function thicknessAdjustment(drive: Drive, present: number): Adjustment {
  const [least, most] = [orUndefined(thinnest(drive)), orUndefined(thickest(drive))];
  const listed = table<{ thickness: number }>("metal-thicknesses").map(({ thickness }) => thickness);
  const inRange = listed.filter(
    (thickness) => least !== undefined && most !== undefined && thickness >= least && thickness <= most,
  );
  const nearestFirst = (sizes: number[]): number[] =>
    sizes
      .filter((size) => !nearlyEqual(size, present))
      .sort((a, b) => Math.abs(Math.log(a / present)) - Math.abs(Math.log(b / present)));
  const sizes = new Set([...nearestFirst(listed).slice(0, 6), ...inRange]);
  const steps = nearestFirst([...sizes]).map((size) => ({
    patch: { "belt.thickness": lengthText(size, drive.parsed.system), ...timingDiameters(drive, size) },
  }));
  return { name: "belt thickness", steps };
}

/** The loaded pulleys grow in step, which keeps the ratio; idlers shrink with them, but grow only if they would be the smallest. */
function diameterStep(context: RepairContext, factor: number): Step[] {
  const { drive } = context;
  const { driver } = drive;
  const { teeth, diameter } = driver.stated;
  const timedTeeth = teeth && (scaledTeeth(context, factor) ?? withTeeth(driver, Math.ceil(teeth * factor)));
  const growth =
    teeth && timedTeeth
      ? Number(timedTeeth[fieldOf(driver, "teeth")]) / teeth
      : diameter && roundLength(diameter * factor, drive.parsed.system) / diameter;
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

function crownAdjustments(drive: Drive, thickness: number): Adjustment[] {
  return drive.pulleys
    .filter(({ stated }) => stated.crown)
    .flatMap((pulley) => {
      const heights = [1, 0.5]
        .map((share) => share * thickness)
        .filter((height) => height < (pulley.stated.crown?.height ?? 0));
      return [
        {
          name: `a lower crown on "${pulley.stated.id}"`,
          steps: heights.map((height) =>
            setting(fieldOf(pulley, "crown.height"), lengthText(height, drive.parsed.system)),
          ),
        },
        otherChoices(drive, fieldOf(pulley, "crown.shape"), `the crown's shape on "${pulley.stated.id}"`),
      ];
    });
}

export function metalAdjustments(context: RepairContext): Adjustment[] {
  const { drive } = context;
  const { thickness, width, alloy } = drive.design.belt;
  const { system } = drive.parsed;
  const { maxWidth, maxDiameter } = drive.design.requirements ?? {};
  if (!thickness || !width || !alloy) return [];
  return [
    ...crownAdjustments(drive, thickness),
    { name: "timing pulley diameter", steps: [{ patch: timingDiameters(drive, thickness) }] },
    thicknessAdjustment(drive, thickness),
    {
      name: "belt width",
      steps: [...LARGER.map((factor) => roundLength(width * factor, system)), ...(maxWidth ? [maxWidth] : [])]
        .sort((a, b) => a - b)
        .map((size) => setting("belt.width", lengthText(size, system))),
    },
    { name: "larger pulleys", steps: LARGER.flatMap((factor) => diameterStep(context, factor)) },
    { name: "smaller pulleys", steps: maxDiameter ? SMALLER.flatMap((factor) => diameterStep(context, factor)) : [] },
    ...idlerAdjustments(context),
    {
      name: "alloy",
      steps: drive
        .catalogue(ALLOYS)
        .names.filter((name) => name !== alloy)
        .map((name) => setting("belt.alloy", name)),
    },
  ];
}
