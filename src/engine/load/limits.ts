import { readFact } from "../../facts/catalogue.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Fact } from "../../facts/core/fact.js";
import { derive } from "../../facts/core/maybe.js";
import { Unreadable } from "../../spec/problem.js";
import { BELT_TYPES } from "../../spec/schema/fields.js";
import { parseQuantity } from "../../spec/units/quantity.js";
import { type Dimension, dimensionName } from "../../spec/units/units.js";
import type { Limit } from "../rule.js";

function factorOf(written: string | number): number {
  const isPercentage = String(written).includes("%");
  const factor = isPercentage ? parseQuantity(written, "percent").value / 100 : parseQuantity(written, "number").value;
  if (factor < 0) throw new Unreadable("A factor cannot be negative.");
  return factor;
}

/** A threshold takes its dimension from the fact that is compared with it. */
export function makeLimit(
  name: string,
  written: string | number,
  dimension: Dimension,
  origin: Limit["origin"],
  times?: Fact,
): Limit {
  if (times && times.type !== dimension) {
    throw new Unreadable(`It is compared with ${dimensionName(dimension)}, which ${times.id} is not.`);
  }
  const value = times ? factorOf(written) : parseQuantity(written, dimension).value;
  const read = (subject: Drive | Pulley) =>
    times ? derive([readFact(times, subject)], (base) => value * Number(base)) : value;
  const fact = Object.assign(read, {
    id: `limit.${name}`,
    scope: times?.scope ?? "drive",
    type: dimension,
    description: "",
    belts: BELT_TYPES,
  });
  return { name, fact, value, times, origin };
}
