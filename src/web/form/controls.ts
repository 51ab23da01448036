import { helpOn } from "../../form/labels.js";
import { type Design, pathFor, type Wording } from "../../form/plan.js";
import { formatPath, type Path, valueAt } from "../../input/paths.js";
import { placeholderAt } from "../../input/placeholders.js";
import { type Field, fieldAt, type Scalar } from "../../input/schema/fields.js";
import { listedMachines } from "../../input/schema/machines.js";
import { element } from "../dom.js";
import { MODEL } from "../model.js";
import { figureList, groupMachines, selectFor } from "./choice-box.js";
import { type ControlContext, FigureBox } from "./figure-box.js";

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

const MACHINE = ["application", "machine"];
const MACHINE_CLASS = ["application", "machineClass"];

function choicesOf(field: Field, design: Design): Scalar[] | undefined {
  if (field.classes) return field.classes.map(({ value }) => value);
  if (field.table) return MODEL.products[String(valueAt(design, ["belt", "type"]))] ?? MODEL.products[MODEL.usualBelt];
  return field.kind === "boolean" ? [true, false] : field.choices;
}

/** Nothing if this type of belt has no such field. */
export function controlFor(
  path: Path,
  wording: Wording,
  context: ControlContext,
  { kind = "field", anyOf }: ControlOptions,
): Control | undefined {
  const field = fieldAt(context.fields(), path);
  if (!field || field.fields || field.item) return undefined;
  const index = path.find((step) => typeof step === "number");
  const alternatives = anyOf ? (wording.or ?? []).map((pattern) => pathFor(pattern, index)) : [];
  const paths = [path, ...alternatives.filter((other) => fieldAt(context.fields(), other))];
  const machines =
    formatPath(path) === formatPath(MACHINE) ? listedMachines(fieldAt(context.fields(), MACHINE_CLASS)) : [];
  const choices = machines.length ? [...new Set(machines.map(({ name }) => name))] : choicesOf(field, context.design());
  const error = element("small", { id: idFor(path, `${kind}-error`), className: "field-error" });
  const finish = (input: Control["input"], box: HTMLElement, show: Control["show"]): Control => {
    input.id = idFor(path, kind);
    input.ariaDescription = helpOn(path, context.design(), field.description);
    input.setAttribute("aria-errormessage", error.id);
    show(context.design());
    return { paths, input, box, error, show };
  };
  const set = (value: unknown): void => {
    // A machine's name gives its class, so it takes the place of one that was chosen before.
    const replacesClass = machines.length > 0 && value && valueAt(context.design(), MACHINE_CLASS) !== undefined;
    context.set(
      replacesClass
        ? [
            [path, value],
            [MACHINE_CLASS, undefined],
          ]
        : [[path, value]],
    );
  };
  if (choices) {
    const { select, show } = selectFor(field, wording, choices, kind === "question", set);
    groupMachines(select, machines);
    return finish(select, select, (design) => show(valueAt(design, path), placeholderAt(path, valueAt(design, path))));
  }
  const figure = new FigureBox(paths, context, kind === "question");
  const box = wording.figures
    ? element("span", { className: "with-figures" }, figure.box, figureList(wording, set))
    : figure.box;
  return finish(figure.input, box, (design) => figure.show(design));
}

export const isFor = ({ paths }: Control, field: string): boolean => paths.some((own) => formatPath(own) === field);

export function showError({ input, error }: Control, message: string): void {
  if (error.textContent === message) return;
  error.textContent = message;
  input.ariaInvalid = message ? "true" : null;
}
