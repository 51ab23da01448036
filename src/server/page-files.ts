import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { ruleFiles } from "#rule-files";
import { packagePath } from "../disk/package-root.js";
import STYLESHEET from "../generated/stylesheet.js";
import type { Checker } from "../page/checker.js";
import { examples, pageModel } from "../page/model.js";
import { renderPage } from "../page/render.js";
import type { PageSetup } from "../page/types.js";

/** The parts of the web page, which are served one by one or written as a single file. */

const STYLES = ["base", "start", "editor", "form", "board", "outcome"];

/** A browser reads every line end as a line feed, before it takes the hash that a policy names. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");
const read = (path: string): string => withLineFeeds(readFileSync(packagePath(path), "utf8"));

/** JSON that cannot end the element that it stands in. */
const inert = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");

/** How a content security policy allows one script or stylesheet that stands in the page. */
export const policySource = (text: string): string =>
  `'sha256-${createHash("sha256").update(withLineFeeds(text)).digest("base64")}'`;

export function pageAssets({ setup }: Checker): Record<"app.js" | "worker.js" | "app.css", string> {
  // The page has to fit in an e-mail, so the rule files lose the spaces outside their strings.
  const texts = Object.entries(ruleFiles().texts).map(([path, text]) => [
    path,
    text.replace(/("(?:[^"\\\n]|\\.)*")|[ \n]+/g, "$1"),
  ]);
  const given: PageSetup = { ...setup, rules: { ...ruleFiles(), texts: Object.fromEntries(texts), folder: "rules" } };
  return {
    "app.js": read("dist/web/app.js"),
    "worker.js": `const PAGE_SETUP = ${JSON.stringify(given)};\n${read("dist/web/worker.js")}`,
    "app.css": withLineFeeds(STYLESHEET) + STYLES.map((name) => read(`templates/web/${name}.css`)).join(""),
  };
}

/** Gives a function that renders the page. `verbatim` is as for `renderPage`. */
export function pageRenderer(checker: Checker): (view: object, verbatim?: Record<string, string>) => string {
  const model = pageModel(checker);
  const { profile, profiles, profileIsFixed } = model;
  const constants = { examples: examples(), profiles, profileIsFixed };
  return (view, verbatim) =>
    renderPage("form", { profile, ...view, ...constants }, { model: inert(model), ...verbatim });
}

/** The whole page, which asks for nothing from anywhere, and whose policy lets it send nothing. */
export function singleFilePage(checker: Checker): string {
  const { "app.js": script, "worker.js": worker, "app.css": style } = pageAssets(checker);
  const policy = [
    "default-src 'none'",
    `script-src ${policySource(script)}`,
    "worker-src blob:",
    // A report that is opened from the page inherits its policy.
    `style-src ${policySource(style)} ${policySource(STYLESHEET)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const licences = read("dist/THIRD-PARTY-LICENSES.txt");
  return pageRenderer(checker)({ isSingleFile: true }, { policy, script, style, worker: inert(worker), licences });
}
