import type { Drive } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { centerDistance, isTwoPulleyLoop } from "../facts/layout/geometry.js";
import { outsideDiameter, pathDiameter, speedDiameter } from "../facts/layout/pulley-size.js";
import { requiresSpeed, speedTolerance } from "../facts/requirements/wanted.js";
import { PULLEY_SIZE } from "../input/placeholders.js";
import { InvalidInput, orUnreadable, quote, Unreadable } from "../input/problem.js";
import { parseQuantity } from "../input/units/quantity.js";
import type { Dimension } from "../input/units/units.js";
import { atMost } from "../mechanics/numeric.js";
import { pathsNamed } from "../search/field-paths.js";
import type { FieldChange, Obstacle, RepairLimits } from "../search/types.js";

const DEFAULT_RATIO_TOLERANCE = "2 %";
/** The changes that a machine's frame is taken to allow, as shares. They are our own figures, and only order the repairs. */
const SAME_FRAME = { centres: 0.25, largestPulley: 0.75, width: 2 };

/** A locked centre distance that is solved from the belt may move by this much, in mm. */
const SAME_CENTRES = 0.01;

/** Fields that say one thing, so that a lock on any of them holds them all. */
const BELT_LENGTH = ["teeth", "length"];

const SIZES = {
  CenterDistance: (drive: Drive) => [centerDistance(drive)],
  Diameter: (drive: Drive) => drive.pulleys.map(outsideDiameter),
  Width: (drive: Drive) => [drive.design.belt.width],
};

const BOUND_NAMES = (["min", "max"] as const).flatMap((end) =>
  (Object.keys(SIZES) as (keyof typeof SIZES)[]).map((size) => ({ end, size, name: `${end}${size}` as const })),
);

function parseOption(name: string, written: string, dimension: Dimension): number {
  const quantity = orUnreadable(() =>
    parseQuantity(written, dimension, dimension === "percent" ? "metric" : undefined),
  );
  if (quantity instanceof Unreadable) throw InvalidInput.because(`${name}: ${quantity.message}`);
  if (quantity.value < 0) throw InvalidInput.because(`${name}: It cannot be negative.`);
  return quantity.value;
}

function lockedPaths(lock: string, drive: Drive): string[] {
  const paths = pathsNamed(lock, drive);
  if (!paths.length) {
    throw InvalidInput.because(
      `Cannot lock ${quote(lock)}: this design has no such field. Write it like belt.width or pulleys.${drive.pulleys[0]?.stated.id}.teeth.`,
    );
  }
  return paths.flatMap((each) => {
    const [, part = "", name = ""] = /^(.*\.)(\w+)$/.exec(each) ?? [];
    const names = part === "belt." ? BELT_LENGTH : PULLEY_SIZE;
    return names.includes(name) ? names.map((other) => `${part}${other}`) : each;
  });
}

const speedRatios = (drive: Drive): number[] => {
  const size = (pulley: Drive["driver"]): number => orUndefined(speedDiameter(pulley)) ?? 1;
  return drive.loaded.map((pulley) => size(pulley) / size(drive.driver));
};

/** What the user allows a repair to do. */
export class Constraints {
  readonly ratioTolerance: number;
  readonly centreRange: [number, number];
  /** The design requires a speed, so the engine holds a repair to that, not to the present ratio. */
  private readonly ratioIsRequired: boolean;
  private readonly locks: { name: string; paths: string[] }[];
  private readonly bounds;

  constructor(
    private readonly original: Drive,
    limits: RepairLimits,
  ) {
    const { requirements = {} } = original.design;
    this.ratioIsRequired = requiresSpeed(original) && limits.ratioTolerance === undefined;
    const percent = this.ratioIsRequired
      ? speedTolerance(original)
      : parseOption("ratioTolerance", limits.ratioTolerance ?? DEFAULT_RATIO_TOLERANCE, "percent");
    this.ratioTolerance = percent / 100;
    this.locks = (limits.lock ?? []).map((name) => ({ name, paths: lockedPaths(name, original) }));
    this.bounds = BOUND_NAMES.flatMap((bound) => {
      const written = limits[bound.name];
      return written === undefined ? [] : { ...bound, written, value: parseOption(bound.name, written, "length") };
    });
    const onCentres = this.bounds.filter(({ size }) => size === "CenterDistance");
    if (onCentres.length && !isTwoPulleyLoop(original))
      throw InvalidInput.because(
        "Only a two-pulley drive has a centre distance to bound. With more, no shaft is moved.",
      );
    const ends = (end: "min" | "max"): number[] => [
      ...onCentres.filter((bound) => bound.end === end).map(({ value }) => value),
      ...[requirements[`${end}CenterDistance`] ?? []].flat(),
    ];
    this.centreRange = [Math.max(0, ...ends("min")), Math.min(...ends("max"))];
  }

  private centresWith(candidate: Drive): [was: number, is: number] {
    const centres = (drive: Drive): number => orUndefined(centerDistance(drive)) ?? 0;
    return [centres(this.original), centres(candidate)];
  }

  needsAnotherFrame(candidate: Drive): boolean {
    const [was, is] = this.centresWith(candidate);
    const largestIn = ({ pulleys }: Drive): number =>
      Math.max(...pulleys.map((pulley) => orUndefined(pathDiameter(pulley)) ?? 0));
    const widthIn = ({ design }: Drive): number => design.belt.width ?? 0;
    return (
      !atMost(widthIn(candidate), (1 + SAME_FRAME.width) * widthIn(this.original)) ||
      !atMost(Math.abs(is - was), SAME_FRAME.centres * was) ||
      !atMost(largestIn(candidate), (1 + SAME_FRAME.largestPulley) * largestIn(this.original))
    );
  }

  /** The lock that a candidate breaks, if any. */
  brokenLock(changes: FieldChange[], candidate: Drive): string | undefined {
    const [was, is] = this.centresWith(candidate);
    const moved = was && Math.abs(was - is) > SAME_CENTRES ? ["layout.centerDistance"] : [];
    const changed = [...changes.map(({ path }) => path), ...moved];
    return this.locks.find(({ paths }) =>
      paths.some((locked) =>
        changed.some((path) => path === locked || path.startsWith(`${locked}.`) || path.startsWith(`${locked}[`)),
      ),
    )?.name;
  }

  /** Against the original, so that several small steps cannot add up to more than the tolerance. */
  keepsRatio(candidate: Drive): boolean {
    if (this.ratioIsRequired) return true;
    const original = speedRatios(this.original);
    return speedRatios(candidate).every((ratio, index) =>
      atMost(Math.abs(ratio / (original[index] ?? ratio) - 1), this.ratioTolerance),
    );
  }

  brokenBounds(candidate: Drive): Obstacle[] {
    const broken = this.bounds.filter(({ end, size, value }) =>
      SIZES[size](candidate).some(
        (actual) => typeof actual === "number" && !(end === "min" ? atMost(value, actual) : atMost(actual, value)),
      ),
    );
    return broken.map(({ name, written }) => ({ kind: "bound", name, message: written }));
  }
}
