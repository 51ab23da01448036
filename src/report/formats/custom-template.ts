import Handlebars from "handlebars";
import { didYouMean } from "../../input/nearest.js";
import { InvalidInput } from "../../input/problem.js";
import type { TextFile } from "../../input/text/text-file.js";
import { KNOWN_HELPERS } from "../templating/helpers.js";
import { fillTemplate, type Markup, templatesFor } from "../templating/render.js";
import { FIELD_HELPER, StrictFields } from "./strict-fields.js";

/** Unless its name says otherwise, a template is taken as HTML: that escapes the most. */
function markupOf(file: string): Markup {
  const kinds: Record<string, Markup> = { md: "markdown", txt: "text", csv: "csv" };
  return kinds[/\.(\w+)(?:\.hbs|\.handlebars)?$/i.exec(file)?.[1]?.toLowerCase() ?? ""] ?? "html";
}

function brokenTemplate(file: string, error: unknown): InvalidInput {
  const { message, lineNumber } = error as Error & { lineNumber?: number };
  const line = lineNumber ?? (Number(/on line (\d+)/.exec(message)?.[1]) || undefined);
  const cause = message
    .split("\n")
    .at(-1)
    ?.replace(/ in (\[object Object\]|undefined)| - \d+:\d+$/g, "");
  return new InvalidInput([
    { file, line, path: "", message: `The template is broken: ${cause}${cause?.endsWith("?") ? "" : "."}` },
  ]);
}

/** Handlebars reports an unknown partial only when it gets there, and without a line. */
class PartialAudit extends Handlebars.Visitor {
  constructor(private readonly known: string[]) {
    super();
  }

  override DecoratorBlock(block: hbs.AST.DecoratorBlock): void {
    this.known.push(String((block.params[0] as hbs.AST.StringLiteral | undefined)?.value));
    super.DecoratorBlock(block);
  }

  override PartialStatement(partial: hbs.AST.PartialStatement): void {
    const name = "original" in partial.name ? String(partial.name.original) : "@";
    if (name.startsWith("@") || this.known.includes(name)) return;
    throw new Handlebars.Exception(`there is no partial "${name}".${didYouMean(name, this.known)}`, partial);
  }
}

/** Compiles a company's own layout. It is strict, so that a mistyped field is an error and not a blank. */
export async function loadTemplate({ file, text: source }: TextFile): Promise<(view: object) => string> {
  const markup = markupOf(file);
  const partials = await templatesFor(markup);
  const knownHelpers = { ...KNOWN_HELPERS, [FIELD_HELPER]: true };
  // Parsing has dropped the lines that hold only a tag, and compiling the tree must not drop more.
  const options = {
    strict: true,
    ignoreStandalone: true,
    noEscape: markup !== "html",
    knownHelpers,
    knownHelpersOnly: true,
  };
  const guarded = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw brokenTemplate(file, error);
    }
  };
  const strict = new StrictFields();
  const handlebars = Handlebars.create();
  handlebars.registerHelper(FIELD_HELPER, strict.helper);
  const template = guarded(() => {
    const tree = Handlebars.parse(source);
    new PartialAudit(Object.keys(partials)).accept(tree);
    strict.accept(tree);
    // Compiling is put off until the first use, and changes the tree.
    handlebars.precompile(structuredClone(tree), options);
    return handlebars.compile(tree, options);
  });
  // The `csv` helper ends its row with the carriage return that a template saved on Windows has too.
  return (view) => guarded(() => fillTemplate(template, markup, view, partials)).replace(/\r\r\n/g, "\r\n");
}
