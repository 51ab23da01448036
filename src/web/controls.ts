import { formatPath, type Path } from "../spec/paths.js";
import type { Field, Scalar } from "../spec/schema/fields.js";
import { element } from "./dom.js";
import type { FormModel } from "./protocol.js";

export interface ControlContext {
  tables: FormModel["tables"];
  /** The design says how to read bare numbers. */
  bareNumbers: boolean;
  set(path: Path, value: unknown): void;
}

export const idFor = (path: Path, kind = "field"): string => `${kind}:${formatPath(path)}`;

/** `peakTorque` as "Peak torque". */
export function labelFor(key: string | number | undefined): string {
  if (typeof key === "number") return `No. ${key + 1}`;
  const words = String(key).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.length > 1 ? words.replace(/^./, (letter) => letter.toUpperCase()) : words;
}

const wordFor = (choice: unknown): string => (typeof choice === "boolean" ? (choice ? "yes" : "no") : String(choice));

function selectFor(
  field: Field,
  known: Scalar[],
  value: unknown,
  onChange: (value: unknown) => void,
): HTMLSelectElement {
  // A value that is not among the choices stays in sight, so that the error beside it makes sense.
  const choices = value === undefined || known.includes(value as Scalar) ? known : [...known, value];
  const unstated = field.default === undefined ? "not stated" : `${wordFor(field.default)} (default)`;
  const options = [
    element("option", { value: "" }, unstated),
    ...choices.map((choice) =>
      element("option", { value: String(choice), selected: choice === value }, wordFor(choice)),
    ),
  ];
  const select = element("select", {}, ...options);
  select.addEventListener("change", () => onChange(choices[select.selectedIndex - 1]));
  return select;
}

/** What is typed goes into the spec even if it is wrong: the check then says why. */
function typedValue(typed: string, field: Field, bareNumbers: boolean): unknown {
  if (!typed.trim()) return undefined;
  const numeric = field.kind === "integer" || field.kind === "number" || (field.kind === "quantity" && bareNumbers);
  return numeric && /^\s*-?\d*\.?\d+(e[+-]?\d+)?\s*$/i.test(typed) ? Number(typed) : typed;
}

function inputFor(
  field: Field,
  value: unknown,
  bareNumbers: boolean,
  onChange: (value: unknown) => void,
): HTMLInputElement {
  const input = element("input", {
    type: "text",
    value: value === undefined || typeof value === "object" ? "" : String(value),
    placeholder: field.default === undefined ? `e.g. ${field.examples[0]}` : `${field.default} (default)`,
    autocomplete: "off",
    spellcheck: false,
    inputMode: field.kind === "integer" ? "numeric" : "text",
  });
  input.addEventListener("input", () => onChange(typedValue(input.value, field, bareNumbers)));
  return input;
}

/** One field: its label, its control, its help, and a place for its error. */
export function controlFor(
  field: Field,
  path: Path,
  value: unknown,
  { tables, bareNumbers, set }: ControlContext,
): HTMLElement {
  const onChange = (next: unknown): void => set(path, next);
  const choices = field.table ? tables[field.table] : field.kind === "boolean" ? [true, false] : field.choices;
  const control = choices ? selectFor(field, choices, value, onChange) : inputFor(field, value, bareNumbers, onChange);
  control.id = idFor(path);
  control.setAttribute("aria-describedby", `${idFor(path, "error")} ${idFor(path, "help")}`);
  return element(
    "div",
    { className: "field" },
    element("label", { htmlFor: control.id }, labelFor(path.at(-1))),
    control,
    element("small", { id: idFor(path, "error"), className: "field-error" }),
    element("small", { id: idFor(path, "help"), className: "help" }, field.description.replaceAll("`", "")),
  );
}
