import type { InputError } from "../generated/result.js";
import { isRecord, type Path, parsePath, valueAt } from "../spec/paths.js";
import type { Field } from "../spec/schema/fields.js";
import { type ControlContext, controlFor, idFor, labelFor } from "./controls.js";
import { byId, element } from "./dom.js";

export interface FormContext extends ControlContext {
  design: Record<string, unknown>;
  /** These change the form's own shape, so it is built again after each. */
  reshape(path: Path, value: unknown): void;
  swapPulleys(index: number): void;
}

/** They are for editors, and for the sign-off's own bookkeeping. */
const HIDDEN = ["$schema", "schemaVersion", "fingerprint"];
/** These are added from the findings that they answer. */
const ANSWERS = ["waivers", "signoffs"];

const isGroup = ({ kind }: Field): boolean => kind === "object" || kind === "list";

function button(id: string, text: string, label: string, disabled: boolean, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", id, ariaLabel: label, disabled, onclick, className: "small" }, text);
}

function newPulley(pulleys: unknown[]): Record<string, unknown> {
  const ids = pulleys.map((pulley) => valueAt(pulley, ["id"]));
  let number = pulleys.length + 1;
  while (ids.includes(`pulley${number}`)) number += 1;
  return { id: `pulley${number}`, role: "idler" };
}

function pulleyList(field: Field, pulleys: unknown[], context: FormContext): HTMLElement[] {
  const cards = pulleys.map((_, index) => {
    const path = ["pulleys", index];
    const name = `pulley ${index + 1}`;
    const tools = element(
      "span",
      { className: "tools" },
      button(idFor(path, "up"), "↑", `Move ${name} earlier`, index === 0, () => context.swapPulleys(index - 1)),
      button(idFor(path, "down"), "↓", `Move ${name} later`, index === pulleys.length - 1, () =>
        context.swapPulleys(index),
      ),
      button(idFor(path, "remove"), "Remove", `Remove ${name}`, false, () => context.reshape(path, undefined)),
    );
    return groupFor(field, path, `Pulley ${index + 1}`, context, tools);
  });
  return [
    ...cards,
    button("add-pulley", "Add a pulley", "Add a pulley", false, () =>
      context.reshape(["pulleys", pulleys.length], newPulley(pulleys)),
    ),
  ];
}

function listContent({ item, examples }: Field, path: Path, context: FormContext): HTMLElement[] {
  const stated = valueAt(context.design, path);
  const items = Array.isArray(stated) ? stated : [];
  const label = labelFor(path.at(-1)).toLowerCase();
  if (!item) return [];
  if (path[0] === "pulleys") return pulleyList(item, items, context);
  if (ANSWERS.includes(String(path[0]))) {
    const remove = (index: number) =>
      button(idFor([...path, index], "remove"), "Remove", `Remove no. ${index + 1} of the ${label}`, false, () =>
        context.reshape([...path, index], undefined),
      );
    return items.map((_, index) =>
      groupFor(
        item,
        [...path, index],
        labelFor(index),
        context,
        element("span", { className: "tools" }, remove(index)),
      ),
    );
  }
  const toggle = items.length ? "Remove" : "Add";
  return [
    element("div", { className: "fields" }, ...items.map((_, index) => nodeFor(item, [...path, index], context))),
    button(idFor(path, "toggle"), toggle, `${toggle} ${label}`, false, () =>
      context.reshape(path, items.length ? undefined : examples[0]),
    ),
  ];
}

/** The fields that matter first, and any that are stated; the rest on demand. */
function objectContent(
  { fields = {}, first = [] }: Field,
  path: Path,
  context: FormContext,
  which: (field: Field) => boolean = () => true,
): HTMLElement[] {
  const entries = Object.entries(fields).filter(([key, field]) => !HIDDEN.includes(key) && which(field));
  const needsPositions = valueAt(context.design, ["pulleys", 2]) !== undefined;
  const isShown = ([key]: [string, Field]): boolean =>
    (entries.length < 6 && path.length > 0) ||
    first.includes(key) ||
    (needsPositions && (key === "x" || key === "y")) ||
    valueAt(context.design, [...path, key]) !== undefined;
  const grid = (some: [string, Field][]) =>
    element("div", { className: "fields" }, ...some.map(([key, field]) => nodeFor(field, [...path, key], context)));
  const rest = entries.filter((entry) => !isShown(entry));
  const more = rest.length
    ? [
        element(
          "details",
          { id: idFor(path, "more") },
          element("summary", {}, `More fields (${rest.length})`),
          grid(rest),
        ),
      ]
    : [];
  return [grid(entries.filter(isShown)), ...more];
}

function groupFor(field: Field, path: Path, title: string, context: FormContext, tools?: HTMLElement): HTMLElement {
  const content = field.kind === "list" ? listContent(field, path, context) : objectContent(field, path, context);
  const about =
    typeof path.at(-1) === "string" && element("p", { className: "quiet" }, field.description.replaceAll("`", ""));
  const error = element("small", { id: idFor(path, "error"), className: "field-error" });
  return element(
    "fieldset",
    { id: idFor(path), tabIndex: -1 },
    element("legend", {}, title),
    tools,
    about,
    error,
    ...content,
  );
}

function nodeFor(field: Field, path: Path, context: FormContext): HTMLElement {
  return isGroup(field)
    ? groupFor(field, path, labelFor(path.at(-1)), context)
    : controlFor(field, path, valueAt(context.design, path), context);
}

export function buildForm(root: Field, context: FormContext): HTMLElement[] {
  const groups = Object.entries(root.fields ?? {}).filter(
    ([key, field]) => isGroup(field) && (!ANSWERS.includes(key) || isRecord(valueAt(context.design, [key, 0]))),
  );
  return [
    ...objectContent(root, [], context, (field) => !isGroup(field)),
    ...groups.map(([key, field]) => nodeFor(field, [key], context)),
  ];
}

/** The control for a field, or else the nearest group around it. */
export function nearestInForm(path: Path, kind = "field"): HTMLElement | undefined {
  return path.length ? (byId(idFor(path, kind)) ?? nearestInForm(path.slice(0, -1), kind)) : undefined;
}

export function showErrors(form: HTMLElement, errors: InputError[]): void {
  for (const note of form.querySelectorAll(".field-error")) note.textContent = "";
  for (const control of form.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const { path, message } of errors) {
    const note = nearestInForm(parsePath(path), "error");
    note?.append(`${message} `);
    note?.closest("details")?.setAttribute("open", "");
    const control = byId(idFor(parsePath(path)));
    if (control?.matches("input, select")) control.setAttribute("aria-invalid", "true");
  }
}
