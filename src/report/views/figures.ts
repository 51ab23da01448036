import { factNamed, readFact } from "../../belts/facts.js";
import { beltsNamed } from "../../belts/families.js";
import type { Examination } from "../../check.js";
import { fillText, type Setting } from "../../engine/phrase.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { driveOf } from "../../facts/core/fact.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { conveyor } from "../../facts/layout/carriage.js";
import { isTwoPulleyLoop } from "../../facts/layout/geometry.js";
import { partsOf } from "../../facts/stock/parts.js";
import figures from "../../generated/figure-files.js";
import type { Figure, Step } from "../../generated/figures.js";
import { grouped } from "./grouped.js";
import { shortCitation } from "./sources.js";

/** Fills `templates/figures/` from the very facts that the rules read. An entry with an unknown fact is left out. */

const SHEETS = Object.values(figures.calculations).sort((a, b) => a.position - b.position);

// So that a checker's calculator arrives at the result as it is printed.
const WORKING_DIGITS = 2;

export function concerns(entry: Pick<Step, "belts" | "if" | "unless">, subject: Drive | Pulley): boolean {
  const holds = (condition: string): boolean => {
    const [id = "", wanted] = condition.split(" is ");
    const value = orUndefined(readFact(factNamed(id), subject)) ?? false;
    return wanted === undefined ? value !== false : String(value) === wanted;
  };
  return (
    beltsNamed(entry.belts ?? ["all"]).includes(driveOf(subject).model.type) &&
    [entry.if ?? []].flat().every(holds) &&
    ![entry.unless ?? []].flat().some(holds)
  );
}

function knownFor(wordings: string | string[], setting: Setting): string | undefined {
  for (const wording of [wordings].flat()) {
    const text = fillText(wording, setting);
    if (text) return text;
  }
  return undefined;
}

/** Of several wordings, the first whose figures are all known. */
export const firstKnown = (wordings: string | string[], { drive, system }: Examination): string | undefined =>
  knownFor(wordings, { subject: drive, system });

/** The entries that share a label give one line. */
export function figureList(
  list: "key-figures" | "installation" | "frequencies",
  { drive, toSet, system }: Examination,
): { label: string; text: string }[] {
  const driveFor = (figure: Figure): Drive => (list === "installation" || figure.toSet ? toSet : drive);
  const textOf = (entries: Figure[], pulley?: Pulley): string | undefined => {
    for (const figure of entries.filter(({ each = false }) => each === Boolean(pulley))) {
      const subject = pulley ?? driveFor(figure);
      const text = concerns(figure, subject) && knownFor(figure.text, { subject, system });
      if (text) return text;
    }
    return undefined;
  };
  // A label stands where its first entry for this drive does.
  const entries = figures[list].filter((figure) => figure.each || concerns(figure, driveFor(figure)));
  return grouped(entries, ({ label }) => [label]).flatMap(([label, ofLabel]) => {
    const text = drive.pulleys.flatMap((pulley) => textOf(ofLabel, pulley) ?? []).join("; ") || textOf(ofLabel);
    return text ? { label, text: shortCitation(text) } : [];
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
  const parts = partsOf(drive);
  return drive.pulleys.map((pulley) => {
    const figure = (name: string): string | undefined => fillText(`{{pulley.${name}}}`, { subject: pulley, system });
    const { id, role, teeth, side, flanges, slot, pivot } = pulley.stated;
    const place = fillText("x {{pulley.shaftX}}, y {{pulley.shaftY}}", { subject: pulley, system });
    return {
      id,
      role: side === "backside" ? `backside ${role}` : role,
      teeth,
      flanges,
      diameter: figure("outsideDiameter"),
      pitchDiameter: figure("speedDiameter"),
      wrap: figure("wrapAngle"),
      teethInMesh: figure("teethInMesh"),
      speed: figure("speed"),
      shaftLoad: figure("shaftLoad"),
      datumDiameter: parts.find((part) => part.id === id)?.datumDiameter ? figure("pathDiameter") : undefined,
      shaftLoadAngle: figure("shaftLoadAngle"),
      highestShaftLoad:
        drive.cases.length > 1 || drive.model.tighteningWhenNew || conveyor(drive) === true
          ? figure("highestShaftLoad")
          : undefined,
      staticShaftLoad: figure("staticShaftLoad"),
      solvedPosition: slot || pivot ? place : undefined,
      position: slot || pivot || !isTwoPulleyLoop(drive) ? place : undefined,
    };
  });
}
