import { factNamed, isFact, readFact } from "../belts/facts.js";
import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { canRunBack } from "../facts/core/operating-point.js";
import { environment } from "../facts/core/stated.js";
import { motorSized } from "../facts/load/motor-torque.js";
import { driverSpeed } from "../facts/load/nameplate.js";
import { staticTension } from "../facts/load/tension.js";
import { didYouMean } from "../input/nearest.js";
import { fieldValue, leavesOf, parsePath, states } from "../input/paths.js";
import { InvalidInput, quote } from "../input/problem.js";
import { designFields, fieldAt } from "../input/schema/fields.js";
import { parseQuantity } from "../input/units/quantity.js";
import { canonicalUnit, type Dimension } from "../input/units/units.js";
import type { Patch } from "../proposals/patch.js";
import { pathsNamed } from "../search/field-paths.js";
import { type Scale, temperatureScale } from "./scale.js";

/** The inputs that can be moved, and what else in the design moves with each. */

export interface Input {
  field: string;
  dimension: Dimension;
  scale: Scale;
  patchAt(value: number): Patch;
}

const LOADS =
  /^(load\.(torque|power|force|mass|peakTorque|peakForce|holdingTorque|drivenTorque|drivenInertia)|(load\.cases|pulleys)\[\d+\]\.(torque|power|force|inertia))$/;
/** At the same torque, a power follows the speed. */
const WITH_SPEED = /^(load\.(speed|beltSpeed|power)|pulleys\[\d+\]\.power)$/;

/** A faster move covers the same distance in less time. */
const MOVE_TIMES = /^load\.move\.(time|accelerationTime)$/;

/** With an exponent, its point cannot be taken to mark thousands. */
const written = (value: number, dimension: Dimension): string | number =>
  dimension === "number" ? value : `${value.toExponential()} ${canonicalUnit(dimension).symbol}`;

const schemaOf = (field: string, { design }: Drive) => fieldAt(designFields(design.belt.type), parsePath(field));

const dimensionOf = (field: string, drive: Drive): Dimension =>
  drive.parsed.writtenAs[field] ?? schemaOf(field, drive)?.dimension ?? "number";

/** A field's value as it is stated, or as a name, a preset or a default gives it. */
function ownValue(field: string, drive: Drive): unknown {
  const { design, input } = drive.parsed;
  const stated = fieldValue(input, field) as string | number | undefined;
  if (stated === undefined) return fieldValue(design, field) ?? (isFact(field) && readFact(factNamed(field), drive));
  return schemaOf(field, drive)?.dimension
    ? parseQuantity(stated, dimensionOf(field, drive), design.units).value
    : stated;
}

/** Multiplies each stated field that matches; nothing if they are all zero. */
function multiplier(pattern: RegExp, drive: Drive, kept: string[] = []): ((factor: number) => Patch) | undefined {
  const figures = leavesOf(drive.parsed.input)
    .filter(([field]) => pattern.test(field) && !kept.includes(field))
    .map(([field]) => ({ field, value: Number(ownValue(field, drive)), dimension: dimensionOf(field, drive) }));
  if (!figures.some(({ value }) => value)) return undefined;
  return (factor) =>
    Object.fromEntries(figures.map(({ field, value, dimension }) => [field, written(value * factor, dimension)]));
}

/** A fitter has set the tension, so it does not follow the advice for another load. */
export function tensionAsSet(drive: Drive): Patch {
  const advised = drive.design.belt.tension === undefined && orUndefined(staticTension(drive));
  return advised ? { "belt.tension": written(advised, "force") } : {};
}

/** The torques that are held against the load. If they grew with it, the motor could never end its range. */
export const motorTorques = (drive: Drive): string[] =>
  ["load.holdingTorque", ...(motorSized(drive) ? ["load.peakTorque"] : [])].filter(
    (field) => (motorSized(drive) || canRunBack(drive.design)) && states(drive.design, field),
  );

type Found = Omit<Input, "field"> | undefined;

function load(drive: Drive): Found {
  const times = multiplier(LOADS, drive, motorTorques(drive));
  return times && { dimension: "number", scale: { own: 1 }, patchAt: times };
}

function speed(drive: Drive): Found {
  const own = orUndefined(driverSpeed(drive));
  if (!own) return undefined;
  const [speeds, times] = [multiplier(WITH_SPEED, drive), multiplier(MOVE_TIMES, drive)];
  const acceleration = times && multiplier(/^load\.acceleration$/, drive);
  const patchAt = (value: number): Patch => ({
    ...speeds?.(value / own),
    ...times?.(own / value),
    ...acceleration?.((value / own) ** 2),
  });
  return { dimension: "rotationalSpeed", scale: { own }, patchAt };
}

function tension(drive: Drive): Found {
  const own = orUndefined(staticTension(drive));
  if (!own) return undefined;
  return { dimension: "force", scale: { own }, patchAt: (value) => ({ "belt.tension": written(value, "force") }) };
}

/** It takes the lowest and the peak temperature along once it passes them. */
function temperature(drive: Drive): Found {
  const own = orUndefined(environment(drive, "temperature"));
  const { minTemperature, peakTemperature } = drive.design.environment ?? {};
  const patchAt = (value: number): Patch => {
    const text = written(value, "temperature");
    return {
      "environment.temperature": text,
      ...(value < Number(minTemperature) && { "environment.minTemperature": text }),
      ...(value > Number(peakTemperature) && { "environment.peakTemperature": text }),
    };
  };
  return own === undefined ? undefined : { dimension: "temperature", scale: temperatureScale(own), patchAt };
}

export const USUAL_INPUTS = {
  load,
  "load.speed": speed,
  "belt.tension": tension,
  "environment.temperature": temperature,
};

function scaleFor(own: number, field: string, drive: Drive): Scale {
  const [schema, dimension] = [schemaOf(field, drive), dimensionOf(field, drive)];
  if (dimension === "temperature") return temperatureScale(own);
  const isWhole = schema?.kind === "integer";
  if (own > 0 && schema?.sign !== "any") return { own, isWhole, least: isWhole ? 1 : 0 };
  const example = schema?.examples[0] as string | number;
  const usual = schema?.dimension ? parseQuantity(example, schema.dimension).value : Number(example);
  return {
    own,
    isWhole,
    stride: Math.max(Math.abs(own), Math.abs(usual)) || 1,
    least: schema?.sign === "any" ? undefined : 0,
  };
}

/** Any quantity or number of the design, by a name such as `pulleys.motor.teeth`. */
export function inputsNamed(name: string, drive: Drive): Input[] {
  const refusal = (reason: string) => InvalidInput.because(`Cannot find the margins of ${quote(name)}: ${reason}`);
  const [fields, stated] = [pathsNamed(name, drive), leavesOf(drive.design).map(([path]) => path)];
  if (!fields.length) throw refusal(`this design has no such field.${didYouMean(name, stated)}`);
  return fields.map((field) => {
    if (!["quantity", "number", "integer"].includes(String(schemaOf(field, drive)?.kind)))
      throw refusal("it is not a quantity.");
    const [own, dimension] = [ownValue(field, drive), dimensionOf(field, drive)];
    if (typeof own !== "number") throw refusal("the design does not state it. State the value to start from.");
    const patchAt = (value: number): Patch => ({ [field]: written(value, dimension) });
    return { field, dimension, scale: scaleFor(own, field, drive), patchAt };
  });
}

/** The field is a load or a speed. */
export const keepsTension = (field: string): boolean => field.startsWith("load") || LOADS.test(field);
