import { AtLeast, type Unknown } from "../../facts/core/maybe.js";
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

export function floorOf(side: unknown): number | undefined {
  if (!(side instanceof Doubt)) return side as number;
  return side.unknown instanceof AtLeast ? side.unknown.floor : undefined;
}

/** A side that is known only to be at least some figure settles an ordering if more could not change the outcome. */
function ordering(holdsAsLeftGrows: boolean, compare: (left: number, right: number) => boolean): Compare {
  return (left, right) => {
    const doubt = left instanceof Doubt ? left : right;
    if (!(doubt instanceof Doubt)) return compare(left as number, right as number);
    const [a, b] = [floorOf(left), floorOf(right)];
    if (a === undefined || b === undefined || (left instanceof Doubt && right instanceof Doubt)) return doubt.taken;
    const settled = (doubt === left) === holdsAsLeftGrows;
    return compare(a, b) === settled ? settled : doubt.taken;
  };
}

/** The engine's own operators are exact, by which 3 in would fail a minimum of 76.2 mm, and they have no "unknown". */
export const OPERATORS: Record<Operator, Compare> = {
  given: (left, wanted) => left instanceof Doubt !== wanted,
  equal: doubting(same),
  notEqual: doubting((a: Scalar, b: Scalar) => !same(a, b)),
  in: doubting((a: Scalar, list: Scalar[]) => list.some((item) => same(a, item))),
  notIn: doubting((a: Scalar, list: Scalar[]) => !list.some((item) => same(a, item))),
  lessThanInclusive: ordering(false, atMost),
  lessThan: ordering(false, (a, b) => !atMost(b, a)),
  greaterThanInclusive: ordering(true, (a, b) => atMost(b, a)),
  greaterThan: ordering(true, (a, b) => !atMost(a, b)),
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
