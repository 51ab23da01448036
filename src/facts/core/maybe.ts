import { sum } from "../../mechanics/numeric.js";
import type { GapId } from "./notes.js";

/** A field that would make a fact known, and why it is wanted if that is not plain. */
export interface Need {
  field: string;
  gap?: GapId;
  /** In a machine, the id of the drive whose design lacks it. */
  drive?: string;
}

export const nameOfNeed = ({ field, drive }: Need, name = field): string => (drive ? `${name} in "${drive}"` : name);

/** A figure that cannot be had, with the fields that would give it. */
export class Unknown {
  constructor(readonly needs: readonly Need[]) {}
}

/** An unknown figure whose known part is `floor`, which may be enough to break a limit. */
export class AtLeast extends Unknown {
  constructor(
    needs: readonly Need[],
    readonly floor: number,
  ) {
    super(needs);
  }
}

export type Maybe<Value> = Value | Unknown;

/** A figure that this design does not have, whatever is added to it. */
export const NONE = new Unknown([]);

export function needs(field: string, gap?: GapId): Unknown {
  return new Unknown([{ field, gap }]);
}

export function isKnown<Value>(value: Maybe<Value>): value is Value {
  return !(value instanceof Unknown);
}

export function orUndefined<Value>(value: Maybe<Value>): Value | undefined {
  return isKnown(value) ? value : undefined;
}

function unknownAmong(values: readonly unknown[]): Unknown | undefined {
  let found: Unknown | undefined;
  for (const value of values) {
    if (!(value instanceof Unknown)) continue;
    const earlier = found?.needs ?? [];
    const isNew = (need: Need): boolean =>
      !earlier.some(({ field, drive }) => field === need.field && drive === need.drive);
    found = found ? new Unknown([...earlier, ...value.needs.filter(isNew)]) : value;
  }
  // A floor under an input is none under what is derived from it.
  return found instanceof AtLeast ? new Unknown(found.needs) : found;
}

type AllKnown<Inputs> = { [Index in keyof Inputs]: Exclude<Inputs[Index], Unknown> };

/** Computes from inputs that are all known; otherwise the result needs whatever any of them needs. */
export function derive<const Inputs extends readonly unknown[], Value>(
  inputs: Inputs,
  compute: (...values: AllKnown<Inputs>) => Maybe<Value>,
): Maybe<Value> {
  return unknownAmong(inputs) ?? compute(...(inputs as AllKnown<Inputs>));
}

export function allOf<Value>(values: readonly Maybe<Value>[]): Maybe<Value[]> {
  return unknownAmong(values) ?? (values as Value[]);
}

export function least(values: readonly Maybe<number>[]): Maybe<number> {
  return unknownAmong(values) ?? Math.min(...(values as number[]));
}

function floorOf(value: Maybe<number>): number | undefined {
  return value instanceof AtLeast ? value.floor : orUndefined(value);
}

/** Combines figures in a way that none of them lowers, so that the known ones give a floor. */
function mounting(values: readonly Maybe<number>[], combine: (known: number[]) => number): Maybe<number> {
  const unknown = unknownAmong(values);
  if (!unknown) return combine(values as number[]);
  const floors = values.flatMap((value) => floorOf(value) ?? []).filter(Number.isFinite);
  return floors.length ? new AtLeast(unknown.needs, combine(floors)) : unknown;
}

export function greatest(values: readonly Maybe<number>[]): Maybe<number> {
  return mounting(values, (known) => Math.max(...known));
}

/** The sum of parts of which none is negative. */
export function total(parts: readonly Maybe<number>[]): Maybe<number> {
  return mounting(parts, sum);
}

/** A figure, or its floor, times a positive factor. */
export function scaled(value: Maybe<number>, factor: number): Maybe<number> {
  if (value instanceof AtLeast) return new AtLeast(value.needs, value.floor * factor);
  return isKnown(value) ? value * factor : value;
}

/** `value` if it is known; otherwise it is at least each of `floors`. */
export function withFloors(value: Maybe<number>, ...floors: Maybe<number>[]): Maybe<number> {
  if (isKnown(value)) return value;
  const floor = floorOf(greatest([value, ...floors]));
  return floor === undefined ? value : new AtLeast(value.needs, floor);
}

/** True if any is true, even while others are unknown. */
export function some(values: readonly Maybe<boolean>[]): Maybe<boolean> {
  return values.includes(true) || (unknownAmong(values) ?? false);
}

/** False if any is false, even while others are unknown. */
export function every(values: readonly Maybe<boolean>[]): Maybe<boolean> {
  return !values.includes(false) && (unknownAmong(values) ?? true);
}
