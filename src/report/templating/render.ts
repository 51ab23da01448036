import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import { cached } from "../../cached.js";
import { markdownText, printable, withStrings } from "./escape.js";
import { HELPERS, type Terminal } from "./helpers.js";

/** Each is a folder of `templates/`, precompiled by the build. */
const FOLDERS = {
  text: () => import("../../generated/templates-text.js"),
  markdown: () => import("../../generated/templates-markdown.js"),
  html: () => import("../../generated/templates-html.js"),
  csv: () => import("../../generated/templates-csv.js"),
  xml: () => import("../../generated/templates-xml.js"),
};

export type Markup = keyof typeof FOLDERS;
export type Templates = Record<string, Handlebars.TemplateDelegate>;

// Without it, Excel reads the file in the local code page and garbles ° and µ.
const BYTE_ORDER_MARK = "\uFEFF";

export function revive(specifications: Record<string, TemplateSpecification>): Templates {
  return Object.fromEntries(
    Object.entries(specifications).map(([name, specification]) => [name, runtime.template(specification)]),
  );
}

export const templatesFor = cached(async (markup: Markup) => revive((await FOLDERS[markup]()).default));

/** Runs a template over a view whose strings have been made safe for the markup. Handlebars escapes HTML and XML itself. */
export function fillTemplate(
  template: Handlebars.TemplateDelegate,
  markup: Markup,
  view: object,
  partials: Templates,
  terminal: Terminal = {},
): string {
  const safe = withStrings(view, markup === "markdown" ? markdownText : printable);
  const text = template(safe, { helpers: HELPERS, partials, data: { ...terminal } });
  return markup === "csv" ? BYTE_ORDER_MARK + text : text;
}

/** Renders `templates/<markup>/<name>.hbs`; the other files of that folder are its partials. */
export async function render(markup: Markup, name: string, view: object, terminal?: Terminal): Promise<string> {
  const templates = await templatesFor(markup);
  const template = templates[name];
  if (!template) throw new Error(`There is no template ${markup}/${name}`);
  return fillTemplate(template, markup, view, templates, terminal);
}
