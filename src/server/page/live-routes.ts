import { type Request, Router } from "express";
import { type Valid, validOrThrow } from "../../check.js";
import { suggestionsView } from "../../report/views/suggestion-view.js";
import { InvalidInput } from "../../spec/problem.js";
import type { Arranged, Preview, Repairs } from "../../web/protocol.js";
import type { Checker } from "../checking.js";
import { arrange } from "../layout/gestures.js";
import { limitsIn, queryOf, SUGGEST_PARAMETERS } from "../query.js";
import { formText, readForm } from "../uploads.js";
import { formModel } from "./form-model.js";
import { previewOf } from "./preview.js";
import { sizingPreview, unreadableBrief } from "./sizing-preview.js";
import { decoded, submitted } from "./submission.js";
import { renderPage } from "./views.js";

/** What the page's script calls. */
export function liveRoutes(checker: Checker): Router {
  const model = formModel(checker.ruleset);
  const routes = Router();
  const validDesignIn = async (request: Request): Promise<Valid> => {
    const { uploads, choices } = submitted(request);
    return validOrThrow(await checker.check(uploads[0], choices));
  };

  routes.get("/form.json", (_, response) => void response.json(model));

  routes.post("/preview", readForm, async (request, response) => {
    const { uploads, choices } = submitted(request);
    const previews: Preview[] = [];
    for (const upload of uploads) {
      const { text, assumed } = decoded(upload);
      previews.push({ ...previewOf(await checker.check(upload, choices), text), assumed });
    }
    response.json(previews);
  });

  routes.post("/arrange", readForm, async (request, response) => {
    const { uploads, choices } = submitted(request);
    const [upload] = uploads;
    const before = await validDesignIn(request);
    const { text, ...rest } = await arrange(before, decoded(upload).text, formText(request, "gesture"));
    const after = await checker.check({ file: upload.file, content: text }, choices);
    response.json({ ...rest, preview: previewOf(after, text) } satisfies Arranged);
  });

  routes.post("/sizes", readForm, async (request, response) => {
    const { uploads, choices } = submitted(request);
    try {
      response.json([sizingPreview(await checker.size(uploads[0], choices, response))]);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      response.json([unreadableBrief(error)]);
    }
  });

  routes.post("/repairs", readForm, async (request, response) => {
    const checked = await validDesignIn(request);
    const found = await checker.suggest(checked, limitsIn(queryOf(request, SUGGEST_PARAMETERS)), response);
    response.json({
      suggestions: found.suggestions,
      html: renderPage("repairs", suggestionsView(found, checked)),
    } satisfies Repairs);
  });

  return routes;
}
