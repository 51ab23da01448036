import { readdirSync, readFileSync } from "node:fs";
import { type Request, type Response, Router } from "express";
import { asOneDesign, type Checked, type Valid, validOrThrow } from "../check.js";
import { packagePath } from "../disk/package-root.js";
import { GUIDES } from "../engine/load/guides.js";
import { SEVERITIES } from "../engine/rule.js";
import { didYouMean } from "../input/nearest.js";
import { InvalidInput } from "../input/problem.js";
import { BELT_TYPES } from "../input/schema/fields.js";
import { findMargins } from "../margins/margins.js";
import { oneOf } from "../options.js";
import type { Checker, Upload } from "../page/checker.js";
import { checklistIn } from "../report/formats/documents.js";
import {
  CHECKLIST_FORMATS,
  FORMATS,
  type Format,
  fileFormatOf,
  inPieces,
  type Overview,
  reportIn,
} from "../report/formats/formats.js";
import type { Report } from "../report/formats/report.js";
import { listRules, ruleDetails } from "../report/views/rule-view.js";
import type { SearchOptions } from "../search/effort.js";
import type { Sizing } from "../search/types.js";
import { size } from "../size/size.js";
import { suggest } from "../suggest/suggest.js";
import { HttpError } from "./http-error.js";
import {
  CHECK_PARAMETERS,
  limitsIn,
  profileIn,
  queryOf,
  SETTINGS,
  SUGGEST_PARAMETERS,
  searchOf,
  settingsIn,
} from "./query.js";
import { defaultsIn, designsIn, readDesigns } from "./uploads.js";
import { checkEach, Searches, send, stopIfGone } from "./work.js";

const MEDIA_TYPES: Record<Exclude<Format, Overview>, string> = {
  json: "application/json",
  html: "text/html",
  text: "text/plain",
  markdown: "text/markdown",
  csv: "text/csv",
  sarif: "application/sarif+json",
  junit: "application/xml",
  dxf: "image/vnd.dxf",
  svg: "image/svg+xml",
};

const contentType = (format: Format): string => `${MEDIA_TYPES[fileFormatOf(format)]}; charset=utf-8`;

const DRAWINGS: Format[] = ["dxf", "svg"];

/** `?format=`, else the Accept header; `fallback` where that takes anything. */
function formatFor<Allowed extends Format>(
  request: Request,
  query: URLSearchParams,
  allowed: readonly Allowed[],
  fallback: Allowed,
): Allowed {
  const asked = oneOf("format", query.get("format") ?? undefined, allowed);
  if (asked) return asked;
  const { accept = "*/*" } = request.headers;
  const offered = [fallback, ...allowed];
  // A request that names a charset matches only an offer that names it too.
  const type = accept === "*/*" ? contentType(fallback) : request.accepts(offered.map(contentType));
  const format = offered.find((each) => contentType(each) === type);
  if (!format)
    throw new HttpError(
      406,
      `Accept one of: ${[...new Set(allowed.map((each) => MEDIA_TYPES[fileFormatOf<Format>(each)]))].join(", ")}.`,
    );
  return format;
}

const isInvalid = ({ result }: Checked): boolean => result.verdict === "invalid";

async function answer(response: Response, designs: Checked[], format: Format, report?: Report): Promise<void> {
  const writer = report ?? (await reportIn(format, { compact: true }));
  const { pieces, tally } = await inPieces(writer, designs, () => stopIfGone(response));
  response.status(tally.verdict === "invalid" ? 422 : 200).setHeader("Content-Type", contentType(format));
  send(response.setHeader("Vary", "Accept"), pieces);
}

