import { basisOf, type Checked, type Valid } from "../check.js";
import { boundFor } from "../engine/result/bound.js";
import { explanationOf } from "../engine/result/missing.js";
import { labelOf, withLabels } from "../form/labels.js";
import { pathFor } from "../form/plan.js";
import { valueAt } from "../input/paths.js";
import { sceneOf } from "../layout/scene.js";
import { canBeDrawn } from "../report/cad/layers.js";
import { type DesignView, designView } from "../report/views/design-view.js";
import { machineView } from "../report/views/machine-view.js";
import { arrangedQuestions } from "./questions.js";
import { renderPage } from "./render.js";
import type { MissingInput, Preview } from "./types.js";

const LOCKS = [
  ...["section", "alloy", "thickness", "width", "count", "ribs"].map((name) => `belt.${name}`),
  ...["teeth", "diameter", "pitchDiameter"].map((name) => `pulleys[].${name}`),
];

export function questionsOf({ examination: { outcomes, drive, system } }: Valid, view: DesignView): MissingInput[] {
  const needs = outcomes.flatMap((outcome) => outcome.needs);
  const questions = view.missing.map(({ field, advice = "", blocking }): MissingInput => {
    const need = needs.find((each) => each.field === field);
    return {
      field,
      advice: need ? explanationOf(need, drive, system) : advice,
      list: blocking ? "needed" : "optional",
    };
  });
  return arrangedQuestions(questions, drive.parsed.input, view.presetWouldHelp);
}

function waivableOf(checked: Checked, { causes }: Pick<DesignView, "causes">): Preview["waivable"] {
  const { result, examination } = checked;
  const failures = result.findings.filter(({ status }) => status === "fail");
  return Object.fromEntries(
    causes.map(({ anchor, rule, subjects }) => [
      anchor,
      failures
        .filter((failure) => failure.rule === rule && (!failure.subject || subjects.includes(failure.subject)))
        .map(({ subject, title, message, ...figures }) => ({
          rule,
          subject,
          title,
          message: withLabels(message, examination?.drive.design),
          bound: boundFor(figures, basisOf(checked)?.system),
        })),
    ]),
  );
}

/** The parts that a repair can be told to keep, of those that this design has. */
function locksOf({ examination: { drive } }: Valid): { field: string; name?: string }[] {
  return LOCKS.filter((field) => valueAt(drive.design, pathFor(field)) !== undefined).map((field) => ({
    field,
    name: labelOf(field)?.name,
  }));
}

/** All that the live page shows of one design. */
export function previewOf(checked: Checked): Preview {
  const { passesOnlyUnder } = checked;
  const { verdict, fingerprint, errors = [] } = checked.result;
  // This runs at each step of a drag, so what only the report lists is not worded or escaped.
  const result = { ...checked.result, notChecked: [], assumptions: [] };
  const view = designView({ ...checked, result } as Checked, { full: false, labels: true });
  const { findings, automatic, notRun, reviews, missing, calculations, ...shown } = view;
  const valid = checked.examination && (checked as Valid);
  const questions = valid ? questionsOf(valid, view) : [];
  const scene = valid && sceneOf(valid);
  // One question may stand for several fields.
  const counts = { ...view.counts, missing: questions.filter(({ list }) => list === "needed").length };
  return {
    verdict,
    passesOnlyUnder,
    headline: renderPage("headline", { errors, counts }),
    fingerprint,
    errors,
    html: renderPage("live-result", {
      ...shown,
      locks: valid && locksOf(valid),
      lengthUnit: scene?.unit.symbol,
      interactive: true,
    }),
    questions,
    scene,
    beltType: view.beltType,
    drawable: canBeDrawn(checked),
    waivable: valid && waivableOf(valid, view),
  };
}

/** Likewise of a machine. Its designs are open beside it, and each is edited in its own tab. */
export function machinePreview(checked: Checked): Preview {
  const { verdict, fingerprint, errors = [] } = checked.result;
  const view = machineView(checked, { full: true, labels: true });
  return {
    verdict,
    passesOnlyUnder: checked.passesOnlyUnder,
    headline: renderPage("headline", view),
    fingerprint,
    errors,
    html: renderPage("live-result", { ...view, interactive: true }),
    cover: renderPage("live-machine", view),
    questions: [],
    waivable: waivableOf(checked, view),
  };
}
