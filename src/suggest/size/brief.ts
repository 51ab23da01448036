import { driveFor, type Ruleset } from "../../engine/load/ruleset.js";
import { approvalProblems } from "../../engine/result/approvals.js";
import type { Drive } from "../../facts/core/drive.js";
import type { DesignInput } from "../../generated/design-input.js";
import { readDesign } from "../../spec/design/read-design.js";
import { isRecord, parsePath, patched, valueAt } from "../../spec/paths.js";
import { InvalidInput, type Problem } from "../../spec/problem.js";
import { refusal, refuse } from "../../spec/refusal.js";
import { designFields } from "../../spec/schema/fields.js";
import { respelled } from "../../spec/schema/spelling.js";
import { documentOf } from "../../spec/text/document.js";
import type { Document } from "../../spec/text/tree.js";
import { fieldsBehind } from "../makers-figures.js";

/** A brief is held as a drive whose two pulleys have no size yet. */
export type Brief = Drive;

const BARE_PULLEYS = [
  { id: "driver", role: "driver" },
  { id: "driven", role: "driven" },
];

/** What sizing chooses, unless the brief states it. */
const CHOSEN = ["belt.section", "belt.alloy", "belt.width", "belt.teeth", "pulleys[].teeth"];

/** The choices still open that a maker's figure rests on. While there are any, it would be held against other belts. */
function openChoicesBehind(figure: string, { design }: Brief): string[] {
  return fieldsBehind(figure).filter(
    (field) => CHOSEN.includes(field) && valueAt(design, parsePath(field)) === undefined,
  );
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
    const message = open.includes("pulleys[].teeth")
      ? "This figure holds for one belt on one pulley, and the pulleys are yet to be chosen. Remove it, and state it in the design that you pick."
      : `This figure holds for one belt only. State ${open.join(" and ")} too, or remove it.`;
    return { path: ["belt", figure], message };
  });
}

/** Reads a design that has no pulleys. Without a belt type, it asks for a timing belt. Throws `InvalidInput`. */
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
    value = { ...value, belt: isRecord(belt) ? { type: "synchronous", ...belt } : belt, pulleys: BARE_PULLEYS };
  }
  const spec = readDesign({ ...document, value, problems }, ruleset.catalogue, (design) =>
    approvalProblems(design, ruleset),
  );
  const brief = driveFor(spec, ruleset);
  const { type } = spec.design.belt;
  if (type !== "synchronous" && type !== "metal") {
    const message = `Only "synchronous" and "metal" belts are sized: there is no table to choose a "${type}" belt from.`;
    throw refusal([{ path: ["belt", "type"], message }], document.map);
  }
  refuse(strayFigures(brief), document.map);
  return brief;
}

/** The brief with other fields; nothing if it is then no valid brief. */
export function changed({ spec }: Brief, patch: Record<string, unknown>, ruleset: Ruleset): Brief | undefined {
  try {
    return readBrief(documentOf(patched(spec.input, { ...patch, pulleys: null })), ruleset);
  } catch (error) {
    if (error instanceof InvalidInput) return undefined;
    throw error;
  }
}

/** The design with its belt and pulleys after its heading, as in a starter. */
export function inUsualOrder(design: DesignInput): DesignInput {
  const heading = Object.entries(design).filter(([, value]) => typeof value !== "object");
  const { belt, pulleys, layout } = design;
  return Object.assign(Object.fromEntries(heading), { belt, pulleys }, layout && { layout }, design);
}
