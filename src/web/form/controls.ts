import { formatPath, type Path, valueAt } from "../../spec/paths.js";
import { type Field, fieldAt, type Scalar } from "../../spec/schema/fields.js";
import { element } from "../dom.js";
import type { FormModel } from "../protocol.js";
import { selectFor } from "./choice-box.js";
import { FigureBox, type FigureContext } from "./figure-box.js";
import { classesIn, type Design, pathFor, type Wording } from "./plan.js";

export interface ControlContext extends FigureContext {
  tables: FormModel["tables"];
}

export interface ControlOptions {
  /** Keeps the ids of a question apart from those of the form. */
  kind?: "field" | "question";
  /** It stands for the field's alternatives too. */
  anyOf?: boolean;
}

export interface Control {
  paths: Path[];
  input: HTMLInputElement | HTMLSelectElement;
  /** The input, with its unit. */
  box: HTMLElement;
  error: HTMLElement;
  /** Shows the design's value. */
  show(design: Design): void;
}

export const idFor = (path: Path, kind = "field"): string => `${kind}:${formatPath(path)}`;

function choicesOf(field: Field, wording: Wording, { tables }: ControlContext): Scalar[] | undefined {
  if (wording.classes) return classesIn(field.description).map(({ value }) => value);
  return field.table ? tables[field.table] : field.kind === "boolean" ? [true, false] : field.choices;
}

/** Nothing if this type of belt has no such field. */
export function controlFor(
  path: Path,
  wording: Wording,
  context: ControlContext,
  options: ControlOptions = {},
): Control | undefined {
  const field = fieldAt(context.fields, path);
  if (!field || field.fields || field.item) return undefined;
  const index = path.find((step) => typeof step === "number");
  const alternatives = options.anyOf ? (wording.or ?? []).map((pattern) => pathFor(pattern, index)) : [];
  const paths = [path, ...alternatives.filter((other) => fieldAt(context.fields, other))];
  const choices = choicesOf(field, wording, context);
  const error = element("small", { id: idFor(path, `${options.kind ?? "field"}-error`), className: "field-error" });
  const finish = (input: Control["input"], box: HTMLElement, show: Control["show"]): Control => {
    input.id = idFor(path, options.kind);
    input.ariaDescription = context.words.helpOn(path, field.description);
    input.setAttribute("aria-errormessage", error.id);
    show(context.design());
    return { paths, input, box, error, show };
  };
  if (choices) {
    const { select, show } = selectFor(field, wording, choices, options.kind === "question", (value) =>
      context.set([[path, value]]),
    );
    return finish(select, select, (design) => show(valueAt(design, path)));
  }
  const figure = new FigureBox(paths, context, options.kind === "question");
  return finish(figure.input, figure.box, (design) => figure.show(design));
}

export function showError({ input, error }: Control, message: string): void {
  error.textContent = message;
  input.ariaInvalid = message ? "true" : null;
}
