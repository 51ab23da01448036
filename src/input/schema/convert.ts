import { isRecord, type Path } from "../paths.js";
import { orUnreadable, type Problem, quote, Unreadable } from "../problem.js";
import { isGaugeReading, parseGaugeReading } from "../units/gauge-reading.js";
import { type ParsedQuantity, parseQuantity } from "../units/quantity.js";
import { ABSOLUTE_ZERO, type Dimension, type UnitSystem } from "../units/units.js";
import { parseDate } from "./date.js";
import { childField, type Field } from "./fields.js";

export interface Conversion {
  /** How to read bare numbers, if they are allowed. */
  bareSystem?: UnitSystem;
  /** Which of a field's `alsoDimensions` are accepted. */
  otherDimensions?: Dimension[];
  /** The belt has a formula that turns a force at a deflection into its tension. */
  takesGaugeReading?: boolean;
  problems: Problem[];
  onQuantity?: (quantity: ParsedQuantity, path: Path, otherDimension?: Dimension) => void;
}

function parseEither(
  input: string | number,
  field: Field,
  dimension: Dimension,
  conversion: Conversion,
): [ParsedQuantity, Dimension] {
  if (field.notation === "gauge" && isGaugeReading(input)) {
    if (conversion.takesGaugeReading) return [parseGaugeReading(input), "stiffness"];
    throw new Unreadable(
      "This kind of belt has no formula that turns a force at a deflection into its tension. Give the tension as a force or a frequency.",
    );
  }
  const quantity = orUnreadable(() => parseQuantity(input, dimension, conversion.bareSystem));
  if (!(quantity instanceof Unreadable)) return [quantity, dimension];
  for (const other of field.alsoDimensions?.filter((each) => conversion.otherDimensions?.includes(each)) ?? []) {
    const asOther = orUnreadable(() => parseQuantity(input, other));
    if (!(asOther instanceof Unreadable)) return [asOther, other];
  }
  // The error for the field's first dimension is the one to show.
  throw quantity;
}

function readQuantity(
  input: string | number,
  field: Field,
  first: Dimension,
  conversion: Conversion,
  path: Path,
): number {
  const [quantity, dimension] = parseEither(input, field, first, conversion);
  const { value } = quantity;
  if (field.sign === "positive" && value <= 0)
    throw new Unreadable(`${quote(input)} is ${value ? "negative" : "zero"}. Give a value above zero.`);
  if (field.sign === "non-negative" && value < 0)
    throw new Unreadable(`${quote(input)} is negative. Give its size, without the sign.`);
  if (dimension === "temperature" && value < ABSOLUTE_ZERO)
    throw new Unreadable(`${quote(input)} is below absolute zero. Check the number and its unit.`);
  conversion.onQuantity?.(quantity, path, dimension === first ? undefined : dimension);
  return value;
}

/** A copy of `value` with each quantity as a number in its canonical unit, and each date as YYYY-MM-DD. */
export function converted(value: unknown, field: Field | undefined, conversion: Conversion, path: Path = []): unknown {
  if (Array.isArray(value) && field?.item)
    return value.map((item, index) => converted(item, field.item, conversion, [...path, index]));
  if (isRecord(value) && field?.kind === "object") {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [
        key,
        converted(item, childField(field, key), conversion, [...path, key]),
      ]),
    );
  }
  try {
    const scalar = typeof value === "string" || typeof value === "number";
    if (field?.dimension && scalar) return readQuantity(value, field, field.dimension, conversion, path);
    return field?.kind === "date" && typeof value === "string" ? parseDate(value) : value;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    conversion.problems.push({ path, message: error.message });
    return undefined;
  }
}
