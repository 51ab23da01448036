import htmlTemplates from "../generated/templates-html.js";
import webTemplates from "../generated/templates-web.js";
import { printable, withStrings } from "../report/templating/escape.js";
import { HELPERS } from "../report/templating/helpers.js";
import { revive } from "../report/templating/render.js";

/** The page's own templates, which use the report's as partials. */
const TEMPLATES = revive({ ...htmlTemplates, ...webTemplates });

/** `verbatim` keeps its line ends, for the text box. Handlebars still escapes it. */
export function renderPage(name: string, view: object, verbatim: Record<string, string> = {}): string {
  const template = TEMPLATES[name];
  if (!template) throw new Error(`There is no template web/${name}`);
  return template({ ...withStrings(view, printable), ...verbatim }, { helpers: HELPERS, partials: TEMPLATES });
}
