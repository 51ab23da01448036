import { line } from "../../report/drawing/belt.js";
import { rounded } from "../../report/drawing/canvas.js";
import { jsonText } from "../../report/templating/escape.js";
import { sizingView } from "../../report/views/sizing-view.js";
import type { InvalidInput } from "../../spec/problem.js";
import type { Sized } from "../../suggest/size/size.js";
import type { Preview, Question, Scene } from "../../web/protocol.js";
import { sceneOf } from "../layout/scene.js";
import { arrangedQuestions } from "./questions.js";
import { renderPage } from "./views.js";

/** A question's control shows the example or the choices. */
const EXAMPLE = / (Written like|One of:) .*$/;

/** Outlines of the candidates, all to one scale, so that the eye can compare them. */
function outlinesOf(scenes: Scene[]) {
  const circles = scenes.flatMap(({ pulleys }) => pulleys);
  const height = 1.1 * Math.max(...circles.map(({ radius }) => radius));
  const width = Math.max(...circles.map(({ x, radius }) => x + radius)) + 1.1 * height;
  return scenes.map(({ pulleys, spans }) => ({
    viewBox: [-height, -height, width, 2 * height].map(rounded).join(" "),
    pulleys: pulleys.map(({ x, radius, role }) => ({ x: rounded(x), radius: rounded(radius), role })),
    spans: spans.map(line).join(""),
  }));
}

export function sizingPreview(sized: Sized): Preview {
  const { candidates, obstacles } = sized.result;
  const view = sizingView(sized);
  const outlines = outlinesOf(sized.checked.map(sceneOf));
  const questions = obstacles
    .filter(({ kind }) => kind === "missing")
    .map(({ name, message = "" }): Question => ({ field: name, advice: message.replace(EXAMPLE, ""), list: "needed" }));
  return {
    name: "",
    text: "",
    headline: renderPage("sizing-headline", view),
    errors: [],
    questions: arrangedQuestions(questions, false),
    html: "",
    candidates: {
      texts: candidates.map(({ design }, index) => jsonText({ name: `Sized drive ${index + 1}`, ...design })),
      html: renderPage("candidates", { ...view, outlines }),
    },
  };
}

export function unreadableBrief({ errors }: InvalidInput): Preview {
  const view = { errors };
  const [headline, html] = [renderPage("headline", view), renderPage("live-result", view)];
  return { name: "", text: "", verdict: "invalid", headline, errors, questions: [], html };
}
