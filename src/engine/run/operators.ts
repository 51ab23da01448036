import { AtLeast, type Unknown } from "../../facts/core/maybe.js";
import type { Scalar } from "../../input/schema/fields.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import type { Operator } from "../condition.js";

/** An unknown fact as one run of the engine sees it: each comparison with it comes out as `taken`. */
export class UnknownOperand {
  constructor(
    readonly unknown: Unknown,
    readonly taken: boolean,
  ) {}
}

type Side = Scalar | Scalar[] | UnknownOperand;
type Compare = (left: Side, right: Side) => boolean;

const same = (a: Scalar, b: Scalar): boolean =>
  typeof a === "number" && typeof b === "number" ? nearlyEqual(a, b) : a === b;

function unlessUnknown<Left, Right>(compare: (left: Left, right: Right) => boolean): Compare {
  return (left, right) => {
    if (left instanceof UnknownOperand) return left.taken;
    return right instanceof UnknownOperand ? right.taken : compare(left as Left, right as Right);
  };
}

export function floorOf(side: unknown): number | undefined {
  if (!(side instanceof UnknownOperand)) return side as number;
  return side.unknown instanceof AtLeast ? side.unknown.floor : undefined;
}

/** A side that is known only to be at least some figure settles an ordering if more could not change the outcome. */
function ordering(holdsAsLeftGrows: boolean, compare: (left: number, right: number) => boolean): Compare {
  return (left, right) => {
    const unknown = left instanceof UnknownOperand ? left : right;
    if (!(unknown instanceof UnknownOperand)) return compare(left as number, right as number);
    const [a, b] = [floorOf(left), floorOf(right)];
    if (a === undefined || b === undefined || (left instanceof UnknownOperand && right instanceof UnknownOperand))
      return unknown.taken;
    const settled = (unknown === left) === holdsAsLeftGrows;
    return compare(a, b) === settled ? settled : unknown.taken;
  };
}

/** The engine's own operators are exact, by which 3 in would fail a minimum of 76.2 mm, and they have no "unknown". */
export const OPERATORS: Record<Operator, Compare> = {
  given: (left, wanted) => left instanceof UnknownOperand !== wanted,
  equal: unlessUnknown(same),
  notEqual: unlessUnknown((a: Scalar, b: Scalar) => !same(a, b)),
  in: unlessUnknown((a: Scalar, list: Scalar[]) => list.some((item) => same(a, item))),
  notIn: unlessUnknown((a: Scalar, list: Scalar[]) => !list.some((item) => same(a, item))),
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
