import cable from "../../../templates/figures/calculations/cable.json" with { type: "json" };
import freeLength from "../../../templates/figures/calculations/free-length.json" with { type: "json" };
import geometry from "../../../templates/figures/calculations/geometry.json" with { type: "json" };
import load from "../../../templates/figures/calculations/load.json" with { type: "json" };
import miniature from "../../../templates/figures/calculations/miniature.json" with { type: "json" };
import rating from "../../../templates/figures/calculations/rating.json" with { type: "json" };
import shaftLoads from "../../../templates/figures/calculations/shaft-loads.json" with { type: "json" };
import stress from "../../../templates/figures/calculations/stress.json" with { type: "json" };
import tension from "../../../templates/figures/calculations/tension.json" with { type: "json" };
import installation from "../../../templates/figures/installation.json" with { type: "json" };
import keyFigures from "../../../templates/figures/key-figures.json" with { type: "json" };
import type { Examination } from "../../check.js";
import { fillText, type Setting } from "../../engine/phrase.js";
import { factNamed, readFact } from "../../facts/catalogue.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { shortCitation } from "./sources.js";

/** Fills `templates/figures/` from the very facts that the rules read. An entry with an unknown fact is left out. */

interface Conditional {
  belts?: string[];
  if?: string;
  unless?: string;
}

interface Step extends Conditional, Record<"label" | "formula" | "working" | "result" | "source", string> {
  each?: boolean;
}

interface Sheet extends Conditional {
  title: string;
  /** Short reports show it too. */
  always?: boolean;
  steps: Step[];
}

interface Figure extends Conditional {
  label: string;
  text: string | string[];
}

const LISTS: Record<"keyFigures" | "installation", Figure[]> = { keyFigures, installation };
const SHEETS: Sheet[] = [geometry, load, rating, tension, miniature, stress, cable, freeLength, shaftLoads];

// So that a checker's calculator arrives at the result as it is printed.
const WORKING_DIGITS = 2;

export function concerns(entry: Conditional, subject: Drive | Pulley): boolean {
  const holds = (id: string): boolean => (orUndefined(readFact(factNamed(id), subject)) ?? false) !== false;
  return (
    (entry.belts?.includes(driveOf(subject).design.belt.type) ?? true) &&
    (!entry.if || holds(entry.if)) &&
    !(entry.unless && holds(entry.unless))
  );
}

/** Of several wordings, the first whose figures are all known. */
export function figureList(
  list: keyof typeof LISTS,
  { drive, system }: Examination,
): { label: string; text: string }[] {
  return LISTS[list]
    .filter((figure) => concerns(figure, drive))
    .flatMap(({ label, text: wordings }) => {
      for (const wording of [wordings].flat()) {
        const text = fillText(wording, { subject: drive, system });
        if (text) return { label, text: shortCitation(text) };
      }
      return [];
    });
}

function stepView(step: Step, setting: Setting) {
  const working =
    concerns(step, setting.subject) && fillText(step.working, { ...setting, extraDigits: WORKING_DIGITS });
  const result = working && fillText(`{{${step.result}}}`, setting);
  return result
    ? [
        {
          label: fillText(step.label, setting),
          formula: step.formula,
          working,
          result,
          source: shortCitation(step.source),
        },
      ]
    : [];
}

export function calculations({ drive, system }: Examination, all: boolean) {
  return SHEETS.filter((sheet) => (all || sheet.always) && concerns(sheet, drive))
    .map(({ title, steps }) => ({
      title,
      steps: steps.flatMap((step) =>
        (step.each ? drive.pulleys : [drive])
          .flatMap((subject) => stepView(step, { subject, system }))
          .map((view, index) => ({ ...view, repeatsFormula: index > 0 })),
      ),
    }))
    .filter(({ steps }) => steps.length);
}

export function pulleyRows({ drive, system }: Examination) {
  return drive.pulleys.map((pulley) => {
    const figure = (name: string): string | undefined => fillText(`{{pulley.${name}}}`, { subject: pulley, system });
    const { id, role, teeth, side, flanges, slot, pivot } = pulley.stated;
    return {
      id,
      role: side === "backside" ? `backside ${role}` : role,
      teeth,
      flanges,
      diameter: figure("outsideDiameter"),
      pitchDiameter: figure("pathDiameter"),
      wrap: figure("wrapAngle"),
      teethInMesh: figure("teethInMesh"),
      speed: figure("speed"),
      shaftLoad: figure("shaftLoad"),
      highestShaftLoad: drive.cases.length > 1 ? figure("highestShaftLoad") : undefined,
      staticShaftLoad: figure("staticShaftLoad"),
      solvedPosition:
        slot || pivot ? fillText("x {{pulley.shaftX}}, y {{pulley.shaftY}}", { subject: pulley, system }) : undefined,
    };
  });
}
