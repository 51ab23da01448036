import { beltChosen, pitch } from "../facts/belt/belt.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { speedDiameter } from "../facts/layout/pulley-size.js";
import { speedError } from "../facts/requirements/speed.js";
import { speedTolerance } from "../facts/requirements/wanted.js";
import { isSoldByLength, stockListOf } from "../facts/stock/listed.js";
import { atMost, neighbours } from "../mechanics/numeric.js";
import {
  groovesIn,
  growthWanted,
  keepingShafts,
  nearestCount,
  scaledTeeth,
  withDiameter,
  withTeeth,
} from "../proposals/adjustments.js";
import type { Patch } from "../proposals/patch.js";
import type { Adjustment, RepairContext, Step } from "../proposals/step.js";

/** Adjustments for a design that misses its own requirements. */

/** Sizes of driver to try a new ratio on, as multiples of the present one. */
const DRIVER_SIZES = [1, 1.05, 0.95, 1.1, 0.9, 1.2, 0.8, 1.35, 1.5];

/** The pulley that comes nearest to growing by this much on the belt's neutral line, and by how much it does. */
function grown(pulley: Pulley, factor: number, grooves: number[]): { patch: Patch; growth: number } {
  const { teeth, diameter } = pulley.stated;
  if (factor === 1) return { patch: {}, growth: 1 };
  if (teeth) {
    const count = nearestCount(teeth * factor, grooves);
    return { patch: withTeeth(pulley, count), growth: count / teeth };
  }
  const path = orUndefined(speedDiameter(pulley)) ?? 0;
  const patch = withDiameter(pulley, (diameter ?? path) + path * (factor - 1));
  return { patch, growth: factor };
}

function ratioSteps(context: RepairContext): Step[] {
  const { drive } = context;
  const driven = drive.driven;
  const wrong = driven.find((pulley) => !atMost(orUndefined(speedError(pulley)) ?? 0, speedTolerance(drive)));
  // Listed pulleys without teeth are gone through by their family's own adjustments.
  if (!wrong || (isSoldByLength(drive) && stockListOf(drive).source)) return [];
  const grooves = groovesIn(context);
  const [present = 1, ...others] = DRIVER_SIZES;
  return [present, 1 / growthWanted(wrong), ...others].map((factor) => {
    const driver = grown(drive.driver, factor, grooves);
    const all = [driver, ...driven.map((pulley) => grown(pulley, driver.growth * growthWanted(pulley), grooves))];
    return {
      patch: Object.assign({}, ...all.map(({ patch }) => patch)),
      refit: keepingShafts(drive, Math.max(...all.map(({ growth }) => growth))),
    };
  });
}

function listedPulleySteps(context: RepairContext): Step[] {
  const { drive } = context;
  const grooves = stockListOf(drive).pulleys;
  const unlisted = drive.pulleys.filter(({ stated: { teeth } }) => teeth && !grooves.includes(teeth));
  if (!grooves.length || !unlisted.length) return [];
  const nearest = unlisted.map((pulley) => withTeeth(pulley, nearestCount(pulley.stated.teeth ?? 0, grooves)));
  return [{}, ...[1, 0.99].map((factor) => scaledTeeth(context, factor, grooves))].flatMap((loaded) =>
    loaded ? { patch: Object.assign({}, ...nearest, loaded), refit: keepingShafts(drive) } : [],
  );
}

/** The listed belts next to an unlisted one: on the shafts as they stand, or with the shafts moved to suit. */
function listedBeltSteps(drive: Drive): Step[] {
  const { teeth } = drive.design.belt;
  const listed = stockListOf(drive).lengths.map((length) => Math.round(length / Number(pitch(drive))));
  if (!beltChosen(drive) || !teeth || !listed.length || listed.includes(teeth)) return [];
  const inPlace = neighbours(listed, teeth)
    .sort((a, b) => Math.abs(a - teeth) - Math.abs(b - teeth))
    .map((count) => ({ patch: { "belt.teeth": count, "belt.length": null } }));
  return [...inPlace, { patch: {}, refit: keepingShafts(drive) }];
}

export function requirementAdjustments(context: RepairContext): Adjustment[] {
  const stock = context.drive.design.requirements?.stock;
  return [
    { name: "speed ratio", steps: ratioSteps(context) },
    { name: "listed pulleys", steps: stock ? listedPulleySteps(context) : [] },
    { name: "a listed belt", steps: stock ? listedBeltSteps(context.drive) : [] },
  ];
}
