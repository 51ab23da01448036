import { FAMILIES } from "../belts/families.js";
import validateDesign from "../generated/validate-design.js";
import { isRecord, leavesOf, parsePath, patched, valueAt } from "../input/paths.js";
import { PULLEY_SIZE } from "../input/placeholders.js";
import { fault, InvalidInput } from "../input/problem.js";
import { refuse } from "../input/refusal.js";
import { converted } from "../input/schema/convert.js";
import { BELT_TYPES, type BeltType, designFields, fieldAt } from "../input/schema/fields.js";
import { newerFormat, schemaProblems } from "../input/schema/schema-errors.js";
import { respelled } from "../input/schema/spelling.js";
import { parseDocument } from "../input/text/document.js";
import { DIMENSIONS } from "../input/units/units.js";
import { PULLEYS } from "./headings.js";
import { sentence } from "./wording.js";

/** What the rows of a table share. */

/** By field. */
export type Figures = Map<string, unknown>;

/** Each pulley of a row goes by its role, unless it is given a name. */
export const NAMED_PULLEYS: Figures = new Map(
  PULLEYS.flatMap((role, index) => ["id", "role"].map((key) => [`pulleys[${index}].${key}`, role] as const)),
);

const ABOUT_THE_FILE = ["$schema", "schemaVersion"];

/** Reads a part of a design. Throws `InvalidInput`, which names `file`. */
export async function readDefaults({
  file = "defaults",
  content,
}: {
  file?: string;
  content: unknown;
}): Promise<Figures> {
  const { value, problems, map } = await parseDocument(content, file).catch((error) => {
    throw error instanceof InvalidInput ? new InvalidInput(error.errors.map((each) => ({ file, ...each }))) : error;
  });
  const stated = respelled(value, designFields(), problems);
  if (!isRecord(stated)) throw InvalidInput.because(sentence("defaultsShape"), file);
  refuse(newerFormat(stated), map, file);
  const { pulleys = [] } = stated;
  if (!Array.isArray(pulleys) || pulleys.length > PULLEYS.length)
    refuse([fault(["pulleys"], sentence("thirdPulley"))], map, file);
  const whole = {
    belt: {},
    ...stated,
    pulleys: PULLEYS.map((role, index) => ({ id: role, role, ...(valueAt(pulleys, [index]) as object) })),
  };
  // The rows may have other kinds of belt than the one that the defaults name.
  const isOfKnownType = BELT_TYPES.some((type) => type === valueAt(whole, ["belt", "type"]));
  const forAnyBelt = isOfKnownType ? patched(whole, { "belt.type": null }) : whole;
  problems.push(...schemaProblems(validateDesign, forAnyBelt, designFields()));
  const bareSystem = (["metric", "imperial"] as const).find((system) => system === stated.units);
  converted(whole, designFields(), { problems, bareSystem, otherDimensions: DIMENSIONS, takesGaugeReading: true });
  refuse(problems, map, file);
  return new Map(leavesOf(stated).filter(([field, item]) => item !== null && !ABOUT_THE_FILE.includes(field)));
}

/** Each list gives one thing in several ways, so a row that has one way takes no default in another. */
const ALTERNATIVES = [
  ["application.machine", "application.machineClass"],
  ["load.power", "load.torque", "load.force"],
  ["load.speed", "load.beltSpeed", "load.move.distance"],
  ["load.speed", "load.beltSpeed", "load.move.time"],
  ["load.acceleration", "load.move.distance"],
  ["load.acceleration", "load.move.time"],
  ["belt.designation", "belt.section"],
  ["belt.designation", "belt.length", "belt.teeth"],
  ...PULLEYS.map((_, index) => PULLEY_SIZE.map((size) => `pulleys[${index}].${size}`)),
];

/** The defaults that a row leaves out, and that its kind of belt has a field for. */
export function defaultsFor(row: Figures, defaults: Figures, type: BeltType | undefined): Figures {
  const isStated = (field: string): boolean =>
    row.has(field) || ALTERNATIVES.some((ways) => ways.includes(field) && ways.some((way) => row.has(way)));
  // A design may give flanges to a flat idler of any belt, but the grooved pulleys of a row have none.
  const suitsBelt = (field: string): boolean =>
    fieldAt(designFields(type), parsePath(field)) !== undefined &&
    !(field.includes(".flange") && type && !FAMILIES[type].teeth);
  return new Map([...defaults].filter(([field]) => !isStated(field) && suitsBelt(field)));
}

/** The design that these figures make. An item of a list that has no figure is left out. */
export function designOf(figures: Figures): object {
  const lists = new Map<string, string[]>();
  const closedUp = (field: string): string =>
    field.replace(/\[\d+\]/g, (item, offset: number) => {
      const items = lists.get(field.slice(0, offset)) ?? [];
      lists.set(field.slice(0, offset), items.includes(item) ? items : [...items, item]);
      return `[${items.includes(item) ? items.indexOf(item) : items.length}]`;
    });
  const entries = [...figures].map(([field, value]) => [closedUp(field), value]);
  const heading = Object.fromEntries(entries.filter(([field]) => !/[.[]/.test(field as string)));
  return patched({ schemaVersion: 1, ...heading, belt: {} }, Object.fromEntries(entries));
}
