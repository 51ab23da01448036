import resultSchema from "../../../schemas/result.schema.json" with { type: "json" };
import { factNamed, readFact } from "../../belts/facts.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import type { Fact } from "../../facts/core/fact.js";
import type { Quantity, Values } from "../../generated/result.js";
import { quantityOf } from "../../input/units/display.js";
import type { Dimension } from "../../input/units/units.js";

/** The result's schema lists the values; each is the fact of its name, but for these. */
const PULLEY_FACTS: Record<string, string> = { pitchDiameter: "pathDiameter", x: "shaftX", y: "shaftY" };

const { pulleys, ...driveValues } = resultSchema.$defs.designResult.properties.values.properties;
const OF_DRIVE = Object.keys(driveValues).map((name): [string, Fact] => [name, factNamed(name)]);
const OF_PULLEY = Object.keys(pulleys.additionalProperties.properties).map((name): [string, Fact] => [
  name,
  factNamed(`pulley.${PULLEY_FACTS[name] ?? name}`),
]);

function known(facts: [string, Fact][], subject: Drive | Pulley): Record<string, Quantity> {
  const values: Record<string, Quantity> = {};
  for (const [name, fact] of facts) {
    const value = readFact(fact, subject);
    const quantity = typeof value === "number" && quantityOf(value, fact.type as Dimension);
    if (quantity) values[name] = quantity;
  }
  return values;
}

export function valuesOf(drive: Drive): Values {
  return {
    ...known(OF_DRIVE, drive),
    pulleys: Object.fromEntries(drive.pulleys.map((pulley) => [pulley.stated.id, known(OF_PULLEY, pulley)])),
  };
}
