import { type ErrorRequestHandler, type Request, type Response, Router } from "express";
import { MACHINE_NAME } from "../input/kinds.js";
import { MAX_BYTES } from "../input/limits.js";
import { InvalidInput } from "../input/problem.js";
import { decode } from "../input/text/encoding.js";
import { oneOf } from "../options.js";
import type { Checker, Upload } from "../page/checker.js";
import { documentOn, reportView } from "../page/documents.js";
import { downloadName, kindOfText, stemOf } from "../page/download-name.js";
import { examples } from "../page/model.js";
import { renderPage } from "../page/render.js";
import { rulesView } from "../page/rules-view.js";
import { DOCUMENTS } from "../page/types.js";
import { inPieces } from "../report/formats/formats.js";
import { HttpError, refusalFor } from "./http-error.js";
import { pageAssets, pageRenderer } from "./page-files.js";
import { choicesIn, profileIn, queryOf } from "./query.js";
import { carried, carriedIn, defaultsIn, filesOf, formText, readForm } from "./uploads.js";
import { checkEach, send, stopIfGone } from "./work.js";

/** The pages, which also work without a script. Every link in them is relative, so they work under a proxy's path. */

/** Empty for a file that is not text, or is too large. */
function textOf({ content }: Upload): string {
  if (content.length > MAX_BYTES) return "";
  try {
    return decode(content).text;
  } catch (error) {
    if (error instanceof InvalidInput) return "";
    throw error;
  }
}

export function pageRoutes(checker: Checker): Router {
  const assets = new Map(Object.entries(pageAssets(checker)));
  const page = pageRenderer(checker);
  const routes = Router();
  const sendForm = (response: Response, view: object, design = "", defaults = ""): void =>
    void response.type("html").send(page(view, { design, defaults }));

  routes.get("/", ({ query }, response) =>
    sendForm(response, {}, examples().find(({ id }) => id === query.example)?.text),
  );

  const submit = async (request: Request, response: Response): Promise<void> => {
    const pasted = formText(request, "design") ?? "";
    // Chosen files go before the text box.
    const [first = { file: formText(request, "name"), content: pasted }, ...others] = [
      ...filesOf(request),
      ...carriedIn(request),
    ];
    const typedDefaults = formText(request, "defaultsText");
    const defaults = defaultsIn(request) ?? (typedDefaults?.trim() ? { content: typedDefaults } : undefined);
    const choices = { ...choicesIn((name) => formText(request, name)), defaults };
    const download = oneOf("download", formText(request, "download"), ["design", ...DOCUMENTS]);
    const [text, stem] = [textOf(first), stemOf(first.file ?? "")];
    if (download && !first.file && !text.trim())
      throw new HttpError(400, "There is no design to download. Open one, or paste its text.");
    if (download === "design" && (others.length || !text))
      throw new HttpError(400, "Only one design can be downloaded at a time, and it must be text of at most 1 MiB.");
    if (download === "design")
      return void response
        .attachment(downloadName(stem, kindOfText(text, first.file), MACHINE_NAME.test(first.file ?? "")))
        .send(text);
    const check = (upload: Upload, all: Upload[]) => checker.checkForReview(upload, choices, all);
    const designs = await checkEach([first, ...others], response, check, Boolean(defaults));
    const onEach = (): void => stopIfGone(response);
    if (download) {
      const { pieces } = await inPieces(...(await documentOn(download, designs)), onEach);
      return send(response.attachment(downloadName(others.length ? "designs" : stem, download)), pieces);
    }
    const only = others.length ? "" : text;
    const { profile } = checker.rulesetFor(choices.profile);
    // The text box does not hold these designs, so its buttons must not pass for theirs.
    const batch = only || !first.file ? undefined : [first, ...others].map(carried);
    sendForm(
      response,
      { ...choices, ...(await reportView(designs, onEach)), profile, name: only && first.file, batch },
      only || pasted,
      defaults && textOf(defaults),
    );
  };
  const refuseOnPage: ErrorRequestHandler = (error, request, response, _next) => {
    const { status, message } = refusalFor(error);
    sendForm(
      response.status(status),
      { refusal: message },
      formText(request, "design"),
      formText(request, "defaultsText"),
    );
  };
  routes.post("/", readForm, submit, refuseOnPage);

  routes.get("/rules", (request, response) => {
    const query = queryOf(request, ["search", "belt", "severity", "guide", "id", "profile"]);
    const view = rulesView(checker.rulesetFor(profileIn(query)), Object.fromEntries(query));
    response.type("html").send(renderPage("rules", view));
  });

  routes.get("/assets/:name", ({ params: { name } }, response, next) =>
    assets.has(name) ? void response.type(name).send(assets.get(name)) : next(),
  );

  return routes;
}
