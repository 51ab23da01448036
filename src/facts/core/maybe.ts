import type { GapId } from "./notes.js";

/** A field that would make a fact known, and why it is wanted if that is not plain. */
export interface Need {
  field: string;
  gap?: GapId;
}

/** A figure that cannot be had, with the fields that would give it. */
export class Unknown {
  constructor(readonly needs: readonly Need[]) {}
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
    found = found
      ? new Unknown([...earlier, ...value.needs.filter((need) => !earlier.some(({ field }) => field === need.field))])
      : value;
  }
  return found;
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

export function greatest(values: readonly Maybe<number>[]): Maybe<number> {
  return unknownAmong(values) ?? Math.max(...(values as number[]));
}

/** True if any is true, even while others are unknown. */
export function some(values: readonly Maybe<boolean>[]): Maybe<boolean> {
  return values.includes(true) || (unknownAmong(values) ?? false);
}

/** False if any is false, even while others are unknown. */
export function every(values: readonly Maybe<boolean>[]): Maybe<boolean> {
  return !values.includes(false) && (unknownAmong(values) ?? true);
}
