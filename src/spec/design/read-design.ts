import type { Design } from "../../generated/design.js";
import type { DesignInput } from "../../generated/design-input.js";
import validateDesign from "../../generated/validate-design.js";
import type { Catalogue } from "../../tables/catalogue.js";
import { MAX_ERRORS } from "../limits.js";
import { isRecord, valueAt, withValue } from "../paths.js";
import type { Problem } from "../problem.js";
import { refusal, refuse } from "../refusal.js";
import { converted } from "../schema/convert.js";
import { BELT_TYPES, designFields } from "../schema/fields.js";
import { newerFormat, schemaProblems } from "../schema/schema-errors.js";
import { respelled } from "../schema/spelling.js";
import type { SourceMap } from "../text/source-map.js";
import type { Document } from "../text/tree.js";
import type { Dimension, UnitSystem } from "../units/units.js";
import { BeltResolver } from "./belt.js";
import { inconsistencies } from "./consistency.js";

/** A design that has been read and found valid. */
export interface Spec {
  /** Quantities as numbers in canonical units, names resolved. */
  design: Design;
  /** Quantities as the user wrote them. */
  input: DesignInput;
  map: SourceMap;
  /** The system that most of its quantities use. */
  system: UnitSystem;
  hasBareNumbers: boolean;
  assumedSection: boolean;
  /** What the tension is written as, if not as a force. */
  tensionIs?: Dimension;
}

/** Drops what has been refused, so that the checks between fields can still run and every error shows at once. */
function usablePart(design: unknown, problems: Problem[]): Design | undefined {
  // Removing an item would renumber those after it.
  if (problems.length > MAX_ERRORS || problems.some(({ path }) => typeof path.at(-1) === "number")) return undefined;
  const rest = problems.reduce((value, { path }) => withValue(value, path, undefined), design);
  const hasCore = isRecord(valueAt(rest, ["belt"])) && Array.isArray(valueAt(rest, ["pulleys"]));
  return hasCore ? (rest as Design) : undefined;
}

function briefInstead(input: unknown): Problem[] {
  if (valueAt(input, ["requirements"]) === undefined || valueAt(input, ["pulleys"]) !== undefined) return [];
  const message =
    'This is a brief: it has "requirements" and no "pulleys". Run "beltcheck size" on it to get designs, or add the pulleys.';
  return [{ path: [], message }];
}

/** Validates a parsed document as a design. Throws `InvalidInput` with every error in it. */
export function readDesign(document: Document, catalogue: Catalogue, audit: (design: Design) => Problem[]): Spec {
  const { map } = document;
  const problems = [...document.problems];
  const input = respelled(document.value, designFields(), problems);
  refuse(newerFormat(input), map);
  refuse(briefInstead(input), map);

  const type = BELT_TYPES.find((known) => known === valueAt(input, ["belt", "type"]));
  const fields = designFields(type);
  const faults = schemaProblems(validateDesign, input, fields);
  const bareSystem = (["metric", "imperial"] as const).find((system) => system === valueAt(input, ["units"]));
  let imperialLead = 0;
  let hasBareNumbers = false;
  let tensionIs: Dimension | undefined;
  const numeric = converted(input, fields, {
    bareSystem,
    otherDimensions: type === "metal" || !type ? ["frequency", "stress"] : ["frequency"],
    problems: faults,
    onQuantity({ unit, bare }, otherDimension) {
      if (unit.system) imperialLead += unit.system === "imperial" ? 1 : -1;
      hasBareNumbers ||= bare;
      tensionIs ??= otherDimension;
    },
  });
  problems.push(...faults);

  const usable = usablePart(numeric, faults);
  if (!usable) throw refusal(problems, map);
  const { design, assumedSection } = new BeltResolver(usable, catalogue, problems).resolve();
  problems.push(...inconsistencies(design), ...audit(design));
  refuse(problems, map);
  const system = imperialLead > 0 ? "imperial" : "metric";
  return { design, input: input as DesignInput, map, system, hasBareNumbers, assumedSection, tensionIs };
}
