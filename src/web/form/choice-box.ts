import { valueLabel, wordFor } from "../../form/labels.js";
import type { Wording } from "../../form/plan.js";
import type { Field, Scalar } from "../../input/schema/fields.js";
import type { ListedMachine } from "../../input/schema/machines.js";
import { element } from "../dom.js";
import { PLACEHOLDER_HELP } from "./figure-box.js";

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

export function selectFor(
  field: Field,
  wording: Wording,
  choices: Scalar[],
  isQuestion: boolean,
  onChange: (value: unknown) => void,
) {
  const nameOf = (value: Scalar): string => `${field.classes ? "Class " : ""}${wordFor(value, wording)}`;
  const options = choices.map((choice) => option(choice, nameOf(choice)));
  const unstated = field.default === undefined ? "not stated" : `${wordFor(field.default, wording)} (default)`;
  const empty = option("", "");
  const select = element("select", {}, empty, ...options);
  const commit = (): void => onChange(choices.find((choice) => String(choice) === select.value));
  if (isQuestion) whenChosen(select, commit);
  else select.addEventListener("change", commit);
  const stray = option("", "");
  const show = (value: unknown, placeholder?: string): void => {
    const text = placeholder ? "" : String(value ?? "");
    const label = placeholder ? `${nameOf(placeholder)}?` : (wording.unstated ?? unstated);
    if (empty.text !== label) empty.text = label;
    select.title = placeholder ? PLACEHOLDER_HELP : "";
    select.classList.toggle("placeholder", Boolean(placeholder));
    // A value that is not among the choices stays in sight, so that the error beside it makes sense.
    if (text && !choices.some((choice) => String(choice) === text))
      select.append(Object.assign(stray, { value: text, text }));
    else stray.remove();
    if (select.value !== text) select.value = text;
  };
  return { select, show };
}

/** The makers' machines by name. One whose class goes by its power stands before the classes. */
export function groupMachines(select: HTMLSelectElement, machines: ListedMachine[]): void {
  const groups = new Map<string, HTMLOptGroupElement>();
  for (const { name, machineClass, byPower } of machines.toSorted((a, b) => Number(b.byPower) - Number(a.byPower))) {
    const label = byPower
      ? "The class goes by the power"
      : `Class ${valueLabel("application.machineClass", machineClass)}`;
    if (!groups.has(label)) groups.set(label, select.appendChild(element("optgroup", { label })));
    groups.get(label)?.append([...select.options].find(({ value }) => value === name) ?? "");
  }
}

/** Puts a published figure into the box beside it. */
export function figureList({ label, figures = {} }: Wording, onChosen: (value: number) => void): HTMLSelectElement {
  const options = Object.entries(figures).map(([name, value]) => option(value, `${name}: ${value}`));
  const select = element(
    "select",
    { ariaLabel: `${label}: published figures` },
    option("", "or a published figure"),
    ...options,
  );
  whenChosen(select, () => {
    if (select.value) onChosen(Number(select.value));
    select.value = "";
  });
  return select;
}
