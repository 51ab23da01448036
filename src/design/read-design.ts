import { FAMILIES } from "../belts/families.js";
import { BeltResolver } from "../belts/resolver.js";
import { bothMeanings } from "../facts/core/notes.js";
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
import { missingType, typeByName, withOtherType } from "./belt-type.js";
import { inconsistencies } from "./consistency.js";
import { resolveDrivenLoad } from "./driven-load.js";
import { resolveMachine } from "./driven-machine.js";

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

/** Settles which belt and which machine a design means. Where the type was refused, no name can be judged. */
export function resolved(
  design: Design,
  catalogue: Catalogue,
  problems: Problem[],
): Pick<ParsedDesign, "design" | "assumed" | "doubtful"> {
  const resolver = new BeltResolver(design, catalogue, problems);
  if (!design.belt.type) return resolver;
  FAMILIES[design.belt.type].resolve?.(resolver);
  resolveDrivenLoad(resolver);
  resolveMachine(resolver);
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

  const statedType = valueAt(spelled, ["belt", "type"]);
  const type =
    statedType === undefined ? typeByName(spelled, catalogue) : BELT_TYPES.find((each) => each === statedType);
  const typed = type && !statedType ? withValue(spelled, ["belt", "type"], type) : spelled;
  const fields = designFields(type);
  // Some choices, such as a machine class, differ between belt types.
  const { given: input, placeholders, sketch } = splitAtPlaceholders(respelled(typed, fields, []), fields);
  const faults = [...missingType(input), ...schemaProblems(validateDesign, input, fields)];
  const bareSystem = (["metric", "imperial"] as const).find((system) => system === valueAt(input, ["units"]));
  let imperialLead = 0;
  const bareFields: string[] = [];
  let gaugeDeflection: number | undefined;
  const [writtenAs, doubtful]: [ParsedDesign["writtenAs"], ParsedDesign["doubtful"]] = [{}, {}];
  const numeric = converted(input, fields, {
    bareSystem,
    otherDimensions: DIMENSIONS.filter((each) => each !== "stress" || !type || FAMILIES[type].takesStress),
    takesGaugeReading: !type || FAMILIES[type].gauge !== undefined,
    problems: faults,
    onQuantity({ unit, bare, inDoubt, deflection }, path, otherDimension) {
      if (unit.system) imperialLead += unit.system === "imperial" ? 1 : -1;
      if (bare) bareFields.push(formatPath(path));
      gaugeDeflection ??= deflection;
      if (otherDimension) writtenAs[formatPath(path)] = otherDimension;
      const doubt = inDoubt ?? (bare && doubtAbout(map.paddedNumber(path) ?? "", unit));
      if (doubt) doubtful[formatPath(path)] = bothMeanings(doubt);
    },
  });
  problems.push(...faults);

  const usable = usablePart(numeric, faults);
  if (!usable) throw refusal(problems, map);
  const ofNames: Problem[] = [];
  const { design, assumed, doubtful: unsettled } = resolved(usable, catalogue, ofNames);
  problems.push(...ofNames.map((problem) => withOtherType(problem, usable, catalogue)));
  problems.push(...inconsistencies(design, { writtenAs, bareFields }), ...audit(design));
  refuse(problems, map);
  const system = imperialLead > 0 ? "imperial" : "metric";
  return {
    design,
    input: input as DesignInput,
    map,
    system,
    hasBareNumbers: bareFields.length > 0,
    assumed,
    writtenAs,
    gaugeDeflection,
    doubtful: { ...doubtful, ...unsettled },
    // A belt's name may have settled one.
    placeholders: placeholders.filter((field) => !states(design, field)),
    sketch: sketch as DesignInput | undefined,
  };
}
