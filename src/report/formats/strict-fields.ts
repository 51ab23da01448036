import Handlebars from "handlebars";
import { didYouMean } from "../../input/nearest.js";

/**
 * Handlebars' strict mode checks a field only where it is printed, and not even there behind a block parameter. So each
 * other use is rewritten into a call of a helper that does check: `{{#if a.b}}` becomes `{{#if (field this 1 0 "a" "b")}}`.
 */

export const FIELD_HELPER = "beltcheck-field";

/** Parts of the result that a view passes on as they are, and that leave these out where they have none. */
export const SOMETIMES_ABSENT = ["file", "line", "column", "subject"];
const DATA_NAMES = ["root", "index", "key", "first", "last", "partial-block"];

type Path = hbs.AST.PathExpression;
type Call = { params?: hbs.AST.Expression[]; hash?: hbs.AST.Hash };

const pathOf = (like: Path, parts: string[], original: string, data = false, depth = 0): Path => ({
  ...like,
  parts,
  original,
  data,
  depth,
});

export class StrictFields extends Handlebars.Visitor {
  private readonly blockParameters: string[][] = [];
  /** A partial may ask whether it was given an argument. */
  private readonly optional = new Set(SOMETIMES_ABSENT);

  readonly helper = (start: unknown, line: number, climbs: number, ...rest: unknown[]): unknown => {
    if (climbs && start === undefined)
      throw Object.assign(new Error('a "../" leads above the top'), { lineNumber: line });
    return (rest.slice(0, -1) as string[]).reduce((parent, name) => {
      if (parent === undefined || parent === null) return undefined;
      const fields = Object(parent);
      if (Object.hasOwn(fields, name)) return fields[name];
      if (Array.isArray(parent) ? /^\d+$/.test(name) : this.optional.has(name) && !("designs" in fields))
        return undefined;
      const hint = didYouMean(name, Object.keys(fields));
      throw Object.assign(new Error(`there is no field "${name}" here${hint && `.${hint}`}`), { lineNumber: line });
    }, start);
  };

  private isBlockParameter({ parts: [head = ""], data, depth, original }: Path): boolean {
    return !data && !depth && !/^\.|^this\b/.test(original) && this.blockParameters.flat().includes(head);
  }

  private checked(path: Path): Pick<hbs.AST.SubExpression, "path" | "params"> {
    const { parts, data, depth, loc } = path;
    const [head = "", ...rest] = parts;
    if (data && !DATA_NAMES.includes(head)) throw new Handlebars.Exception(`there is no @${head}`, path);
    const named = data || this.isBlockParameter(path);
    const start = named ? pathOf(path, [head], head, data, depth) : pathOf(path, [], "this", false, depth);
    const literal = (value: string | number) => ({
      type: typeof value === "string" ? "StringLiteral" : "NumberLiteral",
      value,
      original: value,
      loc,
    });
    return {
      path: pathOf(path, [FIELD_HELPER], FIELD_HELPER),
      params: [start, ...[loc.start.line, named ? 0 : depth, ...(named ? rest : parts)].map(literal)],
    };
  }

  private checkArguments(call: Call): void {
    const checked = (argument: hbs.AST.Expression): hbs.AST.Expression =>
      argument.type === "PathExpression"
        ? { ...this.checked(argument as Path), type: "SubExpression", loc: argument.loc }
        : argument;
    call.params &&= call.params.map(checked);
    for (const pair of call.hash?.pairs ?? []) pair.value = checked(pair.value);
  }

  /** These two would take a slip for "false". */
  private checkHelper(call: hbs.AST.Node & Call & { path?: Path }): void {
    const { path, params = [], loc } = call;
    if (path?.original === "eq" && params.length !== 2)
      throw new Handlebars.Exception('"eq" compares two values', call);
    const [start, name] = params;
    if (path?.original !== "lookup" || !start || name?.type !== "StringLiteral") return;
    const checked = this.checked({ ...pathOf(path, [(name as hbs.AST.StringLiteral).value], "this"), loc });
    Object.assign(call, { path: checked.path, params: [start, ...checked.params.slice(1)] });
  }

  override Program(program: hbs.AST.Program): void {
    this.blockParameters.push(program.blockParams ?? []);
    super.Program(program);
    this.blockParameters.pop();
  }

  override accept(node: hbs.AST.Node): void {
    super.accept(node);
    if (!node) return;
    const call = node as hbs.AST.Node & Call & { path?: Path };
    if (node.type.startsWith("Partial")) for (const { key } of call.hash?.pairs ?? []) this.optional.add(key);
    this.checkArguments(call);
    this.checkHelper(call);
    const { path } = call;
    if (path?.type !== "PathExpression" || !this.isBlockParameter(path)) return;
    if (node.type === "MustacheStatement") Object.assign(call, this.checked(path));
    // A block on a value, `{{#a.b}}`, takes its `else` for a mistyped name, so an empty `if` there checks it.
    else if (node.type === "BlockStatement") this.checkBlockName(node as hbs.AST.BlockStatement, path);
  }

  private checkBlockName(block: hbs.AST.BlockStatement, path: Path): void {
    const call = Handlebars.parse("{{#if this}}{{/if}}").body[0] as hbs.AST.BlockStatement;
    const check = { type: "SubExpression", loc: path.loc, ...this.checked(path) };
    block.inverse?.body.unshift({ ...call, params: [check] } as hbs.AST.BlockStatement);
  }
}
