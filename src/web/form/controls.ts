import { formatPath, type Path, valueAt } from "../../spec/paths.js";
import { type Field, fieldAt, type Scalar } from "../../spec/schema/fields.js";
import { element } from "../dom.js";
import type { FormModel } from "../protocol.js";
import { classesIn, type Design, pathFor, type Wording } from "./plan.js";
import { isBareNumber, readableUnit, systemOf, unitForBare, unitOf } from "./quantities.js";
import type { Vocabulary } from "./vocabulary.js";

export interface ControlContext {
  fields: Field;
  tables: FormModel["tables"];
  words: Vocabulary;
  /** As it stands at the moment of asking. */
  design(): Design;
  /** One step to undo; steps with the same key run together, like the letters of a word. */
  set(changes: [Path, unknown][], key?: string): void;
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
  /** Shows the design's value, unless the user is typing another. */
  show(design: Design): void;
}

export const idFor = (path: Path, kind = "field"): string => `${kind}:${formatPath(path)}`;

export function wordFor(choice: unknown, { choices = {} }: Wording): string {
  const key = String(choice);
  if (Object.hasOwn(choices, key)) return choices[key] as string;
  return typeof choice === "boolean" ? (choice ? "yes" : "no") : key;
}

function choicesOf(field: Field, wording: Wording, { tables }: ControlContext): Scalar[] | undefined {
  if (wording.classes) return classesIn(field.description).map(({ value }) => value);
  return field.table ? tables[field.table] : field.kind === "boolean" ? [true, false] : field.choices;
}

const option = (value: unknown, text: string): HTMLOptionElement => element("option", { value: String(value) }, text);

/** Keys change a closed list at each step through it. Such a choice counts only at Enter, or on leaving. */
function whenChosen(select: HTMLSelectElement, commit: () => void): void {
  let [stepping, undecided] = [false, false];
  const decide = (): void => {
    if (undecided) commit();
    undecided = false;
  };
  select.addEventListener("keydown", (event) => {
    stepping = !event.altKey && /^(Arrow\w+|\S)$/.test(event.key);
    if (event.key !== "Enter" || !undecided) return;
    event.preventDefault();
    decide();
  });
  select.addEventListener("keyup", () => {
    stepping = false;
  });
  select.addEventListener("change", () => {
    undecided = true;
    if (!stepping) decide();
  });
  select.addEventListener("blur", decide);
}

function selectFor(
  field: Field,
  wording: Wording,
  choices: Scalar[],
  isQuestion: boolean,
  onChange: (value: unknown) => void,
) {
  const options = wording.classes
    ? classesIn(field.description).map(({ value, members }) =>
        element(
          "optgroup",
          { label: `Class ${value}` },
          ...[`any machine of class ${value}`, ...members].map((text) => option(value, text)),
        ),
      )
    : choices.map((choice) => option(choice, wordFor(choice, wording)));
  const unstated = field.default === undefined ? "not stated" : `${wordFor(field.default, wording)} (default)`;
  const select = element("select", {}, option("", wording.unstated ?? unstated), ...options);
  const commit = (): void => onChange(choices.find((choice) => String(choice) === select.value));
  if (isQuestion) whenChosen(select, commit);
  else select.addEventListener("change", commit);
  const stray = option("", "");
  const show = (value: unknown): void => {
    const text = String(value ?? "");
    // A value that is not among the choices stays in sight, so that the error beside it makes sense.
    if (text && !choices.some((choice) => String(choice) === text))
      select.append(Object.assign(stray, { value: text, text }));
    else stray.remove();
    if (select.value !== text) select.value = text;
  };
  return { select, show };
}

/** What is typed goes into the spec even if it is wrong: the check then says why. */
function typedValue(typed: string, field: Field, unit: string, wasBare: boolean): unknown {
  if (!typed.trim()) return undefined;
  if (!isBareNumber(typed) || field.kind === "text" || field.kind === "date") return typed;
  return unit && !wasBare ? `${typed.trim()} ${unit}` : Number(typed);
}

function placeholderFor(fields: Field[], { kind }: ControlOptions): string {
  const [first] = fields;
  if (first?.default !== undefined) return `${first.default} (default)`;
  // An example in every empty box would read as a value; a question has no value yet to confuse it with.
  return kind === "question" ? `e.g. ${fields.map(({ examples }) => examples[0]).join(" or ")}` : "";
}

function textBoxFor(paths: Path[], wording: Wording, context: ControlContext, options: ControlOptions) {
  const fields = paths.map((path) => fieldAt(context.fields, path) as Field);
  const input = element("input", {
    type: "text",
    placeholder: placeholderFor(fields, options),
    autocomplete: "off",
    spellcheck: false,
    inputMode: fields[0]?.kind === "integer" ? "numeric" : "text",
  });
  const suffix = element("span", { className: "unit", ariaHidden: "true" });
  let held = { position: 0, unit: "", wasBare: false };
  const showUnit = (): void => {
    const wanted = isBareNumber(input.value) || !(input.value || input.placeholder);
    suffix.textContent = wanted ? readableUnit(held.unit) : "";
  };
  const read = (design: Design): unknown => {
    const position = Math.max(
      0,
      paths.findIndex((path) => valueAt(design, path) !== undefined),
    );
    const value = valueAt(design, paths[position] as Path) ?? undefined;
    const unit = unitForBare(value, fields[position] as Field, wording, systemOf(design));
    held = { position, unit, wasBare: design.units !== undefined && typeof value === "number" };
    return value;
  };
  const commit = (): void => {
    const byUnit = fields.findIndex((field) => unitOf(input.value, field));
    const chosen = byUnit < 0 ? held.position : byUnit;
    const value = typedValue(input.value, fields[chosen] as Field, held.unit, held.wasBare);
    const others = paths.filter((path, index) => index !== chosen && valueAt(context.design(), path) !== undefined);
    context.set(
      [[paths[chosen] as Path, value], ...others.map((path): [Path, unknown] => [path, undefined])],
      input.id,
    );
  };
  const show = (design: Design): void => {
    const value = read(design);
    input.value = value === undefined || typeof value === "object" ? "" : String(value);
    showUnit();
  };
  input.addEventListener("input", showUnit);
  // An answered question goes away, so it waits for the whole answer.
  input.addEventListener(options.kind === "question" ? "change" : "input", commit);
  if (options.kind !== "question") input.addEventListener("blur", () => show(context.design()));
  return { input, suffix, show };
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
  const { input, suffix, show } = textBoxFor(paths, wording, context, options);
  return finish(input, element("span", { className: "with-unit" }, input, suffix), show);
}

export function showError({ input, error }: Control, message: string): void {
  error.textContent = message;
  input.ariaInvalid = message ? "true" : null;
}
