import type { InvalidInput } from "../input/problem.js";
import { sceneOf } from "../layout/scene.js";
import type { Scene } from "../layout/types.js";
import { line } from "../report/drawing/belt.js";
import { boxAround, rounded, union } from "../report/drawing/canvas.js";
import { sizingView } from "../report/views/sizing-view.js";
import type { Sized } from "../size/size.js";
import { arrangedQuestions } from "./questions.js";
import { renderPage } from "./render.js";
import type { MissingInput, Preview } from "./types.js";

/** A drive can be sized without these, but it is then seldom the one that an engineer would buy. */
export const ASKED_BEFORE_SIZING = [
  "application.machineClass",
  "application.hoursPerDay",
  "load.motor",
  "requirements.driverBore",
];

/** A question's control shows the example or the choices. */
const EXAMPLE = / (Written like|One of:) .*$/;

/** Outlines of the candidates, all to one scale, so that the eye can compare them. */
function outlinesOf(scenes: Scene[]) {
  if (!scenes.length) return [];
  const circles = scenes.flatMap(({ pulleys }) => pulleys);
  const box = union(circles.map((circle) => boxAround(circle, 1.1 * circle.radius)));
  return scenes.map(({ pulleys, spans }) => ({
    viewBox: [box.left, box.top, box.right - box.left, box.bottom - box.top].map(rounded).join(" "),
    pulleys: pulleys.map(({ x, y, radius, role }) => ({ x: rounded(x), y: rounded(y), radius: rounded(radius), role })),
    spans: spans.map(line).join(""),
  }));
}

export function sizingPreview(sized: Sized, brief: unknown, cancelled = false): Preview {
  const { candidates, obstacles } = sized.result;
  const result = cancelled ? { ...sized.result, stoppedEarly: undefined, obstacles: [] } : sized.result;
  const view = { ...sizingView({ ...sized, result }), cancelled };
  const outlines = outlinesOf(sized.checked.map(sceneOf));
  const missing = obstacles
    .filter(({ kind }) => kind === "missing")
    .map(
      ({ name, message = "" }): MissingInput => ({ field: name, advice: message.replace(EXAMPLE, ""), list: "needed" }),
    );
  const questions = arrangedQuestions(missing, brief);
  const canSkip = questions.length > 0 && questions.every(({ field }) => ASKED_BEFORE_SIZING.includes(field));
  return {
    headline: renderPage("sizing-headline", { ...view, questions }),
    errors: [],
    questions,
    html: "",
    candidates: {
      designs: candidates.map(({ design }) => design),
      html: renderPage("candidates", { ...view, outlines, canSkip }),
    },
  };
}

export function unreadableBrief({ errors }: InvalidInput): Preview {
  const view = { errors };
  const [headline, html] = [renderPage("headline", view), renderPage("live-result", view)];
  return { verdict: "invalid", headline, errors, questions: [], html };
}
