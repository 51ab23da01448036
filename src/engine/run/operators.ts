import type { Unknown } from "../../facts/core/maybe.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import type { Scalar } from "../../spec/schema/fields.js";
import type { Operator } from "../condition.js";

/** An unknown fact as one run of the engine sees it: each comparison with it comes out as `taken`. */
export class Doubt {
  constructor(
    readonly unknown: Unknown,
    readonly taken: boolean,
  ) {}
}

type Side = Scalar | Scalar[] | Doubt;
type Compare = (left: Side, right: Side) => boolean;

const same = (a: Scalar, b: Scalar): boolean =>
  typeof a === "number" && typeof b === "number" ? nearlyEqual(a, b) : a === b;

function doubting<Left, Right>(compare: (left: Left, right: Right) => boolean): Compare {
  return (left, right) => {
    if (left instanceof Doubt) return left.taken;
    return right instanceof Doubt ? right.taken : compare(left as Left, right as Right);
  };
}

/** The engine's own operators are exact, by which 3 in would fail a minimum of 76.2 mm, and they have no "unknown". */
export const OPERATORS: Record<Operator, Compare> = {
  given: (left, wanted) => left instanceof Doubt !== wanted,
  equal: doubting(same),
  notEqual: doubting((a: Scalar, b: Scalar) => !same(a, b)),
  in: doubting((a: Scalar, list: Scalar[]) => list.some((item) => same(a, item))),
  notIn: doubting((a: Scalar, list: Scalar[]) => !list.some((item) => same(a, item))),
  lessThanInclusive: doubting(atMost),
  lessThan: doubting((a: number, b: number) => !atMost(b, a)),
  greaterThanInclusive: doubting((a: number, b: number) => atMost(b, a)),
  greaterThan: doubting((a: number, b: number) => !atMost(a, b)),
};

/** `given` has none: its value is turned instead. */
export const OPPOSITES: Record<Operator, Operator> = {
  given: "given",
  equal: "notEqual",
  notEqual: "equal",
  in: "notIn",
  notIn: "in",
  lessThanInclusive: "greaterThan",
  lessThan: "greaterThanInclusive",
  greaterThanInclusive: "lessThan",
  greaterThan: "lessThanInclusive",
};
