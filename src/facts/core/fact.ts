import type { Path } from "../../input/paths.js";
import { type BeltType, designFields, fieldAt, type Scalar } from "../../input/schema/fields.js";
import { DIMENSIONS, type Dimension } from "../../input/units/units.js";
import type { BeltModel, Drive, Pulley } from "./drive.js";
import { type Maybe, NONE } from "./maybe.js";

/** A dimension, or words; a list gives the only words that the fact can be. */
export type FactType = Dimension | "boolean" | "text" | readonly Scalar[];

const DIMENSION_NAMES = new Set<FactType>(DIMENSIONS);

export function isDimension(type: FactType): type is Dimension {
  return DIMENSION_NAMES.has(type);
}

export interface FactInfo {
  id: string;
  scope: "drive" | "pulley" | "stage";
  type: FactType;
  description: string;
  existsFor(model: BeltModel): boolean;
  /** For a fact of a load case: whether its speed and load alone change it, or its direction too. */
  variesWith?: "load" | "direction";
  /** For a fact that is a field of the design: its path, with `pulleys[]` for a pulley's. */
  field?: string;
  /** What such a fact is when the design does not state it. */
  defaultFor?: (subject: Drive & Pulley) => Scalar | undefined;
  /** For a number whose kind depends on the design: the dimension that messages show it in. */
  shownAs?: (drive: Drive) => Dimension | undefined;
}

/** A named figure that rules may read. Call it to get its value. */
export type Fact<Subject = Drive & Pulley, Value = Scalar> = FactInfo & ((subject: Subject) => Maybe<Value>);

type ValueOf<Type extends FactType> = Type extends Dimension
  ? number
  : Type extends "boolean"
    ? boolean
    : Type extends readonly (infer Choice)[]
      ? Choice
      : string;

let memoCount = 0;

/** Computes once for each drive or pulley in each load case. */
export function memo<Subject extends Drive | Pulley, Value>(
  compute: (subject: Subject) => Value,
): (subject: Subject) => Value {
  const slot = memoCount++;
  return (subject) => {
    subject.memos[slot] ??= compute(subject);
    return subject.memos[slot] as Value;
  };
}

/** Computes once for all the load cases, for what is dear and the same in each. */
export function sharedMemo<Value>(compute: (drive: Drive) => Value): (drive: Drive) => Value {
  const once = memo(compute);
  return (drive) => once(drive.main);
}

export function driveOf(subject: Drive | Pulley): Drive {
  return "drive" in subject ? subject.drive : subject;
}

function definer<Subject extends Drive | Pulley>(
  scope: FactInfo["scope"],
  existsFor: FactInfo["existsFor"],
  variesWith?: FactInfo["variesWith"],
) {
  return <const Type extends FactType>(
    id: string,
    type: Type,
    description: string,
    compute: (subject: Subject) => Maybe<ValueOf<Type>>,
  ): Fact<Subject, ValueOf<Type>> => {
    const read = memo((subject: Subject) => {
      const value = existsFor(driveOf(subject).model) ? compute(subject) : NONE;
      // NaN fails every comparison, and so would pass any rule that negates one.
      if (Number.isNaN(value)) throw new Error(`The fact ${id} is not a number`);
      return value;
    });
    return Object.assign(read, { id, scope, type, description, existsFor, variesWith });
  };
}

/** Makers of facts that exist for one kind of belt, for those that pass a test, or for all. */
export function factsFor(belts: BeltType | ((model: BeltModel) => unknown) = () => true) {
  const existsFor = (model: BeltModel): boolean =>
    typeof belts === "string" ? model.type === belts : Boolean(belts(model));
  return {
    driveFact: definer<Drive>("drive", existsFor),
    pulleyFact: definer<Pulley>("pulley", existsFor),
    stageFact: definer<Drive>("stage", existsFor),
    caseFact: definer<Drive>("drive", existsFor, "load"),
    pulleyCaseFact: definer<Pulley>("pulley", existsFor, "load"),
    directedCaseFact: definer<Drive>("drive", existsFor, "direction"),
    directedFact: definer<Pulley>("pulley", existsFor, "direction"),
  };
}

/** The test for belts whose designs can state this field. */
export const beltsWith =
  (...path: Path) =>
  ({ type }: BeltModel): boolean =>
    fieldAt(designFields(type), path) !== undefined;
