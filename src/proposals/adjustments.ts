import { beltChosen } from "../facts/belt/belt.js";
import { type Drive, fieldOf, type Pulley } from "../facts/core/drive.js";
import { allOf, orUndefined } from "../facts/core/maybe.js";
import { bodyRadius } from "../facts/layout/clearance.js";
import { centerDistance, isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { pathDiameter, speedDiameter } from "../facts/layout/pulley-size.js";
import { fittedCenterDistance, shaftsPlaced } from "../facts/layout/take-up.js";
import { pulleySpeed } from "../facts/load/speed.js";
import { stockListOf } from "../facts/stock/listed.js";
import { parsePath, valueAt } from "../input/paths.js";
import { designFields, fieldAt } from "../input/schema/fields.js";
import { leastBy, sum } from "../mechanics/numeric.js";
import { lengthText, type Patch, roundLength } from "./patch.js";
import type { Adjustment, RepairContext, Step } from "./step.js";

/** Sizes to try, as multiples of the present one. */
export const LARGER = [1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3.2, 4];
export const SMALLER = [0.9, 0.75, 0.6, 0.45];
/** Of the two pulleys' radii together. */
const CLEARANCES = [1.1, 1.5, 2, 3];

export const setting = (field: string, value: unknown): Step => ({ patch: { [field]: value } });

/** Every other value that the schema allows for a field that the design states or defaults. */
export function otherChoices(drive: Drive, field: string, name = field.replace(/.*\./, "")): Adjustment {
  const schema = fieldAt(designFields(drive.design.belt.type), parsePath(field));
  const present = valueAt(drive.design, parsePath(field)) ?? schema?.default;
  const choices = present === undefined ? [] : (schema?.choices ?? []);
  return { name, steps: choices.filter((choice) => choice !== present).map((choice) => setting(field, choice)) };
}

const radiiTogether = (drive: Drive): number => sum(orUndefined(allOf(drive.pulleys.map(bodyRadius))) ?? []);

/** Keeps the shafts where they are, unless pulleys that have grown by `growth` would then collide. */
export function keepingShafts(drive: Drive, growth = 1): NonNullable<Step["refit"]> {
  if (!isTwoPulleyLoop(drive)) return "path";
  const present = drive.design.layout?.centerDistance ?? orUndefined(centerDistance(drive)) ?? 0;
  const needed = radiiTogether(drive) * growth * Math.min(...CLEARANCES);
  return present >= needed ? present : roundLength(needed || 1, drive.parsed.system);
}

/** The pulleys to choose from; where there are none, any count will do. */
export const groovesIn = ({ drive, listedOnly }: RepairContext): number[] =>
  listedOnly ? stockListOf(drive).pulleys : [];

export const nearestCount = (teeth: number, grooves: number[]): number =>
  grooves.length ? leastBy(grooves, (listed) => Math.abs(listed - teeth)) : Math.max(1, Math.round(teeth));

/** The loaded pulleys' teeth, scaled so that every ratio stays within the tolerance; nothing if no whole teeth do. */
export function scaledTeeth(context: RepairContext, factor: number, grooves = groovesIn(context)): Patch | undefined {
  const { drive, ratioTolerance } = context;
  const counts = drive.loaded.map(({ stated }) => stated.teeth ?? Number.NaN);
  const smallest = Math.min(...counts);
  const first = Math.round(smallest * factor);
  const direction = factor < 1 ? -1 : 1;
  for (let teeth = first; teeth > 0 && Math.abs(teeth - first) <= smallest; teeth += direction) {
    if (nearestCount(teeth, grooves) !== teeth) continue;
    const scaled = counts.map((count) => nearestCount((count * teeth) / smallest, grooves));
    const growths = scaled.map((count, index) => count / (counts[index] ?? 0));
    if (Math.max(...growths) / Math.min(...growths) > 1 + ratioTolerance + 1e-9) continue;
    return Object.assign({}, ...drive.loaded.map((pulley, index) => withTeeth(pulley, scaled[index] ?? 0)));
  }
  return undefined;
}

/** A stated diameter goes with the teeth: it keeps its distance from the pitch circle. */
export function withTeeth(pulley: Pulley, teeth: number): Patch {
  const { diameter, pitchDiameter, teeth: present = teeth } = pulley.stated;
  const growth = (orUndefined(pathDiameter(pulley)) ?? 0) * (teeth / present - 1);
  const follow = (field: string, size?: number) =>
    size && growth && { [fieldOf(pulley, field)]: lengthText(size + growth, pulley.drive.parsed.system) };
  return {
    [fieldOf(pulley, "teeth")]: teeth,
    ...follow("diameter", diameter),
    ...follow("pitchDiameter", pitchDiameter),
  };
}

/** A pulley without teeth at another size: each diameter that it states grows by as much as the first. */
export function withDiameter(pulley: Pulley, size: number): Patch {
  const { diameter, pitchDiameter } = pulley.stated;
  const { system, input } = pulley.drive.parsed;
  const growth = size - (diameter ?? pitchDiameter ?? size);
  const written = input.pulleys[pulley.index] ?? {};
  const pitchFields = ["pitchDiameter", "datumDiameter"].filter((name) => name in written);
  return {
    ...((diameter || !pitchDiameter) && { [fieldOf(pulley, "diameter")]: lengthText(size, system) }),
    ...Object.fromEntries(
      pitchFields.map((name) => [fieldOf(pulley, name), lengthText((pitchDiameter ?? 0) + growth, system)]),
    ),
  };
}

export function teethAdjustments(context: RepairContext): Adjustment[] {
  const adjustment = (name: string, factors: number[]): Adjustment => ({
    name,
    steps: factors.flatMap((factor) => {
      const patch = scaledTeeth(context, factor);
      return patch ? { patch, refit: keepingShafts(context.drive, factor) } : [];
    }),
  });
  return [adjustment("larger pulleys", [1.05, ...LARGER]), adjustment("smaller pulleys", SMALLER)];
}

export function idlerAdjustments(context: RepairContext): Adjustment[] {
  const { drive } = context;
  return drive.pulleys
    .filter(({ stated }) => stated.role === "idler")
    .flatMap((pulley) => {
      const { id, teeth, pitchDiameter, diameter = pitchDiameter } = pulley.stated;
      const sized = (factor: number) =>
        teeth
          ? withTeeth(pulley, nearestCount(Math.ceil(teeth * factor), groovesIn(context)))
          : diameter && withDiameter(pulley, roundLength(diameter * factor, drive.parsed.system));
      const sizes = LARGER.map(sized).flatMap((patch) => (patch ? { patch, refit: keepingShafts(drive) } : []));
      const mounts = ["spring-locked", "adjustable"].map((mount) => setting(fieldOf(pulley, "mount"), mount));
      return [
        { name: `a larger idler "${id}"`, steps: sizes },
        { name: `the mounting of "${id}"`, steps: mounts },
      ];
    });
}

export function layoutAdjustments({ drive, centreRange: [least, most] }: RepairContext): Adjustment[] {
  // Just inside each bound, since the nearest whole belt moves the centres a little.
  const centreHints = [0, 0.01, 0.03]
    .flatMap((room) => [least * (1 + room), most * (1 - room)])
    .filter((hint) => hint > 0 && Number.isFinite(hint) && isTwoPulleyLoop(drive));
  const { layout } = drive.design;
  const { system } = drive.parsed;
  const kept = keepingShafts(drive);
  const sizes =
    typeof kept === "number"
      ? [
          ...[1.2, 1.5, 2, 3].map((factor) => kept * factor),
          ...CLEARANCES.map((factor) => radiiTogether(drive) * factor),
        ]
      : [];
  const centres = [
    ...new Set([...centreHints, ...sizes.filter(Boolean).map((size) => roundLength(size, system))]),
  ].sort((a, b) => Math.abs(a - Number(kept)) - Math.abs(b - Number(kept)));
  const fitted = layout?.centerDistance && orUndefined(fittedCenterDistance(drive));
  const travel = layout?.takeUpTravel;
  return [
    {
      name: "belt length",
      steps: beltChosen(drive) && shaftsPlaced(drive) ? [{ patch: {}, refit: layout?.centerDistance ?? "path" }] : [],
    },
    {
      name: "centres to suit the belt",
      steps: fitted ? [setting("layout.centerDistance", lengthText(fitted, system))] : [],
    },
    { name: "centre distance", steps: centres.map((refit) => ({ patch: {}, refit })) },
    {
      name: "take-up",
      steps: layout?.takeUp === "none" || layout?.takeUp === "idler" ? [setting("layout.takeUp", "slot")] : [],
    },
    {
      name: "take-up travel",
      steps: travel
        ? [1.5, 2.5, 5, 12].map((factor) =>
            setting("layout.takeUpTravel", lengthText(roundLength(travel * factor, system), system)),
          )
        : [],
    },
  ];
}

/** By how much a driven pulley has to grow, on the present driver, to turn as required. */
export function growthWanted(pulley: Pulley): number {
  const { driver, design } = pulley.drive;
  const { ratio, drivenSpeed = 0 } = design.requirements ?? {};
  const [size = 0, driverSize = 0] = [pulley, driver].map((each) => orUndefined(speedDiameter(each)));
  return ratio ? (ratio * driverSize) / size : (orUndefined(pulleySpeed(pulley)) ?? 0) / drivenSpeed;
}