export function apiRoutes(checker: Checker, searchTimeLimit?: number): Router {
  const schemas = new Map(
    readdirSync(packagePath("schemas"))
      .filter((name) => name.endsWith(".json"))
      .map((name) => [name, readFileSync(packagePath(`schemas/${name}`))]),
  );
  const routes = Router();
  const searches = new Searches(searchTimeLimit);
  const checkAll = (request: Request, response: Response, query: URLSearchParams): Promise<Checked[]> => {
    const choices = { ...settingsIn(query), defaults: defaultsIn(request) };
    const check = (upload: Upload, all: Upload[]) => checker.check(upload, choices, all);
    return checkEach(designsIn(request), response, check, Boolean(choices.defaults));
  };

  routes.post("/check", readDesigns, async (request, response) => {
    const query = queryOf(request, CHECK_PARAMETERS);
    const format = formatFor(request, query, FORMATS, "json");
    const designs = await checkAll(request, response, query);
    // A drawing has no place for an input error.
    if (DRAWINGS.includes(format) && designs.some(isInvalid)) await answer(response, designs.map(asOneDesign), "json");
    else await answer(response, designs, format);
  });

  routes.post("/checklist", readDesigns, async (request, response) => {
    const query = queryOf(request, CHECK_PARAMETERS);
    const format = formatFor(request, query, CHECKLIST_FORMATS, "html");
    const designs = await checkAll(request, response, query);
    await answer(response, designs.map(asOneDesign), format, checklistIn(format, {}));
  });

  /** A route that searches from one valid design. */
  const searchRoute = (
    path: string,
    parameters: string[],
    search: (checked: Valid, query: URLSearchParams, options: SearchOptions) => Promise<{ outcome: string }>,
  ) =>
    routes.post(path, readDesigns, async (request, response) => {
      const query = queryOf(request, parameters);
      const check = (upload: Upload) => checker.check(upload, settingsIn(query));
      const [checked, another] = await checkEach(designsIn(request), response, check);
      if (!checked || another) throw new HttpError(400, "Send one design at a time.");
      if (!checked.examination) await answer(response, [asOneDesign(checked)], "json");
      else await searches.answer(response, (options) => search(validOrThrow(checked), query, options));
    });

  searchRoute("/suggest", SUGGEST_PARAMETERS, (checked, query, options) => suggest(checked, limitsIn(query), options));
  searchRoute("/margins", [...SETTINGS, "field"], (checked, query, options) =>
    findMargins(checked, query.getAll("field"), options),
  );

  routes.post("/size", readDesigns, async (request, response) => {
    const choices = settingsIn(queryOf(request, SETTINGS));
    const [brief, another] = designsIn(request);
    if (!brief || another) throw new HttpError(400, "Send one brief at a time.");
    try {
      const settings = checker.settingsFor(brief, choices);
      await searches.answer(response, async (options) => (await size(brief.content, settings, options)).result);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      response
        .status(422)
        .json({ outcome: "invalid", candidates: [], obstacles: [], errors: error.errors } satisfies Sizing);
    }
  });

  routes.get("/rules", (request, response) => {
    const query = queryOf(request, ["belt", "severity", "guide", "search", "profile"]);
    const { belt, severity, guide, search } = Object.fromEntries(query);
    response.json(
      listRules(checker.rulesetFor(profileIn(query)), {
        belt: oneOf("belt", belt, BELT_TYPES),
        severity: oneOf("severity", severity, SEVERITIES),
        guide: oneOf("guide", guide, [...GUIDES.keys(), "beltcheck"]),
        search,
      }),
    );
  });

  routes.get("/rules/:family/:name", (request, response) => {
    const ruleset = checker.rulesetFor(profileIn(searchOf(request)));
    const { params } = request;
    const id = `${params.family}/${params.name}`;
    const rule = ruleset.rules.get(id);
    if (!rule) throw new HttpError(404, `There is no such rule.${didYouMean(id, ruleset.rules.keys())}`);
    response.json(ruleDetails(rule, ruleset));
  });

  // On disk the schemas stand beside this document; here they are one folder down.
  routes.get("/openapi.json", (_, response) => {
    response
      .type("json")
      .send(readFileSync(packagePath("schemas/openapi.json"), "utf8").replaceAll('"$ref": "./', '"$ref": "./schemas/'));
  });

  routes.get("/schemas/:name", ({ params }, response) => {
    const schema = schemas.get(params.name.endsWith(".json") ? params.name : `${params.name}.schema.json`);
    if (!schema) throw new HttpError(404, `There is no such schema. There are: ${[...schemas.keys()].join(", ")}.`);
    response.type("json").send(schema);
  });

  return routes;
}
