import { beltsThat, FAMILIES, familyOf, USUAL_FAMILY } from "../belts/families.js";
import type { SizingPlan } from "../belts/family.js";
import { typeByName } from "../design/belt-type.js";
import { DRIVEN_LOAD } from "../design/driven-load.js";
import { readDesign } from "../design/read-design.js";
import { driveFor, type Ruleset } from "../engine/load/ruleset.js";
import { approvalProblems } from "../engine/result/approvals.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import { fieldValue, isRecord, parsePath, patched, states } from "../input/paths.js";
import { type Problem, quote, unlessInvalid } from "../input/problem.js";
import { refusal, refuse } from "../input/refusal.js";
import { designFields } from "../input/schema/fields.js";
import { respelled } from "../input/schema/spelling.js";
import { documentOf } from "../input/text/document.js";
import type { Document } from "../input/text/tree.js";
import type { UnitSystem } from "../input/units/units.js";
import { inBeltOrder } from "../proposals/tensioner.js";
import type { Brief } from "../proposals/wants.js";
import { fieldsBehind } from "../search/makers-figures.js";

/** A belt that carries its load itself, with no ratio asked of it, runs from the driver to an idler. */
function barePulleys(brief: Record<string, unknown>): object[] {
  const at = (field: string): unknown => fieldValue(brief, field);
  const carries = ["open", "welded"].includes(String(at("belt.form"))) || at("layout.stroke") !== undefined;
  const turns = (at("requirements.ratio") ?? at("requirements.drivenSpeed")) !== undefined;
  const sizesAxes = beltsThat(({ sizing }) => sizing?.axes).some(
    (type) => type === (at("belt.type") ?? USUAL_FAMILY.type),
  );
  return ["driver", sizesAxes && carries && !turns ? "idler" : "driven"].map((role) => ({ id: role, role }));
}

/** What sizing chooses, unless the brief states it. */
const CHOSEN = ["belt.section", "belt.alloy", "belt.width", "belt.teeth", "pulleys[].teeth", "pulleys[].pitchDiameter"];

/** The choices still open that a maker's figure rests on. While there are any, it would be held against other belts. */
function openChoicesBehind(figure: string, brief: Brief): string[] {
  const { chooses: chosen = CHOSEN } = planFor(brief);
  return fieldsBehind(figure).filter((field) => chosen.includes(field) && !states(brief.design, field));
}

/** The field in which a brief states what a design states in this one. */
export function fieldInBrief(field: string, { driven }: Brief): string {
  const [name] = Object.entries(DRIVEN_LOAD).find(([, own]) => driven.length && field.endsWith(`].${own}`)) ?? [];
  return name ? `load.${name}` : field;
}

/** Whether adding a field to the brief is a way forward. */
export function canState(field: string, brief: Brief): boolean {
  const [group, name] = parsePath(field);
  return group !== "pulleys" && !(group === "belt" && openChoicesBehind(String(name), brief).length);
}

function strayFigures(brief: Brief): Problem[] {
  return Object.keys(brief.design.belt).flatMap((figure) => {
    const open = openChoicesBehind(figure, brief);
    if (!open.length) return [];
    const message = open.some((field) => field.startsWith("pulleys"))
      ? "This figure holds for one belt on one pulley, and the pulleys are yet to be chosen. Remove it, and state it in the design that you pick."
      : `This figure holds for one belt only. State ${open.join(" and ")} too, or remove it.`;
    return { path: ["belt", figure], message };
  });
}

/** Reads a design that has no pulleys. Without a belt type or a name that tells it, it asks for a timing belt. Throws `InvalidInput`. */
export function readBrief(document: Document, ruleset: Ruleset): Brief {
  const problems = [...document.problems];
  let value = respelled(document.value, designFields(), problems);
  if (isRecord(value)) {
    const { belt = {}, pulleys } = value;
    if (pulleys !== undefined) {
      const message =
        'A brief has no pulleys. Remove them, or run "beltcheck check" or "beltcheck suggest" on this design.';
      throw refusal([{ path: ["pulleys"], message }], document.map);
    }
    value = {
      ...value,
      belt: isRecord(belt) ? { type: typeByName(value, ruleset.catalogue) ?? USUAL_FAMILY.type, ...belt } : belt,
      pulleys: barePulleys(value),
    };
  }
  const parsed = readDesign({ ...document, value, problems }, ruleset.catalogue, (design) =>
    approvalProblems(design, ruleset),
  );
  const brief = driveFor(parsed, ruleset);
  if (!familyOf(brief).sizing) {
    const sized = Object.values(FAMILIES).flatMap(({ type, sizing }) => (sizing ? quote(type) : []));
    const message = `Only ${new Intl.ListFormat("en-GB").format(sized)} belts are sized: there is no table to choose a "${brief.model.type}" belt from.`;
    throw refusal([{ path: ["belt", "type"], message }], document.map);
  }
  refuse(strayFigures(brief), document.map);
  return brief;
}

/** A brief is read only if its family has one. */
export const planFor = (brief: Brief): SizingPlan => familyOf(brief).sizing as SizingPlan;

export function summaryOf(drive: Drive, system: UnitSystem): string {
  const [, , idler] = inBeltOrder(drive.design.pulleys);
  const tensioner = idler ? `, with ${idler.side === "backside" ? "a backside" : "an inside"} idler` : "";
  return planFor(drive).summary(drive, system) + tensioner;
}

/** The brief with other fields; nothing if it is then no valid brief. */
export function changed({ parsed }: Brief, patch: Record<string, unknown>, ruleset: Ruleset): Brief | undefined {
  return unlessInvalid(() => readBrief(documentOf(patched(parsed.input, { ...patch, pulleys: null })), ruleset));
}

/** The design with its belt and pulleys after its heading, as in a starter. */
export function inUsualOrder(design: DesignInput): DesignInput {
  const heading = Object.entries(design).filter(([, value]) => typeof value !== "object");
  const { belt, pulleys, layout } = design;
  const flangesLast = pulleys.map(({ flanges, ...pulley }) => ({ ...pulley, ...(flanges && { flanges }) }));
  const { count, ribs, ...rest } = belt;
  return Object.assign(Object.fromEntries(heading), { belt, pulleys }, layout && { layout }, design, {
    belt: { ...rest, ...(ribs && { ribs }), ...(count && { count }) },
    pulleys: flangesLast,
  });
}
