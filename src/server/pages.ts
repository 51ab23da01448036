import { readFileSync } from "node:fs";
import { type ErrorRequestHandler, type Request, type Response, Router } from "express";
import { type Checked, type Settings, validOrThrow } from "../check.js";
import { GUIDES } from "../engine/load/guides.js";
import { SEVERITIES } from "../engine/rule.js";
import { gateOptions } from "../options.js";
import { packagePath } from "../package-root.js";
import { documentReport, illustratedView, written } from "../report/formats/formats.js";
import { stylesheet } from "../report/templating/helpers.js";
import { findRule, listRules, ruleDetails } from "../report/views/rule-view.js";
import { suggestionsView } from "../report/views/suggestion-view.js";
import { tallyOf } from "../report/views/tally.js";
import { InvalidInput } from "../spec/problem.js";
import { BELT_TYPES } from "../spec/schema/fields.js";
import { decode } from "../spec/text/encoding.js";
import { syntaxOf } from "../spec/text/syntax.js";
import type { Preview, Repairs } from "../web/protocol.js";
import type { Checker } from "./checking.js";
import { formModel } from "./form-model.js";
import { HttpError, refusalFor } from "./http-error.js";
import { limitsIn, queryOf, SUGGEST_PARAMETERS } from "./query.js";
import { filesOf, formText, readForm, type Upload } from "./uploads.js";
import { renderPage } from "./views.js";

/** The web page. Every link in it is relative, so it also works under a proxy's path. */

const ASSETS: Record<string, () => string> = {
  "app.js": () => readFileSync(packagePath("dist/web/app.js"), "utf8"),
  "app.css": () => stylesheet() + readFileSync(packagePath("templates/web/app.css"), "utf8"),
};

function readable({ content }: Upload): string {
  try {
    return decode(content).text;
  } catch (error) {
    if (error instanceof InvalidInput) return "";
    throw error;
  }
}

/** Chosen files go before the text box. */
function submitted(request: Request): { uploads: Upload[]; settings: Settings } {
  const files = filesOf(request);
  const pasted = { file: formText(request, "name"), content: formText(request, "spec") ?? "" };
  return {
    uploads: files.length ? files : [pasted],
    settings: gateOptions({ failOn: formText(request, "failOn"), units: formText(request, "units") }),
  };
}

async function resultsView(designs: Checked[]) {
  return {
    ...tallyOf(designs.map(({ result }) => result.verdict)),
    designs: await Promise.all(designs.map(illustratedView)),
  };
}

/** Only letters and digits of the user's file name go into the header. */
function downloadName({ file = "design" }: Upload, ending: string): string {
  return `${file.replace(/(\.belt)?\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "design"}${ending}`;
}

async function sendDownload(response: Response, kind: string, uploads: Upload[], designs: Checked[]): Promise<void> {
  const [first = { content: "" }] = uploads;
  if (kind === "spec") {
    const text = readable(first);
    response.attachment(downloadName(first, `.belt.${syntaxOf(text, first.file)}`)).send(text);
  } else if (kind === "report" || kind === "checklist") {
    response
      .attachment(downloadName(uploads.length > 1 ? { content: "", file: "designs" } : first, `-${kind}.html`))
      .send(await written(documentReport("html", kind, {}), designs));
  } else throw new HttpError(400, "Download the spec, the report or the checklist.");
}

export function pageRoutes(checker: Checker): Router {
  const { ruleset } = checker;
  const model = formModel(ruleset);
  const assets = new Map(Object.entries(ASSETS).map(([name, read]) => [name, read()]));
  const routes = Router();
  const sendForm = (response: Response, view: object, spec = ""): void =>
    void response.type("html").send(renderPage("form", { ...view, examples: model.examples }, { spec }));

  routes.get("/", ({ query }, response) =>
    sendForm(response, {}, model.examples.find(({ id }) => id === query.example)?.text),
  );

  // Without JavaScript, a refusal comes back as the form with a message.
  const refuseOnPage: ErrorRequestHandler = (error, request, response, _next) => {
    const { status, message } = refusalFor(error);
    sendForm(response.status(status), { refusal: message }, formText(request, "spec"));
  };
  const submit = async (request: Request, response: Response): Promise<void> => {
    const { uploads, settings } = submitted(request);
    const designs = await checker.checkAll(uploads, settings);
    const download = formText(request, "download");
    if (download) return sendDownload(response, download, uploads, designs);
    const [only] = uploads.length === 1 ? uploads : [];
    const text = (only && readable(only)) || formText(request, "spec");
    sendForm(
      response,
      { ...settings, name: only && readable(only) ? only.file : undefined, results: await resultsView(designs) },
      text,
    );
  };
  routes.post("/", readForm, submit, refuseOnPage);

  routes.post("/preview", readForm, async (request, response) => {
    const { uploads, settings } = submitted(request);
    const designs = await checker.checkAll(uploads, settings);
    const previews = designs.map(async (checked, index): Promise<Preview> => {
      const { file, verdict, fingerprint, errors = [] } = checked.result;
      const html = renderPage("results", { ...(await resultsView([checked])), interactive: true });
      return { name: file ?? "", text: readable(uploads[index] as Upload), verdict, fingerprint, errors, html };
    });
    response.json(await Promise.all(previews));
  });

  routes.post("/repairs", readForm, async (request, response) => {
    const { uploads, settings } = submitted(request);
    const checked = validOrThrow((await checker.checkAll(uploads.slice(0, 1), settings))[0] as Checked);
    const found = await checker.suggest(checked, limitsIn(queryOf(request, SUGGEST_PARAMETERS)), response);
    response.json({
      suggestions: found.suggestions,
      html: renderPage("repairs", suggestionsView(found, checked)),
    } satisfies Repairs);
  });

  routes.get("/form.json", (_, response) => void response.json(model));

  routes.get("/rules", (request, response) => {
    const filter = Object.fromEntries(queryOf(request, ["search", "belt", "severity", "guide", "id"]));
    const guides = Array.from(GUIDES, ([id, { maker }]) => ({ id, maker }));
    const view = filter.id
      ? { rule: ruleDetails(findRule(filter.id, ruleset), ruleset) }
      : { rules: listRules(ruleset, filter) };
    response
      .type("html")
      .send(renderPage("rules", { ...view, filter, belts: BELT_TYPES, severities: SEVERITIES, guides }));
  });

  routes.get("/assets/:name", ({ params: { name } }, response, next) =>
    assets.has(name) ? void response.type(name).send(assets.get(name)) : next(),
  );

  return routes;
}
