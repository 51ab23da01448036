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

function filled(
  template: Handlebars.TemplateDelegate,
  markup: Markup,
  view: object,
  partials: Templates,
  data: Terminal,
) {
  const safe = withStrings(view, markup === "markdown" ? markdownText : printable);
  return template(safe, { helpers: HELPERS, partials, data: { ...data } });
}

/** Runs a template over a view whose strings have been made safe for the markup. Handlebars escapes HTML and XML itself. */
export function fillTemplate(
  template: Handlebars.TemplateDelegate,
  markup: Markup,
  view: object,
  partials: Templates,
  terminal: Terminal = {},
): string {
  return (markup === "csv" ? BYTE_ORDER_MARK : "") + filled(template, markup, view, partials, terminal);
}

function named(templates: Templates, name: string): Handlebars.TemplateDelegate {
  const template = templates[name];
  if (!template) throw new Error(`There is no template ${name}`);
  return template;
}

/** Renders `templates/<markup>/<name>.hbs`. The other files of that folder are its partials, unless they are `replaced`. */
export async function render(
  markup: Markup,
  name: string,
  view: object,
  terminal?: Terminal,
  replaced?: Templates,
): Promise<string> {
  const templates = { ...(await templatesFor(markup)), ...replaced };
  return fillTemplate(named(templates, name), markup, view, templates, terminal);
}

/** Renders one partial by itself, to stand inside a document. */
export async function renderPart(markup: Markup, name: string, view: object): Promise<string> {
  const templates = await templatesFor(markup);
  return filled(named(templates, name), markup, view, templates, {});
}
