import type { Checked, Valid } from "../../check.js";
import { boundFor } from "../../engine/result/bound.js";
import { explanationOf } from "../../engine/result/missing.js";
import { canBeDrawn } from "../../report/cad/layers.js";
import { type DesignView, designView } from "../../report/views/design-view.js";
import type { Preview, Question } from "../../web/protocol.js";
import { sceneOf } from "../layout/scene.js";
import { arrangedQuestions } from "./questions.js";
import { renderPage } from "./views.js";

function questionsOf({ examination: { outcomes, drive, system } }: Valid, view: DesignView): Question[] {
  const needs = outcomes.flatMap((outcome) => outcome.needs);
  const questions = view.missing.map(({ field, advice = "", blocking }): Question => {
    const need = needs.find((each) => each.field === field);
    return {
      field,
      advice: need ? explanationOf(need, drive, system) : advice,
      list: blocking ? "needed" : "optional",
    };
  });
  return arrangedQuestions(questions, view.presetWouldHelp);
}

function waivableOf({ result, examination }: Valid, { causes }: DesignView): Preview["waivable"] {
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
          message,
          bound: boundFor(figures, examination.system),
        })),
    ]),
  );
}

/** All that the live page shows of one design. */
export function previewOf(checked: Checked, text: string): Preview {
  const { file, verdict, fingerprint, errors = [] } = checked.result;
  const view = designView(checked, { full: false });
  const valid = checked.examination && (checked as Valid);
  const questions = valid ? questionsOf(valid, view) : [];
  // One question may stand for several fields.
  const counts = { ...view.counts, missing: questions.filter(({ list }) => list === "needed").length };
  return {
    name: file ?? "",
    text,
    verdict,
    headline: renderPage("headline", { ...view, counts }),
    fingerprint,
    errors,
    html: renderPage("live-result", { ...view, interactive: true }),
    questions,
    scene: valid && sceneOf(valid),
    drawable: canBeDrawn(checked),
    waivable: valid && waivableOf(valid, view),
  };
}
