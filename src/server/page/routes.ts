import { readFileSync } from "node:fs";
import { type ErrorRequestHandler, type Request, type Response, Router } from "express";
import type { Checked } from "../../check.js";
import { GUIDES } from "../../engine/load/guides.js";
import { PROFILES } from "../../engine/load/profiles.js";
import { SEVERITIES } from "../../engine/rule.js";
import { oneOf } from "../../options.js";
import { packagePath } from "../../package-root.js";
import { documentReport, illustratedView, reportIn, written } from "../../report/formats/formats.js";
import { stylesheet } from "../../report/templating/helpers.js";
import { findRule, listRules, ruleDetails } from "../../report/views/rule-view.js";
import { tallyOf } from "../../report/views/tally.js";
import { BELT_TYPES } from "../../spec/schema/fields.js";
import { syntaxOf } from "../../spec/text/syntax.js";
import type { Checker } from "../checking.js";
import { refusalFor } from "../http-error.js";
import { profileIn, queryOf } from "../query.js";
import { formText, readForm, type Upload } from "../uploads.js";
import { examples } from "./form-model.js";
import { decoded, submitted } from "./submission.js";
import { renderPage } from "./views.js";

/** The pages, which work without a script. Every link in them is relative, so they also work under a proxy's path. */

const STYLES = ["base", "start", "bench", "form", "board", "outcome"];
const DOWNLOADS = ["spec", "report", "checklist", "dxf", "svg", "view"] as const;

const ASSETS: Record<string, () => string> = {
  "app.js": () => readFileSync(packagePath("dist/web/app.js"), "utf8"),
  "app.css": () =>
    stylesheet() + STYLES.map((name) => readFileSync(packagePath(`templates/web/${name}.css`), "utf8")).join(""),
};

/** Only letters and digits of the user's file name go into the header. */
function downloadName(file = "design", ending: string): string {
  return `${file.replace(/(\.belt)?\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "design"}${ending}`;
}

async function sendDownload(
  response: Response,
  kind: (typeof DOWNLOADS)[number],
  [first, another]: [Upload, ...Upload[]],
  designs: Checked[],
): Promise<void> {
  const attach = (content: string, ending: string, file = first.file): void =>
    void response.attachment(downloadName(file, ending)).send(content);
  if (kind === "spec") return attach(decoded(first).text, `.belt.${syntaxOf(decoded(first).text, first.file)}`);
  if (kind === "dxf" || kind === "svg") return attach(await written(await reportIn(kind), designs), `.${kind}`);
  const html = await written(documentReport("html", kind === "view" ? "report" : kind, {}), designs);
  if (kind === "view") response.type("html").send(html);
  else attach(html, `-${kind}.html`, another ? "designs" : first.file);
}

export function pageRoutes(checker: Checker): Router {
  const assets = new Map(Object.entries(ASSETS).map(([name, read]) => [name, read()]));
  const constants = { examples: examples(), profiles: PROFILES, profileIsFixed: checker.profileIsFixed };
  const routes = Router();
  const sendForm = (response: Response, view: object, spec = ""): void =>
    void response
      .type("html")
      .send(renderPage("form", { profile: checker.ruleset.profile, ...view, ...constants }, { spec }));

  routes.get("/", ({ query }, response) =>
    sendForm(response, {}, constants.examples.find(({ id }) => id === query.example)?.text),
  );

  // Without JavaScript, a refusal comes back as the form with a message.
  const refuseOnPage: ErrorRequestHandler = (error, request, response, next) => {
    if (request.accepts(["html", "json"]) === "json") return next(error);
    const { status, message } = refusalFor(error);
    sendForm(response.status(status), { refusal: message }, formText(request, "spec"));
  };
  const submit = async (request: Request, response: Response): Promise<void> => {
    const { uploads, choices } = submitted(request);
    const designs = await checker.checkAll(uploads, choices);
    const download = oneOf("download", formText(request, "download"), DOWNLOADS);
    if (download) return sendDownload(response, download, uploads, designs);
    const only = uploads.length === 1 ? decoded(uploads[0]).text : "";
    const results = {
      ...tallyOf(designs.map(({ result }) => result.verdict)),
      designs: await Promise.all(designs.map(illustratedView)),
    };
    const { profile } = checker.rulesetFor(choices.profile);
    sendForm(
      response,
      { ...choices, ...results, profile, name: only && uploads[0].file },
      only || formText(request, "spec"),
    );
  };
  routes.post("/", readForm, submit, refuseOnPage);

  routes.get("/rules", (request, response) => {
    const query = queryOf(request, ["search", "belt", "severity", "guide", "id", "profile"]);
    const filter = Object.fromEntries(query);
    const ruleset = checker.rulesetFor(profileIn(query));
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
