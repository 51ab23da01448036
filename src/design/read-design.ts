import { FAMILIES, USUAL_FAMILY } from "../belts/families.js";
import { BeltResolver } from "../belts/resolver.js";
import type { ParsedDesign } from "../facts/core/parsed-design.js";
import type { Design } from "../generated/design.js";
import type { DesignInput } from "../generated/design-input.js";
import validateDesign from "../generated/validate-design.js";
import { MAX_ERRORS } from "../input/limits.js";
import { formatPath, isRecord, states, valueAt, withValue } from "../input/paths.js";
import { splitAtPlaceholders } from "../input/placeholders.js";
import type { Problem } from "../input/problem.js";
import { refusal, refuse } from "../input/refusal.js";
import { converted } from "../input/schema/convert.js";
import { BELT_TYPES, designFields } from "../input/schema/fields.js";
import { newerFormat, schemaProblems } from "../input/schema/schema-errors.js";
import { respelled } from "../input/schema/spelling.js";
import type { Document } from "../input/text/tree.js";
import { doubtAbout } from "../input/units/quantity.js";
import { DIMENSIONS } from "../input/units/units.js";
import type { Catalogue } from "../tables/catalogue.js";
import { inconsistencies } from "./consistency.js";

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

/** Settles which belt a design means. Where the type was refused, the names are read as the usual family's. */
export function resolved(
  design: Design,
  catalogue: Catalogue,
  problems: Problem[],
): Pick<ParsedDesign, "design" | "assumed"> {
  const resolver = new BeltResolver(design, catalogue, problems);
  (FAMILIES[design.belt.type] ?? USUAL_FAMILY).resolve?.(resolver);
  return resolver;
}

/** Validates a parsed document as a design. Throws `InvalidInput` with every error in it. */
export function readDesign(
  document: Document,
  catalogue: Catalogue,
  audit: (design: Design) => Problem[] = () => [],
): ParsedDesign {
  const { map } = document;
  const problems = [...document.problems];
  const spelled = respelled(document.value, designFields(), problems);
  refuse(newerFormat(spelled), map);
  refuse(briefInstead(spelled), map);

  const type = BELT_TYPES.find((known) => known === valueAt(spelled, ["belt", "type"]));
  const fields = designFields(type);
  // Some choices, such as a machine class, differ between belt types.
  const { given: input, placeholders, sketch } = splitAtPlaceholders(respelled(spelled, fields, []), fields);
  const faults = schemaProblems(validateDesign, input, fields);
  const bareSystem = (["metric", "imperial"] as const).find((system) => system === valueAt(input, ["units"]));
  let imperialLead = 0;
  let hasBareNumbers = false;
  const [writtenAs, doubtful]: [ParsedDesign["writtenAs"], ParsedDesign["doubtful"]] = [{}, {}];
  const numeric = converted(input, fields, {
    bareSystem,
    otherDimensions: DIMENSIONS.filter((each) => each !== "stress" || !type || FAMILIES[type].takesStress),
    problems: faults,
    onQuantity({ unit, bare, inDoubt }, path, otherDimension) {
      if (unit.system) imperialLead += unit.system === "imperial" ? 1 : -1;
      hasBareNumbers ||= bare;
      if (otherDimension) writtenAs[formatPath(path)] = otherDimension;
      const doubt = inDoubt ?? (bare && doubtAbout(map.paddedNumber(path) ?? "", unit));
      if (doubt) doubtful[formatPath(path)] = doubt;
    },
  });
  problems.push(...faults);

  const usable = usablePart(numeric, faults);
  if (!usable) throw refusal(problems, map);
  const { design, assumed } = resolved(usable, catalogue, problems);
  problems.push(...inconsistencies(design, writtenAs), ...audit(design));
  refuse(problems, map);
  const system = imperialLead > 0 ? "imperial" : "metric";
  return {
    design,
    input: input as DesignInput,
    map,
    system,
    hasBareNumbers,
    assumed,
    writtenAs,
    doubtful,
    // A belt's name may have settled one.
    placeholders: placeholders.filter((field) => !states(design, field)),
    sketch: sketch as DesignInput | undefined,
  };
}
